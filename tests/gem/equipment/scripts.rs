//! Scripts.

use secs_gem::{Cable, Equipment, Host};
use secs_runtime::dictionary::Dictionary;
use secs_runtime::{Item, RawMessage};
use secs_schema::Schema;
use secs_tests::scripted;

use super::{Tool, talk};

talk! {
    values_are_written_as_in_a_schema_or_in_sml r#"
        do set Note "a # b"  # A comment.
        do set ProcessState Ready
        do set Speed <U1 77>
        H: S1F3 W <L <U4 21> <U4 6> <U4 20>>
        E: S1F4 <L <A "a # b"> <U1 3> <U2 77>>
    "#
}

#[tokio::test(start_paused = true)]
async fn a_script_waits_for_the_host_and_repeats_on_its_schedule() {
    let script = "wait host
                  wait enabled Coated
                  repeat 2
                    wait 1.5
                    event Coated Wafer=1{n}
                  end
                  wait sent
                  wait command STOP
                  operator local";
    let mut tool = Tool::with(crate::coater(""), |builder| builder.simulated()).await;
    let equipment = tool.equipment.clone();
    let playing = tokio::spawn(async move { equipment.play(script).await });
    tool.talk(
        "after 10
         report 30 30
         after 1.49
         after 0.01
         event 30 <L <U4 30> <L <U4 11>>>
         after 1.5
         event 30 <L <U4 30> <L <U4 12>>>
         after 10",
    )
    .await;
    tool.is("communicating, on-line and remote");
    tool.talk("H: S2F41 W <L <A 'STOP'> <L>> \n E: S2F42 <L <B 0> <L>>").await;
    playing.await.unwrap().unwrap();
    tool.is("communicating, on-line and local");
}

#[tokio::test(start_paused = true)]
async fn a_mistake_is_named_by_its_line_before_anything_is_played() {
    let tool = Tool::new().await;
    for (line, error) in [
        ("set Sped 50", "no variable is named `Sped`"),
        ("set Speed 500", "Speed: expected 10 to 100, found 500"),
        ("set Speed", "expected `set VARIABLE VALUE`"),
        ("set Note \"open", "a quote or a bracket is not closed"),
        ("event Coated 5", "expected `VARIABLE=VALUE`, found `5`"),
        ("alarm Leak", "expected `alarm ALARM set` or `alarm ALARM clear`"),
        ("wait -1", "expected seconds, `host`, `enabled NAME`, `command NAME` or `sent`"),
        ("repeat 3", "`repeat` has no `end`"),
        ("end", "`end` has no `repeat`"),
    ] {
        let found = tool.equipment.play(&format!("operator local\n{line}")).await.unwrap_err();
        assert_eq!(found.to_string(), format!("line 2: {error}"));
    }
    tool.is("communicating, on-line and remote");
}

