//! A link's address and settings as plain data, such as a command line or a file gives them.

mod syntax;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::time::Duration;
use std::io;
use std::path::PathBuf;

pub use self::syntax::LinkConfigError;
use self::syntax::{Integer, ON_OFF, Seconds, SecondsOrOff, Syntax, SystemBytes, Words, expected};
use super::{Inbox, Link};
use crate::link::{Builder, Parity, Protocol, StopBits};
use crate::{Dialect, Header};

/// Where the other end of a link is.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkAddress {
    /// Connect over TCP to `HOST:PORT`.
    Connect(String),
    /// Wait for a TCP connection on `HOST:PORT`.
    Listen(String),
    /// Use a serial port. This needs the `serial` feature.
    Serial(PathBuf),
}

impl LinkAddress {
    /// Parses `HOST:PORT`.
    pub fn connect(text: &str) -> Result<Self, LinkConfigError> {
        match text.rsplit_once(':') {
            Some((_, port)) if port.parse::<u16>().is_ok() => Ok(Self::Connect(text.into())),
            _ => Err(expected("HOST:PORT")),
        }
    }

    /// Parses `HOST:PORT`, or a port alone, which is then on the loopback interface.
    pub fn listen(text: &str) -> Result<Self, LinkConfigError> {
        match text.rsplit_once(':').unwrap_or(("", text)) {
            (_, port) if port.parse::<u16>().is_err() => {
                Err(expected("PORT or HOST:PORT, with a port from 0 to 65535"))
            }
            ("", port) => Ok(Self::Listen(format!("127.0.0.1:{port}"))),
            _ => Ok(Self::Listen(text.into())),
        }
    }
}

impl fmt::Display for LinkAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Connect(address) | Self::Listen(address) => f.write_str(address),
            Self::Serial(path) => path.display().fmt(f),
        }
    }
}

/// Describes one setting to a program that offers it as a flag or a key. This is not public API.
#[doc(hidden)]
pub struct LinkSetting {
    pub name: &'static str,
    pub help: &'static str,
    /// What the value is, such as `SECONDS`.
    pub value_name: &'static str,
    /// Every possible value, or none if the value is a number.
    pub words: fn() -> Vec<&'static str>,
    pub set: fn(&mut LinkConfig, &str) -> Result<(), LinkConfigError>,
}

