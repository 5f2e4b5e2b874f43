//! The schema's `departures`, as the simulator plays them.

use super::{ENABLE_ALL, Tool};
use crate::coater;

/// A test that is only talk with a coater that has these departures.
macro_rules! departs {
    ($($name:ident $departures:literal $text:literal)+) => {$(
        #[tokio::test(start_paused = true)]
        async fn $name() {
            let dictionary = coater(concat!("departures: {", $departures, "}"));
            Tool::of(dictionary).await.talk(&$text.replace("ENABLE_ALL", ENABLE_ALL)).await;
        }
    )+};
}

departs! {
    unknown_messages_are_ignored "unknown_messages: ignored"
    "H: S1F99 W
     H: S99F1 W
     after 60"

    unknown_messages_are_aborted "unknown_messages: aborted"
    "H: S99F1 W
     E: S99F0"

    the_first_is_missed_or_answered_late "misses: S2F25, answers_late: [S2F37]"
    "H: S2F25 W <B 1>
     H: S2F25 W <B 2>
     E: S2F26 <B 2>
     H: S2F37 W <L <BOOLEAN T> <L>>
     after 45.9
     after 0.1
     E: S2F38 <B 0>
     ENABLE_ALL"

    one_transaction_at_a_time "one_transaction: true"
    "ENABLE_ALL
     do event Coated
     sent 30
     H: S2F25 W <B 1>
     after 10
     H: S6F12 <B 0>
     E: S2F26 <B 1>"

    a_heartbeat "heartbeat: 10"
    "after 10
     E: S1F1 W
     H: S1F2 <L>
     after 10
     E: S1F1 W"

    s1f17_is_refused_on_line "refuses_s1f17_on_line: true"
    "H: S1F17 W
     E: S1F18 <B 1>"

    reports_are_sent_off_line "reports_off_line: true"
    "H: S5F3 W <L <B 0x80> <U4 2>>
     E: S5F4 <B 0>
     do operator off-line
     do alarm Jam set
     E: S5F1 W <L <B 0x80> <U4 2> <A 'Jam'>>"

    the_set_up_is_forgotten_off_line "forgets_set_up_off_line: true"
    "report 30 20
     do operator off-line
     do operator on-line
     E: S1F1 W
     H: S1F2 <L>
     do event Coated
     H: S6F19 W <U4 30>
     E: S6F20 <L>"

    the_queue_is_kept_with_no_spool "keeps_queue: true"
    "report 30 30
     do event Coated Wafer=1
     sent 30 <L <U4 30> <L <U4 1>>>
     cut
     do event Coated Wafer=2
     establish
     event 30 <L <U4 30> <L <U4 1>>>
     event 30 <L <U4 30> <L <U4 2>>>"

    events_come_in_s6f9 "event_message: S6F9, constant_dataid: true"
    "report 30 20
     do event Coated
     E: S6F9 W <L <B 0> <U4 0> <U4 30> <L <L <U4 30> <L <U2 48>>>>>"

    events_come_in_s6f3 "event_message: S6F3"
    "report 30 20
     do event Coated
     E: S6F3 W <L <U4 1> <U4 30> <L <L <U4 30> <L <L <U4 20> <U2 48>>>>>>"

    a_report_is_overwritten "overwrites_reports: true"
    "report 30 20
     H: S2F33 W <L <U4 0> <L <L <U4 30> <L <U4 41>>>>>
     E: S2F34 <B 0>
     do event Coated
     event 30 <L <U4 30> <L <U2 1>>>"

    requests_have_limits "max_links: 1, longest_s2f37: 16, refuses_s2f39: true"
    "H: S2F33 W <L <U4 0> <L <L <U4 1> <L <U4 20>>> <L <U4 2> <L <U4 20>>>>>
     E: S2F34 <B 0>
     H: S2F35 W <L <U4 0> <L <L <U4 30> <L <U4 1> <U4 2>>>>>
     E: S2F36 <B 1>
     H: S2F37 W <L <BOOLEAN T> <L <U4 1> <U4 2>>>
     E: S9F11 S2F37
     H: S2F39 W <L <U4 1> <U4 300>>
     E: S2F40 <B 2>"

    all_alarms_are_refused "all_alarms: refused"
    "H: S5F3 W <L <B 0x80> <U4>>
     E: S5F4 <B 1>"

    the_spool_says_little_and_comes_late_in_batches
    "spool_never_busy: true, spool_never_empty: true, spool_delay: 0.15, spool_batch: 1"
    "H: S6F23 W <U1 0>
     E: S6F24 <B 0>
     report 30 30
     H: S2F43 W <L <L <U1 6> <L>>>
     E: S2F44 <L <B 0> <L>>
     cut
     do event Coated Wafer=1
     do event Coated Wafer=2
     establish
     H: S6F23 W <U1 0>
     E: S6F24 <B 0>
     after 0.14
     H: S6F23 W <U1 0>
     E: S6F24 <B 0>
     after 0.01
     event 30 <L <U4 30> <L <U4 1>>>
     after 60"
}

#[tokio::test(start_paused = true)]
async fn all_alarms_end_the_connection() {
    let mut tool = Tool::of(coater("departures: {all_alarms: disconnects}")).await;
    tool.talk("H: S5F3 W <L <B 0x80> <U4>>").await;
    tool.is("not communicating, on-line and remote");
}
