//! Where an MQTT broker is, and how to log in to it.

use std::fmt;
use std::sync::Arc;

use rumqttc::{MqttOptions, Transport};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, RootCertStore};

use crate::{Error, random};

/// The address of an MQTT broker, with the login and TLS settings for it.
#[derive(Clone)]
#[must_use]
pub struct Broker {
    host: String,
    port: u16,
    client_id: String,
    login: Option<(String, String)>,
    tls: Option<Arc<ClientConfig>>,
}

impl Broker {
    /// The broker at `HOST:PORT`, with a random client ID, no login and no TLS.
    pub fn new(address: &str) -> Result<Self, Error> {
        let (host, port) = address.rsplit_once(':').ok_or(Error::BrokerAddress)?;
        let port = port.parse().map_err(|_| Error::BrokerAddress)?;
        if host.contains(['@', '/']) {
            return Err(Error::BrokerAddress);
        }
        Ok(Self { host: host.into(), port, client_id: random::client_id(), login: None, tls: None })
    }

    /// Sets the client ID, which no other client of the broker may have. An empty one is ignored.
    pub fn client_id(mut self, id: &str) -> Self {
        if !id.is_empty() {
            self.client_id = id.into();
        }
        self
    }

    /// Sets the user name and the password.
    pub fn login(self, user: &str, password: &str) -> Self {
        Self { login: Some((user.into(), password.into())), ..self }
    }

    /// Uses TLS, and trusts the system's certificate authorities.
    pub fn tls(self) -> Result<Self, Error> {
        self.trust(rustls_native_certs::load_native_certs().certs)
    }

    /// Uses TLS, and trusts only the certificates in this PEM text.
    pub fn tls_with_authorities(self, pem: &str) -> Result<Self, Error> {
        self.trust(CertificateDer::pem_slice_iter(pem.as_bytes()).flatten().collect())
    }

    fn trust(self, certificates: Vec<CertificateDer<'_>>) -> Result<Self, Error> {
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(certificates);
        if roots.is_empty() {
            return Err(Error::NoCertificates);
        }
        #[expect(deprecated, reason = "the other provider builds AWS-LC in every install")]
        let provider = rustls::crypto::ring::default_provider();
        let config = ClientConfig::builder_with_provider(Arc::new(provider))
            .with_safe_default_protocol_versions()
            .expect("ring supports the default versions of TLS")
            .with_root_certificates(roots)
            .with_no_client_auth();
        Ok(Self { tls: Some(Arc::new(config)), ..self })
    }

    pub(crate) fn options(&self) -> MqttOptions {
        // TLS takes an IPv6 address without its brackets.
        let host = self.host.trim_start_matches('[').trim_end_matches(']');
        let mut options = MqttOptions::new(&self.client_id, host, self.port);
        if let Some((user, password)) = &self.login {
            options.set_credentials(user, password);
        }
        if let Some(config) = &self.tls {
            options.set_transport(Transport::tls_with_config(ClientConfig::clone(config).into()));
        }
        options
    }
}

/// The address, as `HOST:PORT`.
impl fmt::Display for Broker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.host, self.port)
    }
}

// The derived form would show the password.
impl fmt::Debug for Broker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Broker({self})")
    }
}
