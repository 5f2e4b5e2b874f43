//! secs-schema and secs-gen.

use std::path::{Path, PathBuf};

use secs_gen::{Builder, Error};
use secs_runtime::{Encoding, MessageId, Role};
use secs_schema::{Data, Diagnostic, Diagnostics, Inspection, JSON_SCHEMA, Label, Schema};

use crate::v0_1::{FOLDER, hex, raw};

fn line() -> Schema {
    Schema::load_in(FOLDER, "schemas/line").unwrap()
}

#[test]
fn loading() {
    let names: Vec<&'static str> = Schema::built_in().collect();
    assert!(
        ["standard", "gem", "gem-guide", "siplace", "c5200"].iter().all(|it| names.contains(it))
    );
    let schema = line();
    let (parent, files): (Schema, &[PathBuf]) = (schema.parent().unwrap().unwrap(), schema.files());
    assert_eq!((schema.name(), parent.name()), ("line", "base"));
    assert!(files.iter().any(|file| file.ends_with("base.yaml")) && parent.warnings().is_empty());
    assert!(serde_json::from_str::<Data>(JSON_SCHEMA).unwrap().get("$schema").is_some());

    let errors: Diagnostics = Schema::from_bytes("a.yaml", b"version: 1\nitemz: {}").unwrap_err();
    let error: &Diagnostic = errors.iter().next().unwrap();
    assert_eq!((error.location(), error.is_warning()), (Some(("a.yaml", 2_usize, 1_usize)), false));
    assert!(error.message().contains("itemz") && error.help().unwrap().contains("items"));
    assert!(errors.to_coloured_string().contains('\x1B') && !errors.is_unreadable());
    assert!(Schema::load(Path::new(FOLDER).join("missing.yaml")).unwrap_err().is_unreadable());
}

#[test]
fn interpreting() {
    let (schema, id) = (line(), MessageId::new(64, 2));
    let inspection: Inspection<'_> = schema.inspect(&raw("S64F2 <B 64> ."), Some(Role::Equipment));
    assert_eq!((inspection.name(), inspection.validation().is_ok()), (Some("SetZonesAck"), true));
    let labels: Vec<Label<'_>> = inspection.labels();
    for label in [labels[0], inspection.refusal().unwrap()] {
        assert_eq!((label.offset(), label.field(), label.item()), (0_usize, "zack", Some("ZACK")));
        assert_eq!((label.code_name(), &*label.to_string()), (Some("Too hot"), "zack: Too hot"));
    }
    let code = [("code", Data::Bare("64".into())), ("name", Data::Text("Too hot".into()))];
    let code = Data::Map(code.map(|(key, value)| (String::from(key), value)).into());
    assert_eq!(inspection.fields(Encoding::UTF8).unwrap().get("zack"), Some(&code));
    assert_eq!(serde_json::from_str::<Data>("[null]").unwrap(), Data::List(vec![Data::Null]));
    let composed = schema.compose(id, None, &Data::Text("Accepted".into()), Encoding::UTF8);
    assert_eq!(composed, Ok(hex("21 01 00")));
    let example = hex("01 01 01 02 A9 02 00 01 91 04 42 A1 00 00");
    assert_eq!(schema.sample(MessageId::new(64, 1), Role::Host), Some(example));
}

#[test]
fn generating() {
    let builder = Builder::from_schema(line());
    let source: String = builder.clone().messages(["S64F1"]).generate().unwrap();
    assert!(source.contains("struct SetZonesAck") && !source.contains("struct S64F3"));
    let missing = builder.clone().streams([1_u8]).generate();
    assert!(matches!(missing, Err(Error::NotInSchema(name)) if name.as_str() == "S1"));
    assert!(matches!(Builder::new("missing.yaml").generate(), Err(Error::Schema(_))));

    let folder = tempfile::tempdir().unwrap();
    let file: PathBuf = builder.clone().out_dir(folder.path()).try_build().unwrap();
    assert_eq!(file, folder.path().join("line.rs"));
    assert_eq!(std::fs::read_to_string(&file).unwrap(), builder.generate().unwrap());
    assert!(matches!(builder.out_dir(file).try_build(), Err(Error::Write(..))));
    let io = std::io::Error::other("");
    let _ = [Error::NoOutDir, Error::Write(PathBuf::new(), io), Diagnostics::default().into()];
}
