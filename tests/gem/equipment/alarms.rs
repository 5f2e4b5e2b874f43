//! Alarms.

use super::talk;

talk! {
    the_state_changes_first_then_the_report_goes_and_then_the_event r#"
        report 41 31 3
        report 42 31 3
        H: S5F3 W <L <B 0x80> <U4 1>>
        E: S5F4 <B 0>
        do alarm Leak set
        E: S5F1 W <L <B 0x82> <U4 1> <A "Leak">>
        H: S5F2 <B 0>
        event 41 <L <U4 41> <L <U4 1> <L <U4 1>>>>
        do alarm Leak set
        do alarm Leak clear
        E: S5F1 W <L <B 0x02> <U4 1> <A "Leak">>
        H: S5F2 <B 0>
        event 42 <L <U4 42> <L <U4 1> <L>>>
        do alarm Leak clear
    "#
    the_event_goes_whatever_the_alarms_own_flag "
        report 41 31
        do alarm Leak set
        event 41 <L <U4 41> <L <U4 1>>>
    "
    the_state_is_tracked_off_line "
        H: S5F3 W <L <B 0x80> <U4>>
        E: S5F4 <B 0>
        H: S1F15 W
        E: S1F16 <B 0>
        do alarm Jam set
        H: S1F17 W
        E: S1F18 <B 0>
        H: S1F3 W <L <U4 3>>
        E: S1F4 <L <L <U4 2>>>
    "
    no_id_means_all_but_0_does_not r#"
        H: S5F3 W <L <B 0x80> <U4 0>>
        E: S5F4 <B 1>
        H: S5F7 W
        E: S5F8 <L>
        # Without the W-bit there is no reply.
        H: S5F3 <L <B 0x80> <U4>>
        H: S1F3 W <L <U4 4>>
        E: S1F4 <L <L <U4 1> <U4 2>>>
        H: S5F3 W <L <B 0> <U4 1>>
        E: S5F4 <B 0>
        H: S5F7 W
        E: S5F8 <L <L <B 0> <U4 2> <A "Jam">>>
        do alarm Leak set
        do alarm Leak clear
    "#
    alarms_are_listed_by_packed_ids r#"
        do alarm Jam set
        H: S5F5 W <U4>
        E: S5F6 <L <L <B 2> <U4 1> <A "Leak">> <L <B 0x80> <U4 2> <A "Jam">>>
        H: S5F5 W <U4 2 9>
        E: S5F6 <L <L <B 0x80> <U4 2> <A "Jam">> <L <B> <U4 9> <A>>>
    "#
}
