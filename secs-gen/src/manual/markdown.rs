//! The document as Markdown, in the dialect that GitHub and GitLab show.

use secs_runtime::Role;
use secs_schema::wording::printable;

use super::MARK;
use super::document::{Block, Document, Language, Line, Page, PageId, Span, Step, Table};
use crate::markdown::{escape, one_line};

pub fn files(document: &Document) -> Vec<(String, String)> {
    let file = |each: &Page| (each.id.markdown_file(), page(document, each));
    document.pages.iter().map(file).collect()
}

fn page(document: &Document, page: &Page) -> String {
    let mut parts = vec![format!("<!-- {MARK} -->")];
    if page.id != PageId::Front {
        parts.push(format!("[{}]({})", escape(&document.name), PageId::Front.markdown_file()));
    }
    parts.push(format!("# {}", escape(&page.title)));
    write(&mut parts, &page.blocks, 2);
    parts.join("\n\n") + "\n"
}

fn write(parts: &mut Vec<String>, blocks: &[Block], level: usize) {
    let hashes = "#".repeat(level);
    for block in blocks {
        parts.push(match block {
            Block::Section { anchor, key, title, .. } => {
                format!("<a id=\"{anchor}\"></a>\n\n{hashes} {}", escape(&format!("{key} {title}")))
            }
            Block::Heading(title) => format!("{hashes} {}", escape(title)),
            Block::Paragraph(spans) => line(spans),
            Block::Note(spans) => format!("> {}", line(spans)),
            Block::Facts(facts) => {
                lines(facts.iter().map(|(name, value)| format!("- **{name}:** {}", line(value))))
            }
            Block::Table(each) => table(each),
            Block::Listing(language, rows) => listing(*language, rows),
            Block::Beside(figures) => {
                for (caption, block) in figures {
                    parts.push(format!("**{caption}**"));
                    write(parts, std::slice::from_ref(block), level);
                }
                continue;
            }
            Block::Folded(title, _) => format!("**{}**", escape(title)),
            Block::Diagram(steps) => diagram(steps),
        });
        if let Block::Section { blocks, .. } | Block::Folded(_, blocks) = block {
            write(parts, blocks, level + 1);
        }
    }
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

fn line(spans: &[Span]) -> String {
    let mut line = String::new();
    for each in spans {
        let next = span(each);
        // In Markdown, `!` before a link would make it an image.
        if line.ends_with('!') && next.starts_with('[') {
            line.insert(line.len() - 1, '\\');
        }
        line += &next;
    }
    line.trim().into()
}

fn span(span: &Span) -> String {
    match span {
        Span::Text(text) | Span::Aside(text) => spaced(text),
        Span::Code(text) if text.is_empty() => String::new(),
        // A code span cannot hold these characters in a way that works both inside and outside a
        // table.
        Span::Code(text) if text.contains(['`', '|']) => spaced(text),
        Span::Code(text) => format!("`{}`", printable(text)),
        Span::Link(label, target) => {
            format!("[{}]({})", self::span(label), target.markdown_href())
        }
        Span::Badge(text, _) => format!("**{text}**"),
        Span::Break => "<br>".into(),
        Span::Folded(_, spans) => line(spans),
        Span::Indent(levels) => "&emsp;".repeat(*levels),
    }
}

/// Escapes text, and keeps a space at either end of it.
fn spaced(text: &str) -> String {
    let space = |is_there: bool| if is_there { " " } else { "" };
    let (before, after) = (text.starts_with(' '), text.ends_with(' ') && !text.trim().is_empty());
    format!("{}{}{}", space(before), escape(text), space(after))
}

fn table(table: &Table) -> String {
    let row = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let head = row(table.head.iter().map(ToString::to_string).collect());
    let rule = format!("{}|", "|---".repeat(table.head.len()));
    let body = table.rows.iter().enumerate().map(|(at, cells)| {
        let mut cells: Vec<_> = cells.iter().map(|cell| line(cell)).collect();
        if let Some(anchor) = table.anchors.get(at) {
            cells[0].insert_str(0, &format!("<a id=\"{anchor}\"></a>"));
        }
        row(cells)
    });
    lines([head, rule].into_iter().chain(body))
}

fn listing(language: Language, rows: &[Line]) -> String {
    let plain = |row: &Line| printable(row.iter().map(Span::plain).collect::<String>()).to_string();
    let content = lines(rows.iter().map(plain));
    let longest = content.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let language = match language {
        Language::Sml => "text",
        Language::Rust => "rust",
    };
    format!("{fence}{language}\n{content}\n{fence}")
}

fn diagram(steps: &[Step]) -> String {
    let name = |role| if role == Role::Host { "Host" } else { "Equipment" };
    let step = |step: &Step| {
        let (from, note) = (name(step.from), step.note.as_deref().map(mermaid));
        let Some(arrow) = &step.message else {
            return format!("    Note over {from}: {}", note.unwrap_or_default());
        };
        let (shaft, to) = (if arrow.is_reply { "-->>" } else { "->>" }, name(step.from.peer()));
        let note = note.map(|note| format!("<br/>{note}")).unwrap_or_default();
        format!("    {from}{shaft}{to}: {}{note}", mermaid(&arrow.label))
    };
    let head = "sequenceDiagram\n    participant Host\n    participant Equipment";
    format!("```mermaid\n{head}\n{}\n```", lines(steps.iter().map(step)))
}

/// Puts text on one line, and escapes every character that Mermaid could interpret.
fn mermaid(text: &str) -> String {
    let escape = |character: char| {
        if character.is_alphanumeric() || " ,.".contains(character) {
            character.to_string()
        } else {
            format!("#{};", u32::from(character))
        }
    };
    one_line(text).chars().map(escape).collect()
}
