//! A build script's part. `mod.rs` includes what it writes.

use secs_gen::Builder;

pub fn generate() {
    let folder = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("0.1-gem");
    let builder = |name: &str| {
        Builder::new(format!("released/0.1-gem/schemas/{name}.yaml"))
            .messages(["S1F13", "S2F25", "S2F41", "S5F1", "S6F1", "S6F11", "S64F1"])
            .serde(true)
            .out_dir(&folder)
    };
    builder("kiln").build();
    builder("hot-kiln").extern_path(builder("kiln"), "super::kiln").build();
}
