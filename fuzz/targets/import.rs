//! Any bytes as templates and libraries, with 0x1C between files. Those that are not refused make a
//! schema, which loads and generates Rust.

#![no_main]

use secs_draft::import::{Importer, Options};
use secs_runtime::Role;
use secs_schema::Schema;

libfuzzer_sys::fuzz_target!(|files: &[u8]| {
    let mut importer = Importer::new(Options { role: Role::Host, encoding: None, hex_bytes: None });
    for file in files.split(|byte| *byte == 0x1C) {
        let _refusal = importer.add("fuzz.sml", file);
    }
    let imported = match importer.finish() {
        Ok(imported) => imported,
        Err(why) => return assert!(why.contains("found no templates"), "{why}"),
    };
    let yaml = &imported.text;
    assert!(!yaml.contains(|c: char| c.is_control() && c != '\n'), "{yaml:?}");
    let schema = Schema::from_bytes("fuzz.yaml", yaml.as_bytes()).unwrap();
    assert_eq!(schema.model().messages.len(), imported.messages);
    secs_gen::Builder::from_schema(schema).generate().unwrap();
});
