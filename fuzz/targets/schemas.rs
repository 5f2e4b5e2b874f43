//! Any file as a schema. One that loads gives valid samples, a manual and Rust that parses.

#![no_main]

use libfuzzer_sys::Corpus;
use secs_gen::diff::Diff;
use secs_gen::manual::{Format, Manual};
use secs_runtime::{Encoding, RawMessage, Role};
use secs_schema::{Data, Diagnostics, Schema};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/fixtures/fuzzed.yaml");

/// The parents and add-ons that are allowed. Others would be slow, or be any file on this machine.
const PARENTS: [&str; 4] = [
    "extends: shapes.yaml\n",
    "extends: items.yaml\n",
    "include: items.yaml\n",
    "include: [forms.yaml, choices.yaml]\n",
];

libfuzzer_sys::fuzz_target!(|yaml: &[u8]| -> Corpus {
    let text = secs_schema::file_text(yaml).unwrap_or_default();
    let is_allowed = |(at, _)| PARENTS.iter().any(|parent| text[at..].starts_with(parent));
    if !text.match_indices("extends").chain(text.match_indices("include")).all(is_allowed) {
        return Corpus::Reject;
    }
    match Schema::from_bytes(PATH, yaml) {
        Ok(schema) => check(schema),
        Err(mistakes) => {
            assert!(mistakes.iter().any(|mistake| !mistake.is_warning()));
            check_text(&mistakes);
        }
    }
    Corpus::Keep
});

fn check_text(diagnostics: &Diagnostics) {
    let text = diagnostics.to_string();
    assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
}

fn check(schema: Schema) {
    check_text(schema.warnings());
    for message in &schema.model().messages {
        for sender in [Role::Host, Role::Equipment] {
            // Large samples are slow, and show nothing that small ones do not.
            if let Some(body) = schema.sample(message.id, sender).filter(|body| body.len() < 10_000)
            {
                check_sample(&schema, &RawMessage::new(message.id, false, body), sender);
            }
        }
    }
    let changes = Diff::new(schema.model(), schema.model()).changes;
    assert!(changes.is_empty(), "{changes:?}");
    check_manual(&schema);
    let source = secs_gen::Builder::from_schema(schema).serde(true).generate().unwrap();
    syn::parse_file(&source).unwrap_or_else(|error| panic!("{error} in {source}"));
}

fn check_manual(schema: &Schema) {
    let manual = Manual::new(schema).unwrap();
    for format in [Format::Html, Format::Markdown] {
        let files = manual.files(format);
        assert!(files.iter().any(|(name, _)| name == format.front_page()));
        // One of the seeds has this tag in its prose.
        let mut pages = files.iter().filter(|(name, _)| name.ends_with(".html"));
        assert!(!pages.any(|(_, page)| page.contains("<blink")));
    }
}

fn check_sample(schema: &Schema, sample: &RawMessage, sender: Role) {
    let inspection = schema.inspect(sample, Some(sender));
    assert!(inspection.validation().is_ok(), "{sample}: {}", inspection.validation());
    let json = serde_json::to_string(&inspection.fields(Encoding::UTF8)).unwrap();
    let fields: Data = serde_json::from_str(&json).unwrap();
    let body = schema.compose(sample.id(), Some(sender), &fields, Encoding::UTF8).unwrap();
    let again = schema.inspect(&RawMessage::new(sample.id(), false, body), Some(sender));
    assert_eq!(again.fields(Encoding::UTF8), inspection.fields(Encoding::UTF8), "{sample}");
}