/// Each setting has the name of the [`Builder`] method that takes it.
macro_rules! link_config {
    ($(#[doc = $help:literal] $name:ident: $type:ty = $value_name:literal, $syntax:expr;)+) => {
        /// A link's address and settings as plain data.
        ///
        /// A setting that is `None` keeps the value that the [`Builder`] has, which may come from
        /// a schema.
        ///
        /// ```
        /// # use std::time::Duration;
        /// use secs_runtime::link::{LinkAddress, LinkConfig, Protocol};
        ///
        /// let mut config = LinkConfig::new(LinkAddress::connect("oven:5000")?);
        /// config.device = Some(1);
        /// config.t3 = Some(Duration::from_secs(10));
        /// assert_eq!(config.checked_protocol()?, Protocol::Hsms);
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        #[derive(Debug, Clone, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct LinkConfig {
            /// Where the other end is. Only [`start`](Self::start) needs it.
            pub address: Option<LinkAddress>,
            /// Answer a primary that has a reply even if it came without the W-bit.
            pub always_reply: bool,
            $(#[doc = $help] pub $name: Option<$type>,)+
        }

        impl LinkConfig {
            #[doc(hidden)]
            pub const SETTINGS: &[LinkSetting] = &[$(LinkSetting {
                name: stringify!($name),
                help: $help.trim_ascii(),
                value_name: $value_name,
                words: || $syntax.words(),
                set: |config, text| {
                    config.$name = Some($syntax.parse(text)?);
                    Ok(())
                },
            }),+];

            /// Gives the builder each setting that is not `None`.
            pub fn apply<D: Dialect>(&self, mut builder: Builder<D>) -> Builder<D> {
                if self.always_reply {
                    builder = builder.always_reply(true);
                }
                $(if let Some(value) = self.$name {
                    builder = builder.$name(value);
                })+
                builder
            }
        }
    };
}

link_config! {
    /// The protocol [default: hsms, or secs1 on a serial port]
    protocol: Protocol = "PROTOCOL", Words([("hsms", Protocol::Hsms), ("secs1", Protocol::Secs1)]);
    /// The equipment's device ID, which HSMS calls the session ID [default: the schema's, or 0]
    device: u16 = "N", Integer(0..=Header::MAX_DEVICE);
    /// Whether a message with another device ID is refused [default: on]
    check_device: bool = "WHEN", ON_OFF;
    /// Whether equipment answers what the schema lacks in stream 9 [default: on]
    refuse_unknown: bool = "WHEN", ON_OFF;
    /// The first system bytes, in decimal or with 0x [default: random]
    first_system: u32 = "N", SystemBytes;
    /// The longest body to receive [default: 33554432]
    max_body: usize = "BYTES", Integer(0..=usize::MAX);
    /// How much may wait to be answered before the peer must pause [default: 16777216]
    inbox_size: usize = "BYTES", Integer(0..=usize::MAX);
    /// SECS-I: the line's speed, also behind a terminal server [default: 9600]
    baud: u32 = "N", Integer(1..=u32::MAX);
    /// SECS-I: the line's parity [default: none]
    parity: Parity = "KIND",
        Words([("none", Parity::None), ("even", Parity::Even), ("odd", Parity::Odd)]);
    /// SECS-I: the line's stop bits [default: 1]
    stop_bits: StopBits = "N", Words([("1", StopBits::One), ("2", StopBits::Two)]);
    /// SECS-I: how many times to offer a block again [default: 3]
    retries: u8 = "N", Integer(0..=u8::MAX);
    /// SECS-I: whether to drop a block with the header of the one before it [default: on]
    detect_duplicates: bool = "WHEN", ON_OFF;
    /// HSMS: how long the peer may be silent before a linktest, or `off` [default: 30]
    linktest: Option<Duration> = "SECONDS", SecondsOrOff;
    /// HSMS: how many linktests in a row must fail to end the connection [default: 1]
    linktest_tries: u8 = "N", Integer(1..=u8::MAX);
    /// SECS-I: the gap between the bytes of a block [default: 0.5]
    t1: Duration = "SECONDS", Seconds;
    /// SECS-I: the peer's turn in a handshake [default: 10]
    t2: Duration = "SECONDS", Seconds;
    /// The wait for a reply [default: 45]
    t3: Duration = "SECONDS", Seconds;
    /// SECS-I: the gap between the blocks of a message [default: 45]
    t4: Duration = "SECONDS", Seconds;
    /// The pause before connecting again [default: 10]
    t5: Duration = "SECONDS", Seconds;
    /// The wait for a TCP connection or an HSMS control response [default: 5]
    t6: Duration = "SECONDS", Seconds;
    /// HSMS: a passive end's wait for Select [default: 10]
    t7: Duration = "SECONDS", Seconds;
    /// HSMS: the gap between the bytes of a frame [default: 5]
    t8: Duration = "SECONDS", Seconds;
}

impl LinkConfig {
    /// A link to this address, with no setting changed.
    pub fn new(address: LinkAddress) -> Self {
        Self { address: Some(address), ..Self::default() }
    }

    /// The protocol that was given, or else the usual one for the address.
    ///
    /// # Errors
    ///
    /// Fails if the protocol is HSMS and the address is a serial port.
    pub fn checked_protocol(&self) -> Result<Protocol, LinkConfigError> {
        let is_serial = matches!(self.address, Some(LinkAddress::Serial(_)));
        match self.protocol {
            Some(Protocol::Hsms) if is_serial => Err(LinkConfigError(
                "a serial port carries SECS-I; HSMS needs `connect` or `listen`".into(),
            )),
            Some(protocol) => Ok(protocol),
            None if is_serial => Ok(Protocol::Secs1),
            None => Ok(Protocol::Hsms),
        }
    }

    /// Applies the settings and starts the link. It returns at once, before the link is up.
    ///
    /// # Errors
    ///
    /// Fails if there is no address, a setting is invalid, or the port cannot be opened.
    pub fn start<D: Dialect>(&self, builder: Builder<D>) -> io::Result<(Link, Inbox<D>)> {
        let invalid = |reason: String| io::Error::new(io::ErrorKind::InvalidInput, reason);
        self.checked_protocol().map_err(|error| invalid(error.to_string()))?;
        let builder = self.apply(builder);
        match &self.address {
            Some(LinkAddress::Connect(address)) => builder.connect(address),
            Some(LinkAddress::Listen(address)) => builder.listen(address).map_err(|error| {
                io::Error::new(error.kind(), format!("cannot listen on {address}: {error}"))
            }),
            #[cfg(feature = "serial")]
            Some(LinkAddress::Serial(path)) => builder.serial(path),
            #[cfg(not(feature = "serial"))]
            Some(LinkAddress::Serial(_)) => {
                Err(invalid("a serial port needs the `serial` feature".into()))
            }
            None => Err(invalid("the link has no address".into())),
        }
    }
}
