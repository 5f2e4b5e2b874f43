//! Generates the dialects that the `generated` target compares with the interpreter.

use secs_gen::Builder;

fn main() {
    Builder::new("gem").build();
    for fixture in ["choices", "forms", "items", "names", "overlay", "shapes"] {
        Builder::new(format!("../tests/fixtures/{fixture}.yaml")).build();
    }
}
