//! A page's content as HTML.

use super::diagram;
use super::escape::escape;
use crate::manual::document::{Block, Line, Page, Span, Table, Target, Tone};

pub struct Writer {
    /// Whether all the pages are in one file.
    pub is_whole: bool,
}

impl Writer {
    pub fn page(&self, page: &Page) -> String {
        let (id, title) = (page.id.stem(), escape(&page.title));
        let content = self.blocks(&page.blocks, 2);
        format!("<article id=\"page-{id}\">\n<h1>{title}</h1>\n{content}</article>\n")
    }

    fn href(&self, target: &Target) -> String {
        match (self.is_whole, &target.anchor) {
            (false, _) => target.html_href(),
            (true, Some(anchor)) => format!("#{anchor}"),
            (true, None) => format!("#page-{}", target.page.stem()),
        }
    }

    fn blocks(&self, blocks: &[Block], level: usize) -> String {
        blocks.iter().map(|block| self.block(block, level) + "\n").collect()
    }

    fn block(&self, block: &Block, level: usize) -> String {
        match block {
            Block::Section { anchor, key, title, blocks } => {
                let key = (!key.is_empty()).then(|| format!("<b>{}</b> ", escape(key)));
                let label = format!("{}{}", key.unwrap_or_default(), escape(title));
                let heading =
                    format!("<h{level}><a href=\"#{anchor}\">{}</a></h{level}>", label.trim());
                let content = self.blocks(blocks, level + 1);
                format!("<section id=\"{anchor}\">\n{heading}\n{content}</section>")
            }
            Block::Heading(title) => format!("<h{level}>{}</h{level}>", escape(title)),
            Block::Paragraph(spans) => format!("<p>{}</p>", self.line(spans)),
            Block::Note(spans) => format!("<p class=\"note\">{}</p>", self.line(spans)),
            Block::Facts(facts) => {
                let fact = |(name, value): &(_, Line)| {
                    format!("<div><dt>{name}</dt><dd>{}</dd></div>\n", self.line(value))
                };
                format!("<dl>\n{}</dl>", facts.iter().map(fact).collect::<String>())
            }
            Block::Table(table) => self.table(table),
            Block::Listing(_, rows) => {
                let rows: Vec<_> = rows.iter().map(|row| self.line(row)).collect();
                format!("<pre><code>{}</code></pre>", rows.join("\n"))
            }
            Block::Beside(figures) => {
                let figure = |(caption, block): &(_, Block)| {
                    let content = self.block(block, level);
                    format!("<figure><figcaption>{caption}</figcaption>\n{content}</figure>\n")
                };
                format!(
                    "<div class=\"beside\">\n{}</div>",
                    figures.iter().map(figure).collect::<String>()
                )
            }
            Block::Folded(title, blocks) => {
                let open = if self.is_whole { " open" } else { "" };
                let (title, content) = (escape(title), self.blocks(blocks, level + 1));
                format!("<details{open}>\n<summary>{title}</summary>\n{content}</details>")
            }
            Block::Diagram(steps) => diagram::svg(steps, |target| self.href(target)),
        }
    }

    fn table(&self, Table { kind, head, rows, anchors }: &Table) -> String {
        let head: String = head.iter().map(|title| format!("<th>{title}</th>")).collect();
        let cell = |cell: &Line| format!("<td>{}</td>", self.line(cell));
        let row = |(at, row): (usize, &Vec<Line>)| {
            let id = anchors.get(at).map(|anchor| format!(" id=\"{anchor}\"")).unwrap_or_default();
            format!("<tr{id}>{}</tr>\n", row.iter().map(cell).collect::<String>())
        };
        let rows: String = rows.iter().enumerate().map(row).collect();
        format!(
            "<table class=\"{kind}\">\n<thead><tr>{head}</tr></thead>\n<tbody>\n{rows}</tbody>\n</table>"
        )
    }

    fn line(&self, spans: &[Span]) -> String {
        spans.iter().map(|span| self.span(span)).collect()
    }

    fn span(&self, span: &Span) -> String {
        match span {
            Span::Text(text) => escape(text),
            Span::Code(text) => format!("<code>{}</code>", escape(text)),
            Span::Aside(text) => format!("<i>{}</i>", escape(text)),
            Span::Link(label, target) => {
                format!("<a href=\"{}\">{}</a>", self.href(target), self.span(label))
            }
            Span::Badge(text, tone) => {
                let class = match tone {
                    Tone::Good => "good",
                    Tone::Caution => "caution",
                    Tone::Bad => "bad",
                };
                format!("<mark class=\"{class}\">{text}</mark>")
            }
            Span::Break => "<br>".into(),
            Span::Folded(title, spans) => {
                let (title, content) = (escape(title), self.line(spans));
                format!("<details><summary>{title}</summary>{content}</details>")
            }
            Span::Indent(levels) => "&emsp;".repeat(*levels),
        }
    }
}
