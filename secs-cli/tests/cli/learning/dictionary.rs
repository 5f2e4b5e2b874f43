//! The dictionary that `secs infer` writes.

use super::support::{Project, encoded, secs, secs_in};

/// Checks the overlay, and that the log has no errors under it.
#[track_caller]
fn assert_infers(parent: &str, log: &str, expected: &str) -> String {
    let project = Project::new();
    project.write("parent.yaml", &format!("version: 1\nextends: gem\n{parent}"));
    project.write("log", log);
    let run = secs_in(project.0.path(), "infer --schema parent.yaml log", "");
    assert_eq!(run.outline(), expected, "\n{}{}", run.stdout, run.stderr);
    assert!(run.status == 0 && !run.stderr.contains("warning"), "{}", run.stderr);
    project.write("tool.yaml", &run.stdout);
    project.run("decode --schema tool.yaml log", 0);
    run.stdout
}

const NAMELISTS: &str = r#"
    S1F1 W. S1F2 <L <A "OVEN-9"> <A "4.2">>.
    S1F11 W <L>. S1F12 <L <L <U4 1> <A "Control State"> <A>> <L <U4 2> <A "Heat"> <A "C">>>.
    S1F3 W <L>. S1F4 <L <U1 5> <F4 20.5>>.
    S1F21 W <L <U4 3> <U4 99>>. S1F22 <L <L <U4 3> <A "Lot"> <A>> <L <U4 99> <A> <A>>>.
    S2F29 W <L>. S2F30 <L <L <U4 4> <A "Passes"> <U2 1> <U2 9> <U2 2> <A>>>.
    S2F15 W <L <L <U4 4> <U4 3>>>. S2F16 <B 0>.
    S1F23 W <L>. S1F24 <L <L <U4 30> <A "Started"> <L <U4 3>>>>.
    S5F1 W <L <B 0x82> <U4 7> <A "Hot: 301">>. S5F2 <B 0>.
    S5F5 W <U4>. S5F6 <L <L <B 2> <U4 7> <A "Hot">>>.
"#;

#[test]
fn namelists_give_the_rows_and_values_their_formats() {
    assert_infers(
        "",
        NAMELISTS,
        "equipment: mdln: OVEN-9 softrev: \"4.2\" \
         variables: ControlState: {id: 1, label: Control State, gem: ControlState, format: U1} \
         Heat: {id: 2, format: F4, units: C} Lot: {id: 3, class: data} \
         Passes: {id: 4, class: constant, format: U2, range: [1, 9], default: 2} \
         events: Started: {id: 30, data: [Lot]} alarms: Alarm7: {id: 7, text: Hot, category: 2}",
    );
}

#[test]
fn only_what_the_parent_lacks_is_written() {
    assert_infers(
        "equipment: {mdln: OVEN, softrev: \"4\"}\n\
         variables:\n  State: {id: 1, label: S, format: U2}\n  Air: {id: 2, units: degC}\n  Lot: {id: 3, class: data}\n  \
         Passes: {id: 4, class: constant, format: U4, range: [1, 5], default: 1}\n\
         events: {Started: 30}\nalarms: {Hot: {id: 7, text: Too hot, category: 1}}",
        NAMELISTS,
        "variables: Air: {label: Heat, format: F4} events: Started: {data: [Lot]}",
    );
}

