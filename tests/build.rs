//! Generates every built-in dialect, every fixture, the schemas that the docs use and some random
//! ones, and a test of the Rust in the manuals.

mod random_dictionary;
#[path = "released/0.1/build.rs"]
mod v0_1;
#[path = "released/0.1-gem/build.rs"]
mod v0_1_gem;

use std::env;
use std::error::Error;
use std::path::PathBuf;

use secs_gen::{Builder, manual, output};
use secs_schema::Schema;

/// To keep the build short, the catalogue's snippets are compiled in `siplace` and not in these,
/// unless the variable is set.
const REPEATS: [&str; 4] = ["standard", "gem", "c5200", "e5"];
const ALL_SNIPPETS: &str = "SECS_ALL_SNIPPETS";

/// These fixtures inherit the catalogue. Only stream 64 and these messages of it are compiled.
const OVERLAYS: [&str; 2] = ["etcher", "reflow"];
const INHERITED: [&str; 3] = ["S1F1", "S2F41", "S6F11"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=fixtures");
    println!("cargo::rerun-if-env-changed={ALL_SNIPPETS}");
    v0_1::generate();
    v0_1_gem::generate();
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
    Builder::new("../examples/tool.yaml").streams([1, 2]).build();
    Builder::new("../examples/site.yaml").messages(["S2F21"]).build();
    let oven = Builder::new("../examples/oven.yaml").messages(INHERITED).serde(true);
    let hot_oven = Builder::new("data/hot-oven.yaml").messages(INHERITED).messages(["S2F15"]);
    hot_oven.serde(true).extern_path(oven.clone(), "super::oven").build();
    oven.build();
    Builder::new("data/tolerant.yaml").extern_path("gem", "crate::gem").build();
    Builder::new("data/scripted.yaml").messages(["S6F12"]).build();
    for seed in 0..4 {
        let (name, yaml) = (format!("random-{seed}.yaml"), random_dictionary::yaml(seed));
        let schema = Schema::from_bytes(&name, yaml.as_bytes())?;
        Builder::from_schema(schema).messages(["S6F12"]).serde(true).build();
        output::write_files(&folder, [(name, yaml)])?;
    }
    let mut paths: Vec<_> = Schema::built_in().map(PathBuf::from).collect();
    for fixture in std::fs::read_dir("fixtures")? {
        paths.push(fixture?.path());
    }
    let mut tests = String::new();
    for path in paths {
        let schema = Schema::load(&path)?;
        tests += &snippet_test(&schema);
        let is_overlay = OVERLAYS.contains(&schema.name());
        let serde = ["names", "furnace"].contains(&schema.name());
        let is_e5 = schema.name() == "e5";
        let mut builder = Builder::from_schema(schema).serde(serde);
        if is_e5 {
            builder = builder.extern_path("standard", "crate::standard");
        }
        if is_overlay { builder.streams([64]).messages(INHERITED) } else { builder }.build();
    }
    Ok(output::write_files(&folder, [("manual-snippets.rs", tests)])?)
}

/// One test for a dialect, with each snippet in the macro of `conformance/snippets.rs`.
fn snippet_test(schema: &Schema) -> String {
    let name = manual::module_name(schema.model());
    let is_repeat = REPEATS.contains(&name.as_str()) && env::var_os(ALL_SNIPPETS).is_none();
    let is_repeat = is_repeat || OVERLAYS.contains(&name.as_str());
    let messages =
        schema.model().messages.iter().filter(|message| !is_repeat || message.id.stream() >= 64);
    if messages.clone().count() == 0 {
        return String::new();
    }
    let mut test = format!("#[test]\nfn {name}() {{\nuse secs_tests::{name};\n");
    let all_examples = manual::Examples::new(schema);
    for message in messages {
        let examples = all_examples.of(message);
        assert!(!examples.is_empty(), "{name} shows no example of {}", message.id);
        for example in examples {
            let manual::Snippet { build, send } = example.rust.expect("every example has its Rust");
            let bytes = example.message.body();
            let (value, names) = (format!("{{\n{build}\nmessage\n}}"), "message, link, responder");
            test += &format!("snippet!({bytes:?}, {value}, {names}, {{ {send} }});\n");
        }
    }
    test + "}\n"
}
