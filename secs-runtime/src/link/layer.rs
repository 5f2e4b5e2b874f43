use core::any::Any;
use core::time::Duration;

use super::{Endpoint, Event, State};

/// A state machine that sits on an [`Endpoint`], as GEM does. This is not public API.
///
/// On a driven link it runs under the link's lock, in place of the inbox, and sees replies and
/// primaries in the order that they came.
#[doc(hidden)]
pub trait Layer: Any + Send {
    /// Something that has happened, unless a call on the link was waiting for it.
    fn event(&mut self, endpoint: &mut Endpoint, now: Duration, event: Event);

    fn tick(&mut self, endpoint: &mut Endpoint, now: Duration);

    fn deadline(&self) -> Option<Duration>;

    /// The link's new state, which also tells of attempts that never came up.
    fn link_state(&mut self, state: &State);

    /// Whether the peer should be made to wait.
    fn is_full(&self) -> bool {
        false
    }
}
