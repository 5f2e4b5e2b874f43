//! The flags for the broker and the outbox, and what they name: a password and certificates.

use std::path::PathBuf;

use secs_collect::{Broker, Destination};
use secs_schema::file_text;

use crate::exit::{Failure, Result};
use crate::input::Input;

const PASSWORD: &str = "SECS_MQTT_PASSWORD";

/// MQTT's own limit on a name or a password.
const LONGEST: usize = 65_535;

#[derive(clap::Args)]
#[command(next_help_heading = "Broker")]
pub struct BrokerArgs {
    /// Publish to this MQTT broker, and not to standard output.
    #[arg(long, value_name = "HOST:PORT", requires = "state")]
    mqtt: Option<String>,

    /// The folder of the outbox.
    #[arg(long, value_name = "DIR", requires = "mqtt")]
    state: Option<PathBuf>,

    /// With so many MiB of records in the outbox, the tools are disconnected.
    #[arg(long, value_name = "MIB", default_value_t = 1024, requires = "mqtt")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1 << 30))]
    outbox_limit: u64,

    /// Use TLS, and trust the system's certificate authorities.
    #[arg(long, requires = "mqtt")]
    mqtt_tls: bool,

    /// Use TLS, and trust only the certificates in this PEM file.
    #[arg(long, value_name = "FILE", requires = "mqtt")]
    mqtt_ca: Option<PathBuf>,

    /// The user name. The password is in --mqtt-password-file, or else in SECS_MQTT_PASSWORD.
    #[arg(long, value_name = "NAME", requires = "mqtt")]
    mqtt_user: Option<String>,

    /// A file whose one line is the password.
    #[arg(long, value_name = "FILE", requires = "mqtt_user")]
    mqtt_password_file: Option<PathBuf>,

    /// The client ID, which no other client of the broker may have [default: a random one]
    #[arg(long, value_name = "ID", requires = "mqtt")]
    mqtt_client_id: Option<String>,
}

impl BrokerArgs {
    /// The broker, or else standard output.
    pub fn destination(&self) -> Result<Destination> {
        let (Some(address), Some(folder)) = (&self.mqtt, &self.state) else {
            return Ok(Destination::lines(std::io::stdout()));
        };
        let mut broker = Broker::new(address).map_err(|_| {
            Failure::usage("--mqtt takes only HOST:PORT; see --mqtt-user and --mqtt-tls")
        })?;
        if let Some(id) = &self.mqtt_client_id {
            broker = broker.client_id(id);
        }
        if let Some(user) = &self.mqtt_user {
            broker = broker.login(user, &self.password()?);
        }
        Ok(Destination::mqtt(self.with_tls(broker)?, folder, self.outbox_limit << 20))
    }

    fn with_tls(&self, broker: Broker) -> Result<Broker> {
        let (source, secured) = match &self.mqtt_ca {
            Some(path) => {
                let mut input = Input::open(Some(path))?;
                let pem = file_text(&input.read_all(16 << 20)?).unwrap_or_default();
                (input.name, broker.tls_with_authorities(&pem))
            }
            None if self.mqtt_tls => ("this system".into(), broker.tls()),
            None => return Ok(broker),
        };
        secured.map_err(|_| Failure::usage(format_args!("{source} has no certificate in PEM form")))
    }

    fn password(&self) -> Result<String> {
        let (source, text) = match &self.mqtt_password_file {
            Some(path) => {
                let mut input = Input::open(Some(path))?;
                let text = file_text(&input.read_all(4 * LONGEST as u64)?).ok();
                (input.name, text)
            }
            None => {
                (PASSWORD.into(), std::env::var_os(PASSWORD).unwrap_or_default().into_string().ok())
            }
        };
        let line = text.as_deref().map(|text| text.trim_end_matches('\n'));
        let line = line.filter(|line| !line.contains('\n') && line.len() <= LONGEST);
        line.map(Into::into)
            .ok_or_else(|| Failure::usage(format_args!("{source} is not one line of text")))
    }
}
