//! Turns each schema into `$OUT_DIR/<name>.rs`.

fn main() {
    secs_gen::Builder::new("tool.yaml").streams([1, 2, 6, 7]).build();
    secs_gen::Builder::new("oven.yaml").messages(["S6F11"]).build();
    secs_gen::Builder::new("recorded.yaml").build();
}
