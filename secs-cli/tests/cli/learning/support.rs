use secs_runtime::Encoding;
use secs_runtime::sml::Parser;
use secs_schema::Schema;

pub use crate::run::{Project, Run, repository, secs, secs_in};

impl Run {
    /// The output as a schema, which has to load without a warning.
    #[track_caller]
    pub fn schema(&self) -> Schema {
        let schema = Schema::from_bytes("output.yaml", self.stdout.as_bytes());
        let schema = schema.unwrap_or_else(|mistakes| panic!("{mistakes}\n{}", self.stderr));
        assert!(schema.warnings().is_empty(), "{}", schema.warnings());
        schema
    }

    /// The output without its comments, its first lines and its line breaks.
    pub fn outline(&self) -> String {
        let lines = self.stdout.lines().skip_while(|line| !line.is_empty());
        let words = lines.flat_map(|line| line.split("# ").next().unwrap().split_whitespace());
        words.collect::<Vec<_>>().join(" ")
    }
}

pub fn encoded(encoding: &str, text: &str) -> Vec<u8> {
    Encoding::from_name(encoding).unwrap().encode(text).unwrap().into_owned()
}

/// Every error and warning that `schema` finds in some SML.
pub fn findings(schema: &Schema, sml: &str) -> Vec<String> {
    let mut parser = Parser::new();
    parser.push(sml.as_bytes());
    parser.finish();
    let messages: Vec<_> = std::iter::from_fn(|| parser.pull()).map(Result::unwrap).collect();
    assert!(!messages.is_empty());
    let inspect = |parsed: secs_runtime::sml::Parsed| {
        let sender = parsed.sender();
        let found = schema.inspect(&parsed.into_message(), sender).validation().to_string();
        found.lines().map(String::from).collect::<Vec<_>>()
    };
    messages.into_iter().flat_map(inspect).collect()
}

#[track_caller]
pub fn assert_takes(schema: &Schema, sml: &str) {
    assert_eq!(findings(schema, sml), [""; 0]);
}

#[track_caller]
pub fn assert_refuses(schema: &Schema, sml: &str) {
    assert!(findings(schema, sml).iter().any(|finding| finding.starts_with("error")), "{sml}");
}
