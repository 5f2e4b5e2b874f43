//! Any bytes as tables, with 0x1C between files. One that starts with `<` is the XML of a sheet.
//! Those that are not refused make a schema, which loads and generates Rust.

#![no_main]

use std::io::{Cursor, Write};

use secs_draft::import::{Importer, Options};
use secs_runtime::Role;
use secs_schema::Schema;
use zip::write::SimpleFileOptions;

libfuzzer_sys::fuzz_target!(|files: &[u8]| {
    let mut importer = Importer::new(Options { role: Role::Host, encoding: None, hex_bytes: None });
    let names = ["SVID.csv", "alarms.csv", "reports.csv", "commands.csv"];
    for (file, name) in files.split(|byte| *byte == 0x1C).zip(names) {
        let book = file.starts_with(b"<").then(|| workbook(file));
        let _refusal = importer.add(name, book.as_deref().unwrap_or(file));
    }
    let imported = match importer.finish() {
        Ok(imported) => imported,
        Err(why) => return assert!(why.contains("found no templates"), "{why}"),
    };
    let yaml = &imported.text;
    assert!(!yaml.contains(|c: char| c.is_control() && c != '\n'), "{yaml:?}");
    let schema = Schema::from_bytes("fuzz.yaml", yaml.as_bytes()).unwrap();
    // The parent's own messages would take nearly all of the time.
    let alone = yaml.replacen("\nextends: gem\n", "\nextends: gem\nonly: [S2F41, S2F42]\n", 1);
    let schema = Schema::from_bytes("fuzz.yaml", alone.as_bytes()).unwrap_or(schema);
    secs_gen::Builder::from_schema(schema).generate().unwrap();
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
