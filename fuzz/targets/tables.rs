//! Any bytes as tables, with 0x1C between files. One that starts with `<` is the XML of a sheet.
//! Those that are not refused make a schema, which loads and generates Rust.

#![no_main]

use std::io::{Cursor, Write};

use secs_draft::import::{Importer, Options};
use secs_runtime::Role;
use secs_schema::Schema;
use zip::write::SimpleFileOptions;

/// It has rows to lay the tables over, and loads far faster than `gem`.
const PARENT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/seeds/parent.yaml");

libfuzzer_sys::fuzz_target!(|files: &[u8]| {
    let importer = Importer::new(Options { role: Role::Host, encoding: None, hex_bytes: None });
    let mut importer = importer.extending(Some(PARENT.into()));
    let names = ["SVID.csv", "alarms.csv", "reports.csv", "commands.csv"];
    for (file, name) in files.split(|byte| *byte == 0x1C).zip(names) {
        let book = file.starts_with(b"<").then(|| workbook(file));
        let _refusal = importer.add(name, book.as_deref().unwrap_or(file));
    }
    let imported = match importer.finish() {
        Ok(imported) => imported,
        Err(why) => {
            return assert!(why.contains("no templates") || why.contains("extend"), "{why}");
        }
    };
    let yaml = &imported.text;
    assert!(!yaml.contains(|c: char| c.is_control() && c != '\n'), "{yaml:?}");
    let schema = Schema::from_bytes("fuzz.yaml", yaml.as_bytes()).unwrap();
    // Generating takes far longer than all the rest.
    if yaml.len() % 16 == 0 {
        secs_gen::Builder::from_schema(schema).generate().unwrap();
    }
});

fn workbook(sheet: &[u8]) -> Vec<u8> {
    let link = |kind, target| {
        let attributes = format!(r#"Id="s" Type="/relationships/{kind}" Target="{target}""#);
        format!("<Relationships><Relationship {attributes}/></Relationships>").into_bytes()
    };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [
        ("_rels/.rels", &*link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/s.xml")),
        ("xl/workbook.xml", br#"<workbook><sheets><sheet name="S" r:id="s"/></sheets></workbook>"#),
        ("xl/sharedStrings.xml", b"<sst><si><t>Name</t></si></sst>"),
        ("xl/worksheets/s.xml", &[b"<worksheet>", sheet, b"</worksheet>"].concat()),
    ] {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
