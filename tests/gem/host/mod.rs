//! The host, against a tool that the test plays.

mod calls;
mod incoming;
mod set_up;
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
const ENABLE: &str = "H: S2F37 W <L <BOOLEAN T> <L <U2 310>>>
                      E: S2F38 <B 0>
                      H: S5F3 W <L <B 0x80> <U4>>
                      E: S5F4 <B 0>";

const LOT: &str = "E: S6F11 W <L <U4 1> <U2 310> <L <L <U4 10> <L <A 'L7'> <F4 80.5>>>>>";
const ACKNOWLEDGE: &str = "H: S6F12 <B 0>";

/// All that follows going on-line.
fn set_up() -> String {
    format!("{SURVEY} \n {DRAIN} \n {}", set_up_events())
}

fn set_up_events() -> String {
    format!("{DEFINE} <B 0> \n {UNLINKED} \n {LINK} <B 0> \n {ENABLE}")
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
        Self::ready_with(|it| it).await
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
            Notice::Problem(error) => error.to_string(),
            Notice::Alarm(alarm) => alarm.to_string(),
            Notice::Event(_) => "event".into(),
            Notice::Unread(message) => format!("unread {}", message.id()),
            other => format!("{other:?}"),
        };
        self.notices().into_iter().map(text).collect()
    }
}
