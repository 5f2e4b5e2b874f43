use alloc::vec::Vec;
use core::fmt;

use crate::limits::MAX_FINDINGS;
use crate::{Error, ErrorKind, MessageId, Step};

/// Everything that is wrong or unusual in a value, in the order of the body.
///
/// It keeps up to [`MAX_FINDINGS`] errors and as many warnings, and displays one to a line.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct Validation {
    findings: Vec<Error>,
    errors: usize,
    warnings: usize,
    /// Whether it gathers a reply's verdicts, in place of what is wrong.
    wants_verdicts: bool,
}

impl Validation {
    /// Whether there are no errors. There may be warnings.
    #[inline]
    pub fn is_ok(&self) -> bool {
        self.errors == 0
    }

    /// Whether there is an error.
    #[inline]
    pub fn is_err(&self) -> bool {
        !self.is_ok()
    }

    /// The errors and the warnings together.
    pub fn findings(&self) -> &[Error] {
        &self.findings
    }

    /// The findings that stop a message from being encoded.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        self.findings.iter().filter(|finding| finding.kind() != ErrorKind::Warning)
    }

    /// The findings that do not stop a message from being encoded.
    pub fn warnings(&self) -> impl Iterator<Item = &Error> {
        self.findings.iter().filter(|finding| finding.kind() == ErrorKind::Warning)
    }

    /// The first error, if there is one.
    pub fn into_result(self) -> Result<(), Error> {
        self.errors().next().cloned().map_or(Ok(()), Err)
    }

    /// Returns the first error that makes encoding impossible, which is an exceeded limit.
    #[doc(hidden)]
    pub fn encodable(&self) -> Result<(), Error> {
        let limit = self.errors().find(|error| error.kind() == ErrorKind::Limit);
        limit.cloned().map_or(Ok(()), Err)
    }

    #[doc(hidden)]
    #[cold]
    pub fn push(&mut self, finding: Error) {
        if self.wants_verdicts {
            return;
        }
        let count = match finding.kind() {
            ErrorKind::Warning => &mut self.warnings,
            _ => &mut self.errors,
        };
        *count += 1;
        // Unchecked encoding relies on seeing every limit.
        if *count <= MAX_FINDINGS || finding.kind() == ErrorKind::Limit {
            self.findings.push(finding);
        }
    }

    #[cold]
    pub(crate) fn invalid(&mut self, expected: impl fmt::Display, found: impl fmt::Display) {
        self.push(Error::new(ErrorKind::Invalid, expected, found));
    }

    /// Creates a collector of acknowledge codes. It reuses validation, which already visits every
    /// code and records its path.
    pub(crate) fn of_verdicts() -> Self {
        Self { wants_verdicts: true, ..Self::default() }
    }

    #[inline(always)]
    pub(crate) fn wants_verdicts(&self) -> bool {
        self.wants_verdicts
    }

    #[cold]
    pub(crate) fn verdict(&mut self, is_success: bool, expected: &str, found: &dyn fmt::Display) {
        let kind = if is_success { ErrorKind::Warning } else { ErrorKind::Refused };
        self.findings.push(Error::new(kind, expected, found));
    }

    /// Runs `check`, and puts `step` before the path of whatever it finds.
    ///
    /// Paths are built only after a finding, so a valid value has no cost for them.
    #[doc(hidden)]
    #[inline(always)]
    pub fn within<T>(&mut self, step: impl Fn() -> Step, check: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.findings.len();
        let result = check(self);
        if self.findings.len() != start {
            self.prefix_from(start, step());
        }
        result
    }

    /// Where the next finding will go. With the two methods after it, this is [`Self::within`] for
    /// the codecs, which cannot have a closure between a constant and its rules.
    #[inline(always)]
    pub(crate) fn mark(&self) -> usize {
        self.findings.len()
    }

    #[inline(always)]
    pub(crate) fn in_field(&mut self, mark: usize, name: &'static str) {
        if self.mark() != mark {
            self.prefix_field(mark, name);
        }
    }

    #[inline(always)]
    pub(crate) fn in_element(&mut self, mark: usize, index: usize) {
        if self.mark() != mark {
            self.prefix_index(mark, index);
        }
    }

    /// Runs `check`, and gives `offset` to whatever it finds that has none.
    #[doc(hidden)]
    #[inline(always)]
    pub fn at<T>(&mut self, offset: usize, check: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.findings.len();
        let result = check(self);
        self.findings[start..].iter_mut().for_each(|finding| finding.set_offset(offset));
        result
    }

    // These two build the step out of line, which keeps each field's code short.
    #[cold]
    #[inline(never)]
    fn prefix_field(&mut self, start: usize, name: &'static str) {
        self.prefix_from(start, Step::Field(name.into()));
    }

    #[cold]
    #[inline(never)]
    fn prefix_index(&mut self, start: usize, index: usize) {
        self.prefix_from(start, Step::Index(index));
    }

    #[cold]
    fn prefix_from(&mut self, start: usize, step: Step) {
        self.findings[start..].iter_mut().for_each(|finding| finding.prefix(step.clone()));
    }

    #[doc(hidden)]
    #[inline]
    pub fn in_message(&mut self, id: MessageId) {
        self.findings.iter_mut().for_each(|finding| finding.set_message(id));
    }
}

impl fmt::Display for Validation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for finding in &self.findings {
            let warning = finding.kind() == ErrorKind::Warning;
            writeln!(f, "{}: {finding}", if warning { "warning" } else { "error" })?;
        }
        match self.errors + self.warnings - self.findings.len() {
            0 => Ok(()),
            more => writeln!(f, "and {more} more"),
        }
    }
}
