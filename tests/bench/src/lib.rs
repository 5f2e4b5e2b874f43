//! The benchmarks' workloads, and the codecs that are compared on them.

pub mod bodies;
pub mod by_hand;
pub mod events;

/// Generated for the formats that the bodies have.
pub mod exact {
    include!(concat!(env!("OUT_DIR"), "/exact.rs"));
}

/// Generated from `gem`, which keeps more values as generic items.
pub mod gem {
    include!(concat!(env!("OUT_DIR"), "/gem.rs"));
}

/// A tool with a dictionary.
pub mod line {
    include!(concat!(env!("OUT_DIR"), "/line.rs"));
}

use by_hand::ByHand;
use secs_runtime::Message;

/// Something to do with each workload, given its three types.
pub trait Visitor {
    /// Visits the workload called `name`.
    fn visit<Hand: ByHand, Exact: Message, Gem: Message>(
        &mut self,
        name: &'static str,
        body: &[u8],
    );
}

/// Visits the seven workloads.
pub fn each_workload(visitor: &mut impl Visitor) {
    macro_rules! visit {
        ($name:literal, $body:ident, $hand:ident, $id:ident) => {
            let body = bodies::$body().encode().expect("the workloads are within the limits");
            visitor.visit::<by_hand::$hand, exact::$id, gem::$id>($name, &body);
        };
    }
    visit!("s2f42-ack", ack, Ack, S2F42);
    visit!("s2f41-command", command, Command, S2F41);
    visit!("s2f33-reports", reports, Reports, S2F33);
    visit!("s2f30-namelist", namelist, Namelist, S2F30);
    visit!("s6f11-event", event, Event, S6F11);
    visit!("s6f1-trace", trace, Trace, S6F1);
    visit!("s7f3-recipe", recipe, Recipe, S7F3);
}
