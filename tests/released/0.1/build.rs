//! A build script's part. `generated.rs` includes what it writes.

pub fn generate() {
    let folder = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("0.1");
    for name in [
        "choices.yaml",
        "forms.yaml",
        "items.yaml",
        "line",
        "names.yaml",
        "overlay.yaml",
        "shapes.yaml",
    ] {
        let builder = secs_gen::Builder::new(format!("released/0.1/schemas/{name}"));
        builder.serde(name == "names.yaml").out_dir(&folder).build();
    }
}
