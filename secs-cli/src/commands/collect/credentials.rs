//! The flags for the broker and the outbox, and what they name: a password and certificates.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rumqttc::{MqttOptions, Transport};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, RootCertStore};
use secs_schema::file_text;

use super::broker::Broker;
use crate::arguments;
use crate::exit::{Failure, Result};
use crate::input::Input;

const PASSWORD: &str = "SECS_MQTT_PASSWORD";

/// MQTT's own limit on a name or a password.
const LONGEST: usize = 65_535;

#[derive(clap::Args)]
#[command(next_help_heading = "Broker")]
pub struct BrokerArgs {
    /// Publish to this MQTT broker, and not to standard output.
    #[arg(long, value_name = "HOST:PORT", value_parser = arguments::address, requires = "state")]
    mqtt: Option<String>,

    /// The folder of the outbox.
    #[arg(long, value_name = "DIR", requires = "mqtt")]
    pub state: Option<PathBuf>,

    /// With so many MiB of records in the outbox, the tools are disconnected.
    #[arg(long, value_name = "MIB", default_value_t = 1024, requires = "mqtt")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1 << 30))]
    pub outbox_limit: u64,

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
    pub fn broker(&self) -> Result<Option<Broker>> {
        let Some(address) = &self.mqtt else { return Ok(None) };
        if address.contains(['@', '/']) {
            return Err(Failure::usage(
                "--mqtt takes only HOST:PORT; see --mqtt-user and --mqtt-tls",
            ));
        }
        let (host, port) = address.rsplit_once(':').unwrap_or_default();
        // TLS takes an IPv6 address without its brackets.
        let host = host.trim_start_matches('[').trim_end_matches(']');
        let random = || format!("secs{:016x}", super::random());
        let id = self.mqtt_client_id.clone().filter(|id| !id.is_empty()).unwrap_or_else(random);
        let mut options = MqttOptions::new(id, host, port.parse().unwrap_or_default());
        if let Some(user) = &self.mqtt_user {
            options.set_credentials(user, self.password()?);
        }
        if self.mqtt_tls || self.mqtt_ca.is_some() {
            options.set_transport(Transport::tls_with_config(tls(self.mqtt_ca.as_deref())?.into()));
        }
        Ok(Some(Broker::new(address.clone(), options)))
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

fn tls(authorities: Option<&Path>) -> Result<ClientConfig> {
    let (source, certificates) = match authorities {
        Some(path) => {
            let mut input = Input::open(Some(path))?;
            let text = file_text(&input.read_all(16 << 20)?).unwrap_or_default();
            (input.name, CertificateDer::pem_slice_iter(text.as_bytes()).flatten().collect())
        }
        None => ("this system".into(), rustls_native_certs::load_native_certs().certs),
    };
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(certificates);
    if roots.is_empty() {
        return Err(Failure::usage(format_args!("{source} has no certificate in PEM form")));
    }
    #[expect(deprecated, reason = "the other provider builds AWS-LC in every install")]
    let provider = rustls::crypto::ring::default_provider();
    let builder = ClientConfig::builder_with_provider(Arc::new(provider));
    let builder = builder.with_safe_default_protocol_versions().map_err(Failure::usage)?;
    Ok(builder.with_root_certificates(roots).with_no_client_auth())
}
