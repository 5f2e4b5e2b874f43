//! Explains what is wrong with the broker's certificate, where rustls gives only the name of an
//! error.

use rumqttc::{ConnectionError, TlsError};
use rustls::CertificateError;

/// The error in words.
pub fn explain(error: &ConnectionError) -> String {
    match certificate_error(error).and_then(advice) {
        Some(advice) => format!("invalid peer certificate: {advice}"),
        None => error.to_string(),
    }
}

fn certificate_error(error: &ConnectionError) -> Option<&CertificateError> {
    let ConnectionError::Tls(TlsError::Io(error)) = error else { return None };
    match error.get_ref()?.downcast_ref()? {
        rustls::Error::InvalidCertificate(error) => Some(error),
        _ => None,
    }
}

fn advice(error: &CertificateError) -> Option<String> {
    Some(match error {
        CertificateError::UnknownIssuer | CertificateError::BadSignature => {
            "no trusted authority has signed it; give its authority's certificate to --mqtt-ca"
                .into()
        }
        CertificateError::NotValidForNameContext { expected, .. } => format!(
            "its subjectAltName must list {}, the host in --mqtt; a common name does not count",
            expected.to_str()
        ),
        // The type of these belongs to a crate that rustls does not export.
        CertificateError::Other(other) => match format!("{:?}", other.0).as_str() {
            "UnsupportedCertVersion" => {
                "it is not X.509 version 3; issue it again with a subjectAltName extension".into()
            }
            "CaUsedAsEndEntity" => "it is marked as an authority, as a self-signed one often is; \
                 issue it again with basicConstraints=CA:FALSE and a subjectAltName"
                .into(),
            _ => return None,
        },
        _ => return None,
    })
}
