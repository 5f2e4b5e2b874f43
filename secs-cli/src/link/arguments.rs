//! `LINK`: where the peer is, and how to talk to it.

use std::path::PathBuf;

use secs_runtime::Role;
use secs_runtime::link::{LinkAddress, LinkConfig};
use secs_schema::Schema;

use super::settings::Settings;
use crate::arguments;
use crate::exit::{Failure, Result};

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Link")]
pub struct LinkArgs {
    #[command(flatten)]
    peer: Peer,

    /// Which end this is [default: equipment for simulate, and else host]
    #[arg(long, value_parser = arguments::role())]
    pub role: Option<Role>,

    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, clap::Args)]
#[group(required = true, multiple = false)]
struct Peer {
    /// Connect over TCP. HSMS is active.
    #[arg(long, value_name = "HOST:PORT", value_parser = LinkAddress::connect)]
    connect: Option<LinkAddress>,

    /// Wait for a TCP connection. A bare port is on loopback, and port 0 is any free one.
    #[arg(long, value_name = "[HOST:]PORT", value_parser = LinkAddress::listen)]
    listen: Option<LinkAddress>,

    /// Use a serial port, such as /dev/ttyUSB0 or COM3.
    #[arg(long, value_name = "PATH")]
    serial: Option<PathBuf>,
}

impl LinkArgs {
    pub fn config(&self) -> LinkConfig {
        let Peer { connect, listen, serial } = self.peer.clone();
        let mut config = self.settings.0.clone();
        config.address = connect.or(listen).or(serial.map(LinkAddress::Serial));
        config
    }

    pub fn device(&self, schema: &Schema) -> u16 {
        self.settings.0.device.or(schema.model().dictionary.equipment.device).unwrap_or(0)
    }

    /// For a command that has only one role.
    pub fn require_host(&self) -> Result<()> {
        match self.role {
            Some(Role::Equipment) => Err(Failure::usage("this command is always the host")),
            _ => Ok(()),
        }
    }
}
