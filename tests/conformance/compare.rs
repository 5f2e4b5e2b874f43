//! Generated code against the interpreter, on one message. The `generated` fuzz target shares it.

use secs_runtime::{Dialect, Encoding, Error, RawMessage};
use secs_schema::{Data, Schema};

/// Checks both against one message, and returns it as they send it, if they take it to be valid.
pub fn compare<D: Dialect>(schema: &Schema, raw: &RawMessage) -> Option<RawMessage> {
    let inspection = schema.inspect(raw, None);
    let interpreted = inspection.validation().findings();
    let typed = match D::decode(raw, None) {
        Ok(typed) => typed,
        Err(error) => {
            assert_eq!(
                (interpreted, inspection.fields(Encoding::UTF8)),
                (&[error][..], None),
                "{raw}"
            );
            return None;
        }
    };
    assert_eq!(gist(interpreted), gist(typed.validate().findings()), "{raw}");
    let sent = typed.to_raw().ok()?;

    let json = serde_json::to_string(&inspection.fields(Encoding::UTF8)).unwrap();
    let fields: Data = serde_json::from_str(&json).unwrap();
    let composed = schema.compose(raw.id(), None, &fields, Encoding::UTF8).unwrap();
    // JSON has one NaN, and the wire has many.
    assert!(composed == sent.body() || json.contains("NaN"), "{sent} {json}");
    Some(sent)
}

/// All but the offsets, which a typed value no longer has.
fn gist(findings: &[Error]) -> Vec<String> {
    let gist = |f: &Error| format!("{:?} {} {} {}", f.kind(), f.path(), f.expected(), f.found());
    findings.iter().map(gist).collect()
}
