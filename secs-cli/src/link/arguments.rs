//! `LINK`: where the peer is, and how to talk to it.

use std::path::PathBuf;
use std::time::Duration;

use clap::ValueEnum;
use secs_runtime::Role;
use secs_runtime::link::{Builder, Inbox, Link, Monitor, Protocol};

use crate::arguments;
use crate::exit::{Failure, Result};

/// The seconds that a timer may have. It is wider than the standards allow, to suit tests.
const SECONDS: std::ops::RangeInclusive<f64> = 0.001..=86_400.0;

#[derive(clap::Args)]
#[command(next_help_heading = "Link")]
pub struct LinkArgs {
    #[command(flatten)]
    peer: Peer,

    /// The protocol [default: hsms, or secs1 with --serial]
    #[arg(long)]
    protocol: Option<ProtocolName>,

    /// Which end this is [default: host for send, equipment for simulate]
    #[arg(long, value_parser = arguments::role())]
    pub role: Option<Role>,

    /// The equipment's device ID, which HSMS calls the session ID.
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = arguments::device())]
    pub device: u16,

    /// SECS-I: the line's speed, also behind a terminal server [default: 9600]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    baud: Option<u32>,

    /// SECS-I: how many times to offer a block again [default: 3]
    #[arg(long, value_name = "N")]
    retries: Option<u8>,

    #[command(flatten)]
    timers: Timers,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Peer {
    /// Connect over TCP. HSMS is active.
    #[arg(long, value_name = "HOST:PORT")]
    connect: Option<String>,

    /// Wait for a TCP connection. A bare port is on loopback, and port 0 is any free one.
    #[arg(long, value_name = "[HOST:]PORT", value_parser = listen_address)]
    listen: Option<String>,

    /// Use a serial port, such as /dev/ttyUSB0 or COM3.
    #[arg(long, value_name = "PATH")]
    serial: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum ProtocolName {
    Hsms,
    Secs1,
}

macro_rules! timers {
    ($($(#[$doc:meta])+ $name:ident,)+) => {
        #[derive(clap::Args)]
        struct Timers {$(
            $(#[$doc])+
            #[arg(long, value_name = "SECONDS", value_parser = seconds)]
            #[arg(allow_negative_numbers = true)]
            $name: Option<Duration>,
        )+}

        impl Timers {
            fn apply(&self, mut builder: Builder) -> Builder {
                $(builder = self.$name.into_iter().fold(builder, Builder::$name);)+
                builder
            }
        }
    };
}

timers! {
    /// SECS-I: the gap between the bytes of a block [default: 0.5]
    t1,
    /// SECS-I: the peer's turn in a handshake [default: 10]
    t2,
    /// The wait for a reply [default: 45]
    t3,
    /// SECS-I: the gap between the blocks of a message [default: 45]
    t4,
    /// The pause before connecting again [default: 10]
    t5,
    /// The wait for a TCP connection or an HSMS control response [default: 5]
    t6,
    /// HSMS: a passive end's wait for Select [default: 10]
    t7,
    /// HSMS: the gap between the bytes of a frame [default: 5]
    t8,
}

impl LinkArgs {
    /// Starts the link, which may take a while to come up.
    pub(super) fn start(&self, role: Role) -> Result<(Link, Inbox, Monitor)> {
        let builder = Builder::new(role).protocol(self.protocol()?).device(self.device);
        let builder = self.baud.into_iter().fold(builder, Builder::baud);
        let builder = self.retries.into_iter().fold(builder, Builder::retries);
        let mut builder = self.timers.apply(builder);
        let monitor = builder.monitor();
        let (link, inbox) = match &self.peer {
            Peer { connect: Some(address), .. } => builder.connect(address).map_err(Failure::usage),
            Peer { listen: Some(address), .. } => builder.listen(address).map_err(|error| {
                Failure::usage(format_args!("cannot listen on {address}: {error}"))
            }),
            Peer { serial: Some(path), .. } => builder.serial(path).map_err(Failure::usage),
            _ => Err(Failure::usage("expected --connect, --listen or --serial")),
        }?;
        Ok((link, inbox, monitor))
    }

    /// Such as `listening on 127.0.0.1:5000 as equipment (HSMS, device 0)`.
    pub(super) fn describe(&self, link: &Link) -> Result<String> {
        let place = match (link.local_addr(), &self.peer.serial) {
            (Some(address), _) => format!("listening on {address}"),
            (None, Some(path)) => format!("opened {}", path.display()),
            (None, None) => format!("connected to {}", self.peer.connect.as_deref().unwrap_or("")),
        };
        Ok(format!("{place} as {} ({}, device {})", link.role(), self.protocol()?, self.device))
    }

    fn protocol(&self) -> Result<Protocol> {
        match (self.protocol, self.peer.serial.is_some()) {
            (Some(ProtocolName::Hsms), true) => Err(Failure::usage(
                "a serial port carries SECS-I; HSMS needs --connect or --listen",
            )),
            (Some(ProtocolName::Secs1), _) | (None, true) => Ok(Protocol::Secs1),
            (_, false) => Ok(Protocol::Hsms),
        }
    }
}

fn listen_address(text: &str) -> std::result::Result<String, &'static str> {
    match text.rsplit_once(':').unwrap_or(("", text)) {
        (_, port) if port.parse::<u16>().is_err() => {
            Err("expected PORT or HOST:PORT, with a port from 0 to 65535")
        }
        ("", port) => Ok(format!("127.0.0.1:{port}")),
        _ => Ok(text.into()),
    }
}

fn seconds(text: &str) -> std::result::Result<Duration, String> {
    let seconds = text.parse().ok().filter(|seconds| SECONDS.contains(seconds));
    let expected = || format!("expected seconds, from {} to {}", SECONDS.start(), SECONDS.end());
    seconds.map(Duration::from_secs_f64).ok_or_else(expected)
}
