//! Any text as templates. It always makes a schema, which loads and generates Rust.

#![no_main]

use secs_runtime::Role;
use secs_schema::Schema;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok(text) = secs_schema::file_text(String::from_utf8_lossy(file).as_bytes()) else { return };
    let imported = secs_draft::import::import(&text, "fuzz.sml", Role::Host).unwrap();
    let yaml = &imported.text;
    assert!(!yaml.contains(|c: char| c.is_control() && c != '\n'), "{yaml:?}");
    let schema = Schema::from_bytes("fuzz.yaml", yaml.as_bytes()).unwrap();
    assert_eq!(schema.model().messages.len(), imported.messages);
    secs_gen::Builder::from_schema(schema).generate().unwrap();
});
