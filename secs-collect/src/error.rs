use std::{fmt, io};

/// Why a collector could not start, or had to stop.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The broker's address is not `HOST:PORT`. It is not repeated here, as it may hold a password.
    BrokerAddress,
    /// TLS was asked for, but there is no certificate authority to trust.
    NoCertificates,
    /// The outbox cannot be opened, or could not be written before the collector stopped.
    Outbox(secs_gem::Error),
    /// Writing a line failed.
    Write(io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BrokerAddress => f.write_str("expected the broker's address as HOST:PORT"),
            Self::NoCertificates => f.write_str("found no certificate in PEM form"),
            Self::Outbox(error) => error.fmt(f),
            Self::Write(error) => write!(f, "cannot write the records: {error}"),
        }
    }
}

impl std::error::Error for Error {}
