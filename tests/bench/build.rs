//! Generates the workloads' messages twice: in their exact formats, and as `gem` has them. And a
//! tool with a dictionary.

use secs_gen::Builder;

fn main() {
    Builder::new("workloads.yaml").build();
    Builder::new("line.yaml").messages(["S6F11"]).build();
    Builder::new("gem")
        .messages(["S1F1", "S2F30", "S2F33", "S2F41", "S6F1", "S6F11", "S7F3"])
        .build();
}
