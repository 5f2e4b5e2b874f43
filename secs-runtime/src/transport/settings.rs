use core::fmt;
use core::time::Duration;

use crate::Role;

/// The protocol that carries the messages. It displays as `HSMS` or `SECS-I`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// HSMS-SS (SEMI E37.1).
    Hsms,
    /// SECS-I (SEMI E4), on a serial port or through a terminal server.
    Secs1,
}

impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Hsms => "HSMS",
            Self::Secs1 => "SECS-I",
        })
    }
}

/// The parity bit of each character on a serial line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Parity {
    /// No parity bit, as SEMI E4 specifies.
    None,
    /// The number of ones is even.
    Even,
    /// The number of ones is odd.
    Odd,
}

/// The stop bits of each character on a serial line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StopBits {
    /// One stop bit, as SEMI E4 specifies.
    One = 1,
    /// Two stop bits.
    Two = 2,
}

/// The settings from a link's builder.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) role: Role,
    pub(crate) protocol: Protocol,
    pub(crate) active: bool,
    pub(crate) device: u16,
    pub(crate) check_device: bool,
    pub(crate) always_reply: bool,
    pub(crate) first_system: Option<u32>,
    pub(crate) t1: Duration,
    pub(crate) t2: Duration,
    pub(crate) t3: Duration,
    pub(crate) t4: Duration,
    pub(crate) t5: Duration,
    pub(crate) t6: Duration,
    pub(crate) t7: Duration,
    pub(crate) t8: Duration,
    pub(crate) baud: u32,
    pub(crate) parity: Parity,
    pub(crate) stop_bits: StopBits,
    pub(crate) retries: u8,
    pub(crate) detect_duplicates: bool,
    pub(crate) linktest: Option<Duration>,
    pub(crate) linktest_tries: u8,
    pub(crate) max_body: usize,
}

impl Settings {
    /// How long this many bytes take on the line, each with a start bit and eight data bits.
    pub(crate) fn time_on_line(&self, bytes: usize) -> Duration {
        let bits = 9 + u64::from(self.parity != Parity::None) + self.stop_bits as u64;
        Duration::from_secs(bits * bytes as u64) / self.baud
    }
}
