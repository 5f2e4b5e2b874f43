//! One service for each of GEM's capabilities. To add one, write its file and list it below.

mod alarms;
mod clock;
mod commands;
mod communication;
mod control;
mod event_reports;
mod grants;
mod heartbeat;
mod limits;
mod programs;
mod spooling;
mod terminal;
mod traces;
mod variables;

pub use self::commands::CommandAnswer;
use super::service::Service;

macro_rules! services {
    ($($name:ident: $type:ty,)+) => {
        #[derive(Default)]
        pub struct Services {
            $(pub $name: $type,)+
        }

        impl Services {
            const COUNT: usize = [$(stringify!($name)),+].len();

            pub(super) fn all(&self) -> [&dyn Service; Self::COUNT] {
                [$(&self.$name),+]
            }

            pub(super) fn all_mut(&mut self) -> [&mut dyn Service; Self::COUNT] {
                [$(&mut self.$name),+]
            }
        }
    };
}

// They are started, and get each signal, in this order. Spooling raises an event at both times, so
// it comes after the control state and the reports.
services! {
    communication: communication::Communication,
    control: control::ControlState,
    variables: variables::VariableData,
    event_reports: event_reports::EventReports,
    alarms: alarms::Alarms,
    traces: traces::Traces,
    limits: limits::Limits,
    commands: commands::RemoteCommands,
    programs: programs::ProcessPrograms,
    terminal: terminal::Terminal,
    clock: clock::Clock,
    grants: grants::Grants,
    spooling: spooling::Spooling,
    heartbeat: heartbeat::Heartbeat,
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::Services;

    #[test]
    fn no_two_services_store_under_one_letter() {
        let services = Services::default();
        let letters = services.all().map(|service| service.key_letters()).concat();
        assert_eq!(BTreeSet::from_iter(&letters).len(), letters.len());
    }
}