/// A variable of `scripted.yaml`, a value as a script writes it, and the item that it stands for.
const VALUES: &[(&str, &str, &str)] = &[
    ("Door", "Open", "<U1 1>"),
    ("Door", "half open", "<U1 2>"),
    ("Door", "HalfOpen", "<U1 2>"),
    ("Door", "{code: 1, name: Open}", "<U1 1>"),
    ("Door", "9", "<U1 9>"),
    ("Map", "[3,3,1]", "<L <U1 3> <U1 3> <U1 1>>"),
    ("Map", "[Occupied, 0x01, ]", "<L <U1 3> <U1 1>>"),
    ("Map", "[]", "<L>"),
    ("Ramp", "[5, -5.0]", "<I2 5 -5>"),
    ("Ramp", "5", "<I2 5>"),
    ("Gas", "{flow: 0.5, line: N2}", "<L <A 'N2  '> <F4 0.5>>"),
    ("Gas", r#"{"line":'it''s'}"#, r#"<L <A "it's"> <F4>>"#),
    ("Gas", "{line: 1.10, flow: ~}", "<L <A '1.10'> <F4>>"),
    ("Result", "none", "<L>"),
    ("Result", "{small: 5}", "<U1 5>"),
    ("Result", "{large: 5}", "<U4 5>"),
    (
        "Tree",
        "{name: a, children: [{name: 12:30, children: []}]}",
        "<L <A 'a'> <L <L <A '12:30'> <L>>>>",
    ),
    ("Bytes", "'1A 2B'", "<B 0x1A 0x2B>"),
    ("Bytes", "[1, 2]", "<B 1 2>"),
    ("Note", r#""a\t\"b\" \x41\u00E9""#, "<A 0x61 0x09 0x22 0x62 0x22 0x20 0x41 0xC3 0xA9>"),
    ("Note", "{hex: B0 43}", "<A 0xB0 0x43>"),
    ("Note", "[a]b", "<A '[a]b'>"),
    ("Any", "-5", "<I4 -5>"),
    ("Any", "{U2: [1, 2]}", "<U2 1 2>"),
    (
        "Any",
        "[1, 1.5, true, two words, '7', 007, U1: 3, [-.inf]]",
        "<L <U4 1> <F8 1.5> <BOOLEAN T> <A 'two words'> <A '7'> <A '007'> <U1 3> <L <F8 -inf>>>",
    ),
];

const MISTAKES: &[(&str, &str)] = &[
    ("set Door Ajar", "Door: expected a number or one of Closed, Open, half open, found Ajar"),
    ("set Map [1,,3]", "Map: expected a list, found [1,,3]"),
    ("set Map [1, 1, 1, 1]", "Map: expected at most 3 elements, found 4"),
    ("set Gas {lines: N2}", "Gas: lines: expected a map of `line`, `flow`, found an unknown field"),
    ("set Ramp [40000]", "Ramp: [0]: expected a value that fits I2, found 40000"),
];

async fn play_each_kind_of_value(dictionary: impl Dictionary) {
    let (cable, tables) = (Cable::new(), dictionary.tables());
    let (tool, _requests) = Equipment::new(dictionary.clone()).plug(&cable).unwrap();
    let (host, _notices) = Host::new(dictionary).plug(&cable).unwrap();
    for (name, written, sml) in VALUES {
        let line = format!("set {name} {written}");
        tool.play(&line).await.expect(&line);
        let id = &tables.variables.iter().find(|variable| variable.name == *name).unwrap().id;
        let request: RawMessage = format!("S1F3 W <L <U4 {id}>>").parse().unwrap();
        let reply = host.transact(request).await.unwrap().unwrap();
        assert_eq!(
            reply.item().unwrap(),
            Some(Item::list([sml.parse::<Item>().unwrap()])),
            "{line}"
        );
    }
    tool.play("repeat 3 \n event Mapped Map=[3,3,{n}] Door=Open \n end").await.unwrap();
    for (line, error) in MISTAKES {
        assert_eq!(tool.play(line).await.unwrap_err().to_string(), format!("line 1: {error}"));
    }
    let deep = format!("set Tree {}{}", "[".repeat(100_000), "]".repeat(100_000));
    assert!(tool.play(&deep).await.is_err());
}

#[tokio::test(start_paused = true)]
async fn generated_code_and_a_loaded_schema_read_the_same_values() {
    play_each_kind_of_value(scripted::DICTIONARY).await;
    play_each_kind_of_value(Schema::load("data/scripted.yaml").unwrap().dictionary()).await;
}

#[tokio::test(start_paused = true)]
async fn code_that_an_earlier_release_generated_still_plays_plain_values() {
    let mut dictionary = crate::coater("");
    std::sync::Arc::get_mut(&mut dictionary.0).unwrap().skeletons.clear();
    let script = "do set Dose 0.1
                  do set Note 7
                  H: S1F3 W <L <U4 21>>
                  E: S1F4 <L <A '7'>>
                  H: S2F13 W <L <U4 40>>
                  E: S2F14 <L <F4 0.1>>";
    Tool::of(dictionary).await.talk(script).await;
}