#[test]
fn the_set_up_counts_once_it_is_accepted() {
    let overlay = assert_infers(
        "",
        r#"
        S2F33 W <L <U4 0> <L <L <U4 10> <L <U4 1> <U4 2>>>>>. S2F34 <B 0>.
        S2F33 W <L <U4 0> <L <L <U4 11> <L <U4 8>>>>>. S2F34 <B 4>.
        S2F35 W <L <U4 0> <L <L <U4 30> <L <U4 10>>>>>. S2F36 <B 0>.
        S2F43 W <L <L <U1 5> <L>> <L <U1 6> <L <U1 11>>>>. S2F44 <L <B 0> <L>>.
        S2F23 W <L <U4 5> <A "00013050"> <U4 9> <U4 1> <L <U4 3>>>. S2F24 <B 0>.
        S6F1 <L <U4 5> <U4 1> <A "2030010203040500"> <L <I2 -4>>>.
        S6F11 W <L <U4 1> <U4 30> <L <L <U4 10> <L <A "L7"> <L <F4 1> <F4 2> <F4 3>>>>>>. S6F12 <B 0>.
        S6F11 W <L <U4 1> <U4 31> <L <L <U4 11> <L <U1 1>>>>>. S6F12 <B 0>.
        S2F33 W <L <U4 0> <L>>. S2F34 <B 0>.
        "#,
        "variables: Variable1: {id: 1, format: A} Variable2: {id: 2, list: F4} Variable3: {id: 3, format: I2} \
         reports: Report10: {id: 10, variables: [Variable1, Variable2]} \
         events: Event30: {id: 30, reports: [Report10]} Event31: {id: 31} \
         traces: Trace5: {id: 5, period: 90.5, variables: [Variable3], samples: 9} spool: [S5, S6F11]",
    );
    assert!(overlay.contains("guess: a status variable"), "{overlay}");
}

#[test]
fn a_parameter_that_is_sometimes_absent_is_not_required() {
    assert_infers(
        "",
        r#"
        S2F41 W <L <A "START"> <L <L <A "LOT ID"> <A "L7">> <L <A "MINUTES"> <U2 5>>>>.
        S2F41 W <L <A "start"> <L <L <A "LOT ID"> <A "L8">>>>.
        S2F49 W <L <U4 1> <A "Lane1"> <A "STOP"> <L>>.
        "#,
        "commands: START: parameters: LotId: {id: LOT ID, format: A} \
         MINUTES: {format: U2, required: false} STOP: {message: S2F49, object: Lane1}",
    );
}

#[test]
fn a_constant_with_the_id_of_another_variable_overlaps_unless_it_is_that_variable() {
    let log =
        "S1F3 W <L <U4 1> <U4 9>>. S1F4 <L <U2 5> <L>>. S2F13 W <L <U4 1>>. S2F14 <L <U2 5>>.";
    assert_infers("", log, "variables: Constant1: {id: 1, class: constant, format: U2}");
    assert_infers(
        "",
        &log.replacen("U2", "F4", 1),
        "equipment: overlapping_ids: true variables: Variable1: {id: 1, format: F4} \
         Constant1: {id: 1, class: constant, format: U2}",
    );
}

#[test]
fn names_in_a_code_page_need_its_name() {
    let hex: Vec<_> = encoded("gbk", "温度").iter().map(|byte| format!("0x{byte:02X}")).collect();
    let log = format!("S1F12 <L <L <U4 1> <A {}> <A>>>.", hex.join(" "));
    assert!(secs("infer --schema gem", &log).stderr.contains("--encoding"));
    let run = secs("infer --schema gem --encoding gbk", &log);
    assert_eq!(run.outline(), "variables: Variable1: {id: 1, label: \"温度\"}");
}

#[test]
fn no_role_or_range_is_given_that_the_tool_breaks() {
    let run = secs(
        "infer --schema gem",
        r#"S1F11 W <L>. S1F12 <L <L <U4 1> <A "Clock"> <A>>>. S1F3 W <L>. S1F4 <L <A "noon">>.
        S2F29 W <L>. S2F30 <L <L <U4 2> <A "Passes"> <U2 1> <U2 9> <U2 2> <A>>>.
        S2F13 W <L>. S2F14 <L <U2 3>>. S2F13 W <L>. S2F14 <L <U2 0>>."#,
    );
    let rows = "Clock: {id: 1, format: A} Passes: {id: 2, class: constant, format: U2, default: 2}";
    assert_eq!(run.outline(), format!("variables: {rows}"));
    assert_eq!(run.stderr.matches("the tool sent a value that does not fit").count(), 2);
}
