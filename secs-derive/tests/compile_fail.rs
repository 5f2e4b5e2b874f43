//! What the derives say about mistakes. To accept new wording: `TRYBUILD=overwrite cargo test`.

#[test]
fn errors_point_at_the_mistake() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}
