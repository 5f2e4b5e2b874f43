//! Commands, to and from the messages that carry them.

use secs_runtime::dictionary::Commands;
use secs_runtime::{Message, Request};
use secs_tests::furnace;
use secs_tests::furnace::commands::{Go, Ok, PpSelect, PpSelectSpeed, PpSelectStepsEntry};
use secs_tests::oven::commands::Start;
use secs_tests::oven::{Command, S2F42};

use super::{json, sml};

fn start(parameters: &str) -> Result<Command, String> {
    Command::decode(&sml(&format!("S2F41 W <L <A 'START'> <L {parameters}>>.")))
        .map_err(|error| error.to_string())
}

#[test]
fn a_command_becomes_an_s2f41_and_back() {
    let command = Start { lotid: "L7".into(), minutes: Some(5) };
    let raw = sml("S2F41 W <L <A 'START'> <L <L <A 'LOTID'> <A 'L7'>> <L <A 'MINUTES'> <U2 5>>>>.");
    assert_eq!(command.to_raw().unwrap(), raw);
    let any = Command::decode(&raw).unwrap();
    assert_eq!((&any, any.to_raw().unwrap()), (&Command::Start(command), raw));
    assert_eq!(json(any), r#"{"name":"START","values":{"LOTID":"L7","MINUTES":5}}"#);
    let _: fn(<Start as Request>::Reply) -> S2F42 = |reply| reply;
}

#[test]
fn a_parameter_that_is_not_required_is_left_out() {
    let raw = Start { lotid: "L7".into(), minutes: None }.to_raw().unwrap();
    assert_eq!(raw, sml("S2F41 W <L <A 'START'> <L <L <A 'LOTID'> <A 'L7'>>>>."));
    assert_eq!(raw.decode::<Start>().unwrap().minutes, None);
}

#[test]
fn parameters_come_in_any_order_case_padding_and_width() {
    let command = start("<L <A 'minutes '> <I8 5>> <L <A 'LotId'> <A 'L7'>>");
    assert_eq!(command.unwrap(), Command::Start(Start { lotid: "L7".into(), minutes: Some(5) }));
}

#[test]
fn a_wrong_parameter_is_named() {
    let lot = "<L <A 'LOTID'> <A 'L7'>>";
    for (parameters, error) in [
        (String::new(), "LOTID at byte 9: expected this parameter, found none of its name"),
        (
            format!("{lot} {lot}"),
            "parameters[1] at byte 26: expected each name once, found LOTID again",
        ),
        (
            "<L <A 'LOT'> <A>>".into(),
            "parameters[0] at byte 13: expected LOTID or MINUTES, found LOT",
        ),
        ("<L <A 'LOTID'> <U1 7>>".into(), "LOTID at byte 20: expected A, found U1[1]"),
    ] {
        assert_eq!(start(&parameters).unwrap_err(), format!("S2F41 {error}"));
    }
    let error = Start { lotid: "".into(), minutes: None }.encode().unwrap_err();
    assert_eq!(error.to_string(), "S2F41 LOTID: expected 1 to 20 bytes, found 0");
}

#[test]
fn a_command_that_the_schema_lacks_stays_raw() {
    let raw = sml("S2F41 W <L <A 'PURGE'> <L>>.");
    assert_eq!(Command::decode(&raw).unwrap(), Command::Other(raw.clone()));
    assert_eq!(
        raw.decode::<Start>().unwrap_err().to_string(),
        "S2F41 rcmd: expected START, found PURGE"
    );
}

#[test]
fn each_message_and_each_kind_of_name() {
    use furnace::Command;
    let steps = Some(vec![PpSelectStepsEntry { seconds: 9 }]);
    let select = PpSelect { command: "P1".into(), steps, speed: Some(PpSelectSpeed::Slow) };
    let parameters =
        "<L <A 'Recipe name'> <A 'P1'>> <L <A 'Steps'> <L <L <U4 9>>>> <L <A 'Speed'> <A 'SLOW'>>";
    for (command, text) in [
        (
            Command::PpSelect(select),
            format!("S2F49 W <L <U4 0> <A 'Tube1'> <A 'PP-SELECT'> <L {parameters}>>."),
        ),
        (Command::Ok(Ok), "S2F41 W <L <U1 7> <L>>.".into()),
        (Command::Go(Go), "S2F21 W <A 'GO    '>.".into()),
    ] {
        assert_eq!(command.to_raw().unwrap(), sml(&text));
        assert_eq!(Command::decode(&sml(&text)).unwrap(), command);
    }
}
