//! Mistakes as the passes find them, before they are matched to lines of source.

use std::collections::HashSet;

/// Mistakes beyond this number are counted but not stored, so that a very bad file fails quickly.
pub const MAX_MISTAKES: usize = 1000;

/// The most pairs of characters that are compared in search of suggestions.
const MAX_COMPARED: usize = 200_000_000;

/// The longest name that gets a suggestion.
const LONGEST: usize = 64;

/// A run of bytes in one source file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
    /// The schema that was asked for could not be opened.
    Unreadable,
}

#[derive(Debug)]
pub struct Mistake {
    pub severity: Severity,
    pub span: Option<Span>,
    pub message: String,
    pub help: Option<String>,
    /// A second location that is related to the mistake, with its label.
    pub related: Option<(Span, &'static str)>,
}

#[derive(Debug, Default)]
pub struct Report {
    pub mistakes: Vec<Mistake>,
    pub omitted: usize,
    /// The mistakes reported so far. Aliases and shared definitions are visited more than once, and
    /// would otherwise be reported twice.
    seen: HashSet<(Option<Span>, String)>,
    errors: usize,
    compared: usize,
}

/// Adds to the mistake that was just reported.
pub struct Reported<'a>(Option<&'a mut Mistake>, &'a mut usize);

impl Report {
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> Reported<'_> {
        self.add(Severity::Error, Some(span), message.into())
    }

    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> Reported<'_> {
        self.add(Severity::Warning, Some(span), message.into())
    }

    pub fn add(&mut self, severity: Severity, span: Option<Span>, message: String) -> Reported<'_> {
        self.errors += usize::from(severity != Severity::Warning);
        if self.mistakes.len() == MAX_MISTAKES {
            self.omitted += 1;
            return Reported(None, &mut self.compared);
        }
        if !self.seen.insert((span, message.clone())) {
            return Reported(None, &mut self.compared);
        }
        self.mistakes.push(Mistake { severity, span, message, help: None, related: None });
        Reported(self.mistakes.last_mut(), &mut self.compared)
    }

    /// Copies the mistakes of `other` whose message starts with `prefix`.
    pub fn adopt(&mut self, other: Self, prefix: &str) {
        for mistake in other.mistakes.into_iter().filter(|each| each.message.starts_with(prefix)) {
            self.add(mistake.severity, mistake.span, mistake.message);
        }
    }

    /// Like [`closest`], but returns `None` once the `MAX_COMPARED` budget is used up.
    pub fn closest<S: AsRef<str>>(
        &mut self,
        written: &str,
        names: impl IntoIterator<Item = S>,
    ) -> Option<S> {
        closest_within(written, names, &mut self.compared)
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// The number of errors so far. A pass compares two counts to tell whether a step failed.
    pub fn error_count(&self) -> usize {
        self.errors
    }
}

impl Reported<'_> {
    /// Gives advice, unless a suggestion is there already.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        if let Some(mistake) = &mut self.0 {
            mistake.help.get_or_insert_with(|| help.into());
        }
        self
    }

    pub fn suggest<S: AsRef<str>>(self, written: &str, names: impl IntoIterator<Item = S>) -> Self {
        match self.0.as_ref().and_then(|_| closest_within(written, names, self.1)) {
            Some(name) => self.help(format!("did you mean `{}`?", name.as_ref())),
            None => self,
        }
    }

    /// Suggests the nearest of a few fixed words, or else lists them.
    pub fn choices(self, written: &str, words: &[&str]) -> Self {
        let list = format!("expected one of `{}`", words.join("`, `"));
        self.suggest(written, words).help(list)
    }

    pub fn related(mut self, span: Span, label: &'static str) -> Self {
        if let Some(mistake) = &mut self.0 {
            mistake.related = (mistake.span != Some(span)).then_some((span, label));
        }
        self
    }
}

fn closest_within<S: AsRef<str>>(
    written: &str,
    names: impl IntoIterator<Item = S>,
    compared: &mut usize,
) -> Option<S> {
    let names = (*compared < MAX_COMPARED).then_some(names)?.into_iter();
    let each = written.len().clamp(4, LONGEST).pow(2);
    closest(written, names.inspect(|_| *compared = compared.saturating_add(each)))
}

/// The name that `written` is most likely a misspelling of.
pub fn closest<S: AsRef<str>>(written: &str, names: impl IntoIterator<Item = S>) -> Option<S> {
    if written.len() > LONGEST {
        return None;
    }
    let written = written.to_lowercase();
    // A word of one or two letters is one edit away from nearly any other.
    let tolerance = written.len() / 3;
    names
        .into_iter()
        .filter(|name| name.as_ref().len().abs_diff(written.len()) <= tolerance)
        .map(|name| (strsim::osa_distance(&written, &name.as_ref().to_lowercase()), name))
        .filter(|(distance, _)| *distance <= tolerance)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, name)| name)
}
