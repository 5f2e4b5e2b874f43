//! What the engine has for the program, before it is given its generated types.

use secs_runtime::dictionary::Id;
use secs_runtime::{Item, RawMessage, Text};

use crate::Error;
use crate::equipment::state::Status;
use crate::responder::Owed;

#[derive(Debug)]
pub enum Output {
    Command(RawMessage, PendingCommand),
    Constants(Vec<Id>),
    Program(Text),
    Text(Text),
    Message(RawMessage, Owed),
    Status(Status),
    Problem(Error),
}

/// A valid remote command that waits for the program's answer.
#[derive(Debug, Clone)]
pub struct PendingCommand {
    pub(crate) owed: Owed,
    /// The command's index.
    pub(crate) command: usize,
    /// Each parameter's index, and its value.
    pub(crate) parameters: Vec<(usize, Item)>,
}
