//! The line of source that a diagnostic points at.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Origin, Snippet};
use secs_runtime::Text;

use crate::load::Sources;
use crate::report::Span;

/// How much of a line is kept before and after the mistake, as a file may be one enormous line.
const KEPT: (usize, usize) = (1000, 200);

#[derive(Debug, Clone)]
pub struct Excerpt {
    path: String,
    line_number: usize,
    column: usize,
    /// The line and the range of the mistake in it. `None` if the mistake is too far into the line.
    shown: Option<(String, Range<usize>)>,
}

impl Excerpt {
    pub fn new(span: Span, sources: &Sources) -> Self {
        let (path, text) = sources.get(span.file);
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let start = boundary(span.start).unwrap_or(0);
        let (line_number, line_start) = sources.line_at(span.file, start);
        let before = &text[line_start..start];
        let after = &text[start..boundary(start + KEPT.1).unwrap_or(start)];
        let after = after.split('\n').next().unwrap_or_default();
        let length = boundary(span.end.clamp(start, start + after.len())).unwrap_or(start) - start;
        let shown = (before.len() <= KEPT.0).then(|| {
            let [before, marked, after] =
                [before, &after[..length], &after[length..]].map(replace_controls);
            (format!("{before}{marked}{after}"), before.len()..before.len() + marked.len())
        });
        let column = before.chars().count() + 1;
        Self { path: Text::from(path).to_string(), line_number, column, shown }
    }

    pub fn location(&self) -> (&str, usize, usize) {
        (&self.path, self.line_number, self.column)
    }

    pub fn element<'a>(&'a self, kind: AnnotationKind, label: Option<&'a str>) -> Element<'a> {
        let Some((line, range)) = &self.shown else {
            return Origin::path(&self.path).line(self.line_number).char_column(self.column).into();
        };
        let snippet = Snippet::source(line).path(&self.path).line_start(self.line_number);
        snippet.annotation(kind.span(range.clone()).label(label)).into()
    }
}

/// Replaces the non-ASCII control characters. Terminals act on them, and the renderer escapes only
/// the ASCII ones.
fn replace_controls(text: &str) -> String {
    text.replace(|c| matches!(c, '\u{80}'..='\u{9F}' | '\u{2028}' | '\u{2029}'), "\u{FFFD}")
}
