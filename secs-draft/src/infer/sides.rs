//! Infers which side is the host in a capture or a log that does not say.

use std::collections::HashMap;

use secs_runtime::Role;
use secs_traffic::read::{Recorded, Route};

/// Beyond this many connections, the earlier ones are forgotten.
const MAX_CHANNELS: usize = 4096;

/// A score for each connection, or for the log. It is positive if the messages in the forward
/// direction are mostly the host's.
#[derive(Default)]
pub struct Sides(HashMap<Option<Route>, i64>);

impl Sides {
    /// Takes note of a message that only `sender` sends.
    pub fn learn(&mut self, recorded: &Recorded, sender: Role) {
        if self.0.len() > MAX_CHANNELS {
            self.0.clear();
        }
        if let Some((channel, sign)) = channel(recorded) {
            *self.0.entry(channel).or_default() += if sender == Role::Host { sign } else { -sign };
        }
    }

    /// The side whose messages have mostly gone the same way as this one.
    pub fn sender(&self, recorded: &Recorded) -> Option<Role> {
        let (channel, sign) = channel(recorded)?;
        let lead = self.0.get(&channel)? * sign;
        (lead != 0).then_some(if lead > 0 { Role::Host } else { Role::Equipment })
    }
}

/// A message's channel, with 1 if it went forwards there and -1 if back.
fn channel(recorded: &Recorded) -> Option<(Option<Route>, i64)> {
    match recorded.place.route {
        Some(route) if route.source < route.destination => Some((Some(route), 1)),
        Some(route) => Some((Some(route.reversed()), -1)),
        None => Some((None, if recorded.outgoing? { 1 } else { -1 })),
    }
}
