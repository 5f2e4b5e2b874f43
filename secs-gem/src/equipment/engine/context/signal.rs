use secs_runtime::{Item, MessageId};

/// News for every service. It is delivered when the service or the call that caused it has returned.
pub enum Signal {
    LinkUp,
    LinkDown,
    /// A message could not be delivered, although the link may still be up.
    LinkFailed,
    /// The host sent something that could not be used, or that the communication state forbids.
    MessageDropped,
    /// A primary has passed the checks of the states, and the schema knows it.
    PrimaryReceived(MessageId),
    /// The host's S1F13 has been answered, or has been given to the program.
    S1F13Accepted,
    CommunicationEstablished,
    /// Communication has failed or was disabled, or an attempt to establish it has failed.
    CommunicationLost,
    /// The tool has gone off-line, and its schema says that it then forgets the host's set-up.
    ForgetSetUp,
    /// The program has set the variable with this index.
    VariableSet(usize),
    /// The host may send a long message. The item is the DATAID or the PPID of its inquiry.
    Granted(MessageId, Item),
}
