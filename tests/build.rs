//! Generates every built-in dialect, every fixture, and the schema that the docs use.

use secs_gen::Builder;
use secs_schema::Schema;

fn main() -> std::io::Result<()> {
    Schema::built_in().for_each(|name| Builder::new(name).build());
    Builder::new("../examples/tool.yaml").streams([1, 2]).build();
    println!("cargo::rerun-if-changed=fixtures");
    for fixture in std::fs::read_dir("fixtures")? {
        let path = fixture?.path();
        Builder::new(&path).serde(path.ends_with("names.yaml")).build();
    }
    Ok(())
}
