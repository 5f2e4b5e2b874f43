//! `LINK`: where the peer is, and how to talk to it.

use std::path::PathBuf;

use clap::ValueEnum;
use secs_runtime::Role;
use secs_runtime::link::{Builder, Inbox, Link, Monitor, Protocol};

use super::settings::Settings;
use crate::arguments;
use crate::exit::{Failure, Result};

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

    #[command(flatten)]
    pub(super) settings: Settings,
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

impl LinkArgs {
    /// Starts the link, which may take a while to come up.
    pub(super) fn start(&self, role: Role) -> Result<(Link, Inbox, Monitor)> {
        let builder = Builder::new(role).protocol(self.protocol()?).device(self.device);
        let mut builder = self.settings.apply(builder);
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
