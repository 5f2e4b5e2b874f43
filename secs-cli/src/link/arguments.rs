//! `LINK`: where the peer is, and how to talk to it.

use std::io;
use std::path::PathBuf;

use clap::ValueEnum;
use secs_runtime::Role;
use secs_runtime::link::{Builder, Inbox, Link, Protocol};
use secs_schema::Schema;

use super::settings::Settings;
use crate::arguments;
use crate::exit::{Failure, Result};

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Link")]
pub struct LinkArgs {
    #[command(flatten)]
    peer: Peer,

    /// The protocol [default: hsms, or secs1 with --serial]
    #[arg(long)]
    protocol: Option<ProtocolName>,

    /// Which end this is [default: equipment for simulate, and else host]
    #[arg(long, value_parser = arguments::role())]
    pub role: Option<Role>,

    /// The equipment's device ID, which HSMS calls the session ID [default: the schema's, or 0]
    #[arg(long, value_name = "N", value_parser = arguments::device())]
    device: Option<u16>,

    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Clone, clap::Args)]
#[group(required = true, multiple = false)]
struct Peer {
    /// Connect over TCP. HSMS is active.
    #[arg(long, value_name = "HOST:PORT", value_parser = arguments::address)]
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
    pub fn device(&self, schema: &Schema) -> u16 {
        self.device.or(schema.model().dictionary.equipment.device).unwrap_or(0)
    }

    /// The address or the port, unless any number of links could have it.
    pub fn place(&self) -> Option<String> {
        let Peer { connect, listen, serial } = self.peer.clone();
        let listen = listen.filter(|address| !address.ends_with(":0"));
        connect.or(listen).or(serial.map(|path| path.display().to_string()))
    }

    /// For a command that has only one role.
    pub fn require_host(&self) -> Result<()> {
        match self.role {
            Some(Role::Equipment) => Err(Failure::usage("this command is always the host")),
            _ => Ok(()),
        }
    }

    /// Lays the flags over a link's settings.
    pub fn apply(&self, builder: Builder, protocol: Protocol) -> Builder {
        self.settings
            .apply(self.device.into_iter().fold(builder.protocol(protocol), Builder::device))
    }

    /// Starts the link, which may take a while to come up.
    pub fn start(&self, builder: Builder) -> io::Result<(Link, Inbox)> {
        match &self.peer {
            Peer { connect: Some(address), .. } => builder.connect(address),
            Peer { listen: Some(address), .. } => builder
                .listen(address)
                .map_err(|error| io::Error::other(format!("cannot listen on {address}: {error}"))),
            Peer { serial: Some(path), .. } => builder.serial(path),
            _ => Err(io::Error::other("expected --connect, --listen or --serial")),
        }
    }

    /// Such as `listening on 127.0.0.1:5000 as equipment (HSMS, device 0)`.
    pub(super) fn describe(&self, link: &Link, schema: &Schema) -> Result<String> {
        let place = match (link.local_addr(), &self.peer.serial) {
            (Some(address), _) => format!("listening on {address}"),
            (None, Some(path)) => format!("opened {}", path.display()),
            (None, None) => format!("connected to {}", self.peer.connect.as_deref().unwrap_or("")),
        };
        Ok(format!(
            "{place} as {} ({}, device {})",
            link.role(),
            self.protocol()?,
            self.device(schema)
        ))
    }

    pub fn protocol(&self) -> Result<Protocol> {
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
