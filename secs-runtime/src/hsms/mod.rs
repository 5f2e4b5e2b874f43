//! HSMS (SEMI E37): messages in length-prefixed frames over TCP.
//!
//! [`Frame`] and [`Deframer`] also serve to read a recording. To talk to a peer, see
//! [`link`](crate::link).

mod control;
mod deframer;
mod frame;
mod session;

pub use control::Control;
pub use deframer::Deframer;
pub use frame::Frame;
pub(crate) use session::Session;

pub use crate::transport::{FrameError, RejectReason};
