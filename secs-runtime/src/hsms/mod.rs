//! HSMS (SEMI E37): messages in length-prefixed frames over TCP.
//!
//! [`Frame`] and [`Deframer`] also serve to read a recording.

mod deframer;
mod frame;

pub use deframer::Deframer;
pub use frame::{Control, Frame, FrameError, RejectReason};
