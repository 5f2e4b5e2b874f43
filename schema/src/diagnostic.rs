use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer};
use secs_runtime::Text;

use crate::excerpt::Excerpt;
use crate::load::Sources;
use crate::report::{Report, Severity};

/// All errors and warnings found in a schema, in file order. They are displayed like rustc's
/// errors.
#[derive(Clone, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    omitted: usize,
}

/// One error or warning in a schema. It is displayed with its source line.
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
        // Control characters are escaped, because messages quote the schema and are printed to a
        // terminal.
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

    /// Iterates over the errors and warnings.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }

    /// Whether there are no errors and no warnings.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether the schema could not be opened at all, as opposed to having mistakes in it.
    pub fn is_unreadable(&self) -> bool {
        self.iter().any(|diagnostic| diagnostic.severity == Severity::Unreadable)
    }

    /// Returns the same text as `Display`, with colours for a terminal.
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

    /// Advice on how to fix the problem, if there is any.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The file, line and column. Lines and columns count from 1, and columns count characters.
    pub fn location(&self) -> Option<(&str, usize, usize)> {
        self.excerpt.as_ref().map(Excerpt::location)
    }

    /// Whether this is only a warning, which does not prevent the schema from loading.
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

// `unwrap` and `main` print errors with `Debug`, so `Debug` gives the same text as `Display`.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Diagnostics {}
