//! Parses the start of a text as a trial, to detect its form. An unsupported form then gets one
//! error, instead of one for each message.

use secs_runtime::sml::{ParseError, ParseErrorKind};

use super::{Form, Options, log};

/// With this many errors and no body read, the text is in some other notation.
const MAX_ERRORS: usize = 20;

/// With at least this many names in place of values, and many in proportion to the bodies, the text
/// is a file of templates.
const TEMPLATES: usize = 5;

const IMPORT: &str = "not traffic; `secs import` reads it";

pub(super) struct Sample<'a> {
    text: &'a [u8],
    /// How many messages have a body, how many have a dot instead, and how many have neither.
    bodies: usize,
    closed: usize,
    titles: usize,
    errors: Vec<ParseError>,
}

impl<'a> Sample<'a> {
    /// Parses a sample. Unless `is_all` says that it is the whole input, a message that is
    /// truncated at its end is not counted.
    pub fn new(text: &'a [u8], is_all: bool, options: &Options) -> Self {
        let mut sample = Self { text, bodies: 0, closed: 0, titles: 0, errors: Vec::new() };
        let mut parser = log::parser(options);
        parser.push(text);
        if is_all {
            parser.finish();
        }
        while let Some(result) = parser.pull_reading(&mut |_| {}) {
            match result {
                Ok(reading) if !reading.message.body().is_empty() => sample.bodies += 1,
                Ok(reading) if reading.bare.is_none() => sample.closed += 1,
                Ok(reading) => {
                    let inspection = options.schema.inspect(&reading.message, None);
                    sample.titles += usize::from(!inspection.validation().is_ok());
                }
                Err(error) => sample.errors.push(error),
            }
        }
        sample
    }

    pub fn has_sml(&self) -> bool {
        self.bodies + self.closed > 0
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// The reason to refuse the text, if its form is not supported.
    pub fn refusal(&self, form: Form) -> Option<String> {
        let of_kind = |kind| self.errors.iter().filter(move |error| error.kind() == kind);
        let templates = of_kind(ParseErrorKind::Template).count();
        let foreign = of_kind(ParseErrorKind::Notation).next();
        if let Some(name) = self.library() {
            return Some(format!("this is a message library in {name}, {IMPORT}"));
        }
        // For messages that were written to be sent, each mistake is reported separately.
        if form != Form::Messages && templates >= TEMPLATES && templates * 4 >= self.bodies {
            return Some(format!("this is a file of SML templates, {IMPORT}"));
        }
        let unread = |name: &str| Some(format!("this is {name}, a form that is not read"));
        match foreign {
            _ if self.bodies > 0 => None,
            _ if self.is_table() => {
                Some("this is a table (CSV or TSV) with no column of message bodies".into())
            }
            _ if self.is_xml() => unread("XML other than SEMI E173's"),
            Some(_) if self.contains("Header (S") => {
                Some("this is Wireshark's view of packets; give the capture itself".into())
            }
            Some(error) if error.reason().contains("`L:") => unread("Hume's TSN"),
            Some(error) if self.closed == 0 || self.errors.len() > 1 => {
                Some(format!("this log's items are in a notation that is not read: {error}"))
            }
            _ if form == Form::Messages => None,
            _ if self.errors.len() >= MAX_ERRORS => {
                Some(format!("this is not SML that can be read: {}", self.errors[0]))
            }
            _ if self.titles >= MAX_ERRORS => unread("a log of headers without their bodies"),
            _ => None,
        }
    }

    fn lines(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let lines = self.text.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
        lines.filter(|line| !line.is_empty())
    }

    fn contains(&self, wanted: &str) -> bool {
        self.text.windows(wanted.len()).any(|window| window == wanted.as_bytes())
    }

    fn library(&self) -> Option<&'static str> {
        let is_template = |line: &[u8]| {
            let mut words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            matches!(
                (words.next(), words.next()),
                (Some([b'<', b'S', b'0'..=b'9', ..]), Some(b"P" | b"S"))
            )
        };
        if self.lines().any(|line| line.starts_with(b"<XCom") || is_template(line)) {
            return Some("XCom's form");
        }
        let has_root = self.contains("<SECSMessage>") || self.contains("<MessageList");
        (self.is_xml() && has_root).then_some("XML")
    }

    fn is_xml(&self) -> bool {
        let is_tagged = |line: &[u8]| line.starts_with(b"<") && line.ends_with(b">");
        self.lines().next().is_some_and(is_tagged) && self.contains("</")
    }

    /// Whether the first line is headings, and the second starts a row under them.
    fn is_table(&self) -> bool {
        let mut lines = self.lines();
        let (Some(first), Some(second)) = (lines.next(), lines.next()) else { return false };
        b",;\t".iter().any(|separator| {
            let cells = |line: &'a [u8]| line.split(move |byte| byte == separator);
            let is_heading = |cell: &[u8]| !cell.iter().any(u8::is_ascii_digit);
            cells(first).count() >= 3 && cells(first).all(is_heading) && cells(second).count() >= 3
        })
    }
}
