//! Scripts.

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
    let mut tool = Tool::with(crate::coater(""), |it| it.simulated()).await;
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
