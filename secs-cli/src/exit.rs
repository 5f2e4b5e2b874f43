//! How a command ends.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use crate::terminal;

pub type Result<T = Outcome> = std::result::Result<T, Failure>;

/// The result of a command that ran to its end and has reported what it found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// Exit 0.
    Fine,
    /// Exit 1.
    Errors,
}

impl Outcome {
    pub fn failed_if(errors: bool) -> Self {
        if errors { Self::Errors } else { Self::Fine }
    }
}

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    /// The input has an error after which the command cannot continue. Exit 1.
    Input(String),
    /// Wrong usage, or a file or link that cannot be opened. Exit 2.
    Usage(String),
    /// The reason is on standard error already. Exit with this status.
    Reported(u8),
    /// The reader has closed standard output, as `| head` does. Exit 0, with no message.
    ClosedPipe,
}

impl Failure {
    pub fn input(reason: impl Display) -> Self {
        Self::Input(reason.to_string())
    }

    pub fn usage(reason: impl Display) -> Self {
        Self::Usage(reason.to_string())
    }
}

/// For errors in writing the output. Any other must say what it was about, with [`Failure::usage`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::usage(format_args!("cannot write the output: {error}")),
        }
    }
}

impl From<secs_gem::Error> for Failure {
    fn from(error: secs_gem::Error) -> Self {
        match error {
            secs_gem::Error::Start(_) | secs_gem::Error::Store(_) => Self::usage(error),
            _ => Self::input(error),
        }
    }
}

impl From<secs_collect::Error> for Failure {
    fn from(error: secs_collect::Error) -> Self {
        match error {
            secs_collect::Error::Write(error) => error.into(),
            _ => Self::usage(error),
        }
    }
}

impl From<secs_gen::Error> for Failure {
    fn from(error: secs_gen::Error) -> Self {
        terminal::stderr(error);
        Self::Reported(2)
    }
}

pub(crate) fn code(result: Result) -> ExitCode {
    if let Err(Failure::Input(reason) | Failure::Usage(reason)) = &result {
        terminal::error(reason);
    }
    ExitCode::from(match result {
        Ok(Outcome::Fine) | Err(Failure::ClosedPipe) => 0,
        Ok(Outcome::Errors) | Err(Failure::Input(_)) => 1,
        Err(Failure::Usage(_)) => 2,
        Err(Failure::Reported(status)) => status,
    })
}
