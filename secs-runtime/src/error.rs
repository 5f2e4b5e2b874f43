use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use crate::MessageId;
use crate::limits::{MAX_DEPTH, MAX_ITEMS};

/// Something wrong with a body or a value: where it is, what was expected and what was found.
///
/// It displays as `S2F33 reports[2].vids[0] at byte 41: expected U4, found A[3]`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

// Boxed, so that a `Result` is hardly larger than its value.
#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: Option<MessageId>,
    path: Vec<Step>,
    offset: Option<usize>,
    expected: String,
    found: String,
}

/// The class of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes are not SECS-II.
    Malformed,
    /// The bytes are SECS-II, but not in a structure or format that the type can hold.
    Mismatch,
    /// One of the [limits](crate::limits) was exceeded.
    Limit,
    /// The value breaks a rule of the schema, such as a range or a length.
    Invalid,
    /// The value is allowed but unusual, such as a code that the schema does not list.
    Warning,
    /// A reply's code is not a success. Only [`accepted`](crate::ack::Acknowledgement) gives this.
    Refused,
}

/// One step of the path from a message to a value in it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// A record's field or a `one_of`'s variant, by its name in the schema.
    Field(Cow<'static, str>),
    /// An element of a list or an array, counted from zero.
    Index(usize),
}

impl Error {
    #[doc(hidden)]
    #[cold]
    pub fn new(kind: ErrorKind, expected: impl fmt::Display, found: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            kind,
            message: None,
            path: Vec::new(),
            offset: None,
            expected: expected.to_string(),
            found: found.to_string(),
        }))
    }

    /// For a list inside [`MAX_DEPTH`] others.
    #[doc(hidden)]
    #[cold]
    pub fn too_deep() -> Self {
        Self::new(ErrorKind::Limit, format_args!("lists nested at most {MAX_DEPTH} deep"), "more")
    }

    /// For a body of more than [`MAX_ITEMS`].
    #[cold]
    pub(crate) fn too_many_items() -> Self {
        Self::new(ErrorKind::Limit, format_args!("at most {MAX_ITEMS} items in a body"), "more")
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The message that it is in.
    pub fn message(&self) -> Option<MessageId> {
        self.0.message
    }

    /// The path from the message to the value. It is empty for the body as a whole.
    pub fn steps(&self) -> &[Step] {
        &self.0.path
    }

    /// The [steps](Self::steps) as text, such as `reports[2].vids[0]`.
    pub fn path(&self) -> String {
        Path(self.steps()).to_string()
    }

    /// The offset of the item in the body, if the error came from bytes.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// What should have been there.
    pub fn expected(&self) -> &str {
        &self.0.expected
    }

    /// What was there.
    pub fn found(&self) -> &str {
        &self.0.found
    }

    #[doc(hidden)]
    pub fn at(mut self, offset: usize) -> Self {
        self.set_offset(offset);
        self
    }

    #[doc(hidden)]
    #[cold]
    pub fn within(mut self, step: Step) -> Self {
        self.prefix(step);
        self
    }

    #[doc(hidden)]
    #[cold]
    pub fn in_message(mut self, id: MessageId) -> Self {
        self.set_message(id);
        self
    }

    #[doc(hidden)]
    pub fn without_offset(mut self) -> Self {
        self.0.offset = None;
        self
    }

    /// Keeps an offset that is already there, as the innermost is the most exact.
    pub(crate) fn set_offset(&mut self, offset: usize) {
        self.0.offset.get_or_insert(offset);
    }

    pub(crate) fn set_message(&mut self, id: MessageId) {
        self.0.message = Some(id);
    }

    pub(crate) fn prefix(&mut self, step: Step) {
        self.0.path.insert(0, step);
    }
}

struct Path<'a>(&'a [Step]);

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, step) in self.0.iter().enumerate() {
            match step {
                Step::Field(name) if position == 0 => f.write_str(name)?,
                Step::Field(name) => write!(f, ".{name}")?,
                Step::Index(index) => write!(f, "[{index}]")?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut gap = "";
        if let Some(id) = self.message() {
            write!(f, "{id}")?;
            gap = " ";
        }
        if !self.steps().is_empty() {
            write!(f, "{gap}{}", Path(self.steps()))?;
            gap = " ";
        }
        if let Some(offset) = self.offset() {
            write!(f, "{gap}at byte {offset}")?;
            gap = " ";
        }
        let colon = if gap.is_empty() { "" } else { ": " };
        write!(f, "{colon}expected {}, found {}", self.expected(), self.found())
    }
}

// `unwrap` and `main` print the `Debug` form, so it uses the readable `Display` text.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind())
    }
}

impl core::error::Error for Error {}
