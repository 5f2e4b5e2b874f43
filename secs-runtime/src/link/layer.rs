use core::any::Any;
use core::time::Duration;

use super::{Endpoint, Event, State};

/// A state machine on top of an [`Endpoint`], such as GEM. This is not public API.
///
/// On a `Link`, the layer runs under the link's lock and replaces the inbox. It receives replies
/// and primaries in the order of their arrival.
#[doc(hidden)]
pub trait Layer: Any + Send {
    /// Handles an event. Results for which a call on the link is waiting go to that call instead.
    fn event(&mut self, endpoint: &mut Endpoint, now: Duration, event: Event);

    fn tick(&mut self, endpoint: &mut Endpoint, now: Duration);

    fn deadline(&self) -> Option<Duration>;

    /// Receives each new state of the link. Unlike events, states include failed connection
    /// attempts.
    fn link_state(&mut self, state: &State);

    /// Whether the link should stop accepting messages from the peer (backpressure).
    fn is_full(&self) -> bool {
        false
    }
}
