//! The host, against a tool that the test plays.

mod calls;
mod changes;
mod gaps;
mod incoming;
mod names;
mod retries;
mod set_up;
mod spool;
mod start_up;

use secs_gem::host::{Notices, Settings};
use secs_gem::{Builder, Host, Notice};
use secs_runtime::Role;
use secs_runtime::dictionary::{Dictionary, Untyped};
use secs_runtime::link::Protocol;
use secs_tests::oven;

use crate::peer::{Peer, at_once, steps};
use crate::{extend, wall_clock};

// The parts of the start-up for an oven that has no set-up.
const GREET: &str = "H: S1F13 W <L> \n E: S1F14 <L <B 0> <L <A 'OVEN-9'> <A '4.2'>>>";
const ON_LINE: &str = "H: S1F17 W \n E: S1F18 <B 0>";
const SURVEY: &str = "H: S6F21 W <U4 10> \n E: S6F22 <L>";
const DRAIN: &str = "H: S6F23 W <U1 0> \n E: S6F24 <B 2>";
const DEFINE: &str = "H: S2F33 W <L <U4 0> <L <L <U4 10> <L <U4 201> <U4 101>>>>> \n E: S2F34";
const UNLINKED: &str = "H: S6F15 W <U2 310> \n E: S6F16 <L <U4 1> <U2 310> <L>>";
const LINK: &str = "H: S2F35 W <L <U4 0> <L <L <U2 310> <L <U4 10>>>>> \n E: S2F36";
const ENABLE: &str = "H: S2F37 W <L <BOOLEAN T> <L <U2 310>>> \n E: S2F38 <B 0>";
const ALARMS: &str = "H: S5F5 W <U4>
                      E: S5F6 <L <L <B 2> <U4 7> <A 'Hot'>>>
                      H: S5F7 W
                      E: S5F8 <L>
                      H: S5F3 W <L <B 0x80> <U4 7>>
                      E: S5F4 <B 0>";

// Those for an oven that has one.
const IN_PLACE: &str = "H: S6F21 W <U4 10> \n E: S6F22 <L <L <U4 201> <A>> <L <U4 101> <F4 20>>>";
const DIFFERENT: &str = "H: S6F21 W <U4 10> \n E: S6F22 <L <L <U4 201> <A>> <L <U4 301> <F4 150>>>";
const LINKED: &str = "H: S6F15 W <U2 310> \n E: S6F16 <L <U4 1> <U2 310> <L <L <U4 10> <L>>>>";
const DELETE: &str = "H: S2F33 W <L <U4 0> <L <L <U4 10> <L>>>> \n E: S2F34 <B 0>";
const UNLINK: &str = "H: S2F35 W <L <U4 0> <L <L <U2 310> <L>>>> \n E: S2F36 <B 0>";

const NO_S6F21: &str = "H: S6F21 W <U4 10> \n E: S9F5 S6F21";
const NO_S6F15: &str = "H: S6F15 W <U2 310> \n E: S9F5 S6F15";
const ARE_YOU_THERE: &str = "H: S1F1 W \n E: S1F2 <L>";

/// The host's wait for old reports after a deletion: pauses of 20, 40, 80 and 160 ms, and then of
/// 250 ms until a second has passed.
const QUIET: &str = "after 1.05";

const LOT: &str = "E: S6F11 W <L <U4 1> <U2 310> <L <L <U4 10> <L <A 'L7'> <F4 80.5>>>>>";
const ACKNOWLEDGE: &str = "H: S6F12 <B 0>";

/// Stands for the problem that comes before a report without names.
const NO_NAMES: &str = "no names";

fn start() -> String {
    format!("connect \n {GREET} \n {ON_LINE}")
}

/// All that follows going on-line.
fn set_up() -> String {
    format!("{SURVEY} \n {DRAIN} \n {UNLINKED} \n {}", define_and_enable())
}

fn define_and_enable() -> String {
    format!("{DEFINE} <B 0> \n {LINK} <B 0> \n {ENABLE} \n {ALARMS}")
}

/// The same for an oven that is set up already.
fn check() -> String {
    format!("{IN_PLACE} \n {DRAIN} \n {LINKED} \n {ENABLE} \n {ALARMS}")
}

fn site(overlay: &str) -> Untyped {
    extend("../../examples/oven.yaml", overlay)
}

struct Factory<D: Dictionary> {
    host: Host<D>,
    notices: Notices<D>,
    tool: Peer,
}

impl Factory<oven::dictionary::Dictionary> {
    async fn ready() -> Self {
        Self::ready_with(|builder| builder).await
    }

    async fn ready_with(
        configure: fn(
            Builder<Settings<oven::dictionary::Dictionary>>,
        ) -> Builder<Settings<oven::dictionary::Dictionary>>,
    ) -> Self {
        let mut factory = Self::start(configure(Host::new(oven::DICTIONARY)), Protocol::Hsms);
        factory.talk(&format!("connect \n {GREET} \n {ON_LINE} \n {}", set_up())).await;
        assert_eq!(factory.told(), ["setting up", "ready"]);
        factory
    }
}

impl<D: Dictionary> Factory<D> {
    fn new(dictionary: D) -> Self {
        Self::start(Host::new(dictionary), Protocol::Hsms)
    }

    fn start(builder: Builder<Settings<D>>, protocol: Protocol) -> Self {
        let mut tool = Peer::new(Role::Equipment, protocol, 0);
        let (host, notices) = tool.face(builder.wall_clock(wall_clock())).unwrap();
        Self { host, notices, tool }
    }

    /// Takes the peer's [steps](Peer::step). The host must send nothing else.
    async fn talk(&mut self, text: &str) {
        for step in steps(text) {
            println!("{step}");
            assert!(self.tool.step(&step).await, "no such step");
        }
        self.tool.quiet().await;
    }

    fn notices(&mut self) -> Vec<Notice<D>> {
        std::iter::from_fn(|| at_once(self.notices.next()).flatten()).collect()
    }

    /// The notices since the last look, in a few words each.
    fn told(&mut self) -> Vec<String> {
        let text = |notice| match notice {
            Notice::<D>::State(state) => state.to_string(),
            Notice::Problem(error) if error.to_string().starts_with("the values have no names") => {
                NO_NAMES.into()
            }
            Notice::Problem(error) => error.to_string(),
            Notice::Gap(gap) if gap.to.is_none() => format!("from now, {gap}"),
            Notice::Gap(gap) => gap.to_string(),
            Notice::Changed(change) => change.to_string(),
            Notice::Sample(sample) => format!("sample {}", sample.number),
            Notice::Alarm(alarm) => alarm.to_string(),
            Notice::Event(_) => "event".into(),
            Notice::Unread(message) => format!("unread {}", message.id()),
            other => format!("{other:?}"),
        };
        self.notices().into_iter().map(text).collect()
    }

    /// Of those, only what became of the tool's events and samples.
    fn reports(&mut self) -> Vec<String> {
        let is_report = |text: &String| {
            text == "event" || text.starts_with("unread") || text.starts_with("sample ")
        };
        self.told().into_iter().filter(is_report).collect()
    }
}
