//! SML, the text notation for SECS-II messages that manuals and logs use.

mod print;

pub use print::Printer;
