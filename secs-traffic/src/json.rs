use std::fmt;
use std::sync::Arc;

use secs_runtime::Encoding;
use secs_schema::Schema;

use crate::meaning::Follower;
use crate::read::{Form, Options};
use crate::replay::{Entries, Entry};
use crate::report::{Checked, Output, Printer};

/// Writes and reads the JSON of `secs decode` and `secs encode`, for one conversation.
///
/// ```
/// use secs_runtime::RawMessage;
/// use secs_schema::Schema;
/// use secs_traffic::Json;
///
/// let mut json = Json::new(Schema::load("gem")?);
/// let refusal: RawMessage = "S2F16 <B 2>".parse()?;
/// assert!(json.write(refusal.clone()).contains(r#""fields":{"eac":{"code":2,"name":"Busy"}}"#));
///
/// for entry in json.read(r#"{"message": "S2F16", "fields": {"eac": "Busy"}}"#) {
///     assert_eq!(entry?.message(), &refusal);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Json {
    options: Options,
    follower: Follower,
}

impl Json {
    /// Creates a converter that names and validates messages with this schema.
    pub fn new(schema: impl Into<Arc<Schema>>) -> Self {
        Self { options: Options::new(Form::Json, schema.into()), follower: Follower::new(None) }
    }

    /// Sets the encoding of the tool's `A` items. The default is UTF-8.
    pub fn encoding(self, encoding: Encoding) -> Self {
        let encoding = Some(encoding);
        Self { options: Options { encoding, ..self.options }, follower: Follower::new(encoding) }
    }

    /// Returns a message as one line of JSON, without a line ending. Earlier messages, such as
    /// report definitions, are used to name its values.
    pub fn write(&mut self, message: impl Into<Entry>) -> String {
        let (Entry(recorded), mut line) = (message.into(), Vec::new());
        let checked = Checked::following(&self.options.schema, &recorded, &mut self.follower);
        let printer = Printer::new(Output::Json, self.options.encoding);
        printer.message(&mut line, &checked).expect("a vector takes any bytes");
        line.pop();
        String::from_utf8(line).expect("JSON is UTF-8")
    }

    /// Reads one message from each JSON object in `text`.
    pub fn read<'a>(&self, text: &'a str) -> Entries<'a> {
        Entries::new(text.as_bytes(), self.options.clone())
    }
}

impl fmt::Debug for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Json").field("schema", &self.options.schema.name()).finish_non_exhaustive()
    }
}
