use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer};
use secs_runtime::Text;

use crate::excerpt::Excerpt;
use crate::load::Sources;
use crate::report::{Report, Severity};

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
        self.excerpt.as_ref().map(Excerpt::location)
    }

    /// Whether the schema can be used in spite of it.
    pub fn is_warning(&self) -> bool {
        self.severity == Severity::Warning
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = if self.is_warning() { Level::WARNING } else { Level::ERROR };
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(excerpt) = &self.excerpt {
            group = group.element(excerpt.element(AnnotationKind::Primary, None));
        }
        if let Some((excerpt, label)) = &self.related {
            group = group.element(excerpt.element(AnnotationKind::Context, Some(label)));
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        renderer.render(&[group])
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
