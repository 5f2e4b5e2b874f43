//! A change to `tool.yaml`, or a new version of the generator, shows here as a diff to review.

#[test]
fn remote_command() {
    let source = secs_gen::Builder::new("tool.yaml").messages(["S2F21"]).generate().unwrap();
    insta::assert_snapshot!(source);
}
