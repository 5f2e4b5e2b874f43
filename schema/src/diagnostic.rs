use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use secs_runtime::Text;

use crate::load::Sources;
use crate::report::{Report, Severity, Span};

/// Every mistake found in a schema, in the order of its files. It displays as rustc's errors do.
#[derive(Clone, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    omitted: usize,
}

/// One mistake in a schema. It displays with its line of source.
#[derive(Debug, Clone)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    help: Option<String>,
    excerpt: Option<Excerpt>,
    related: Option<(Excerpt, &'static str)>,
}

#[derive(Debug, Clone)]
struct Excerpt {
    path: String,
    line_number: usize,
    line: String,
    range: Range<usize>,
}

impl Diagnostics {
    pub(crate) fn new(mut report: Report, sources: &Sources) -> Self {
        report.mistakes.sort_by_key(|mistake| mistake.span);
        // Messages quote the schema, and end up on a terminal.
        let printable = |text: String| Text::from(text).to_string();
        let list = report.mistakes.into_iter().map(|mistake| Diagnostic {
            severity: mistake.severity,
            message: printable(mistake.message),
            help: mistake.help.map(printable),
            excerpt: mistake.span.map(|span| Excerpt::new(span, sources)),
            related: mistake.related.map(|(span, label)| (Excerpt::new(span, sources), label)),
        });
        Self { list: list.collect(), omitted: report.omitted }
    }

    /// The mistakes.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether the schema could not be opened at all, as opposed to having mistakes in it.
    pub fn is_unreadable(&self) -> bool {
        self.iter().any(|diagnostic| diagnostic.severity == Severity::Unreadable)
    }

    /// The text that it displays as, with a terminal's colours.
    pub fn to_coloured_string(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let mut parts: Vec<_> = self.iter().map(|each| each.render(renderer)).collect();
        if self.omitted > 0 {
            parts.push(format!("and {} more", self.omitted));
        }
        parts.join("\n\n")
    }
}

impl Diagnostic {
    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to put it right.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The file, line and column. Lines and columns count from 1, and columns count characters.
    pub fn location(&self) -> Option<(&str, usize, usize)> {
        let Excerpt { path, line_number, line, range } = self.excerpt.as_ref()?;
        Some((path, *line_number, line[..range.start].chars().count() + 1))
    }

    /// Whether the schema can be used in spite of it.
    pub fn is_warning(&self) -> bool {
        self.severity == Severity::Warning
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = if self.is_warning() { Level::WARNING } else { Level::ERROR };
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(excerpt) = &self.excerpt {
            let mark = AnnotationKind::Primary.span(excerpt.range.clone());
            group = group.element(excerpt.snippet().annotation(mark));
        }
        if let Some((excerpt, label)) = &self.related {
            let mark = AnnotationKind::Context.span(excerpt.range.clone()).label(*label);
            group = group.element(excerpt.snippet().annotation(mark));
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        renderer.render(&[group])
    }
}

impl Excerpt {
    /// What is kept of a line after the mistake, as a file may be one enormous line.
    const TRAILING: usize = 200;

    fn new(span: Span, sources: &Sources) -> Self {
        let (path, text) = sources.get(span.file);
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let start = boundary(span.start).unwrap_or(0);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let line_end = boundary(line_end.min(start + Self::TRAILING)).unwrap_or(start);
        let end = boundary(span.end.clamp(start, line_end)).unwrap_or(start);
        Self {
            path: Text::from(path).to_string(),
            line_number: text.as_bytes()[..start].iter().filter(|&&byte| byte == b'\n').count() + 1,
            line: text[line_start..line_end].into(),
            range: start - line_start..end - line_start,
        }
    }

    fn snippet<T: Clone>(&self) -> Snippet<'_, T> {
        Snippet::source(&self.line).path(&self.path).line_start(self.line_number)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

// `unwrap` and `main` show the debug form, so it reads as well as the other.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Diagnostics {}
