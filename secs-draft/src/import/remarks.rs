//! Errors and warnings about what could not be imported, or was guessed.

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    pub(super) line: usize,
    pub is_error: bool,
    pub text: String,
}

impl Remark {
    /// A remark whose text already says where it belongs.
    pub(super) fn new(is_error: bool, text: String) -> Self {
        Self { line: 0, is_error, text }
    }
}

#[derive(Default)]
pub struct Remarks(pub Vec<Remark>);

impl Remarks {
    pub fn add(&mut self, line: usize, is_error: bool, text: impl Into<String>) {
        self.0.push(Remark { line, is_error, text: text.into() });
    }

    pub fn warn(&mut self, line: usize, text: impl Into<String>) {
        self.add(line, false, text);
    }

    pub fn error(&mut self, line: usize, text: impl Into<String>) {
        self.add(line, true, text);
    }

    /// Takes in the remarks on a file that starts after line `before`.
    pub fn append(&mut self, file: Self, before: usize) {
        self.0.extend(file.0.into_iter().map(|each| Remark { line: before + each.line, ..each }));
    }
}
