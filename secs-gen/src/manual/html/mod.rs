//! The document as a site that opens from disk: no network, and a script only for search.
//!
//! `blocks` writes a page's content, with `diagram` for its sequences. This file puts the
//! navigation around each page, and adds the assets and the search index.

mod blocks;
mod diagram;
mod escape;

use blocks::Writer;
use escape::escape;
use secs_schema::wording::printable;
use serde_json::json;

use super::MARK;
use super::document::{Block, Document, Entry, Page, PageId};

/// The file that holds all pages, for printing or saving as a PDF.
const WHOLE: &str = "print.html";

/// The search index of the dictionary, which a page loads only once its reader starts to search.
pub const ROW_INDEX: &str = "search-rows.js";

pub fn files(document: &Document) -> Vec<(String, String)> {
    let asset = |name: &str, content: &str| (name.into(), format!("/* {MARK} */\n{content}"));
    let mut files: Vec<_> =
        document.pages.iter().map(|each| (each.id.html_file(), page(document, each))).collect();
    let mut index = search_index("manualIndex", &document.index);
    if !document.row_index.is_empty() {
        index += &format!("window.manualRowsFile = \"{ROW_INDEX}\";\n");
        files.push(asset(ROW_INDEX, &search_index("manualRows", &document.row_index)));
    }
    files.extend([
        (WHOLE.into(), whole(document)),
        asset("manual.css", include_str!("../assets/manual.css")),
        asset("manual.js", include_str!("../assets/manual.js")),
        asset("search-index.js", &index),
    ]);
    files
}

fn page(document: &Document, page: &Page) -> String {
    let title = match page.id {
        PageId::Front => page.title.clone(),
        _ => format!("{} · {}", page.title, document.name),
    };
    let writer = Writer { is_whole: false };
    frame(document, &title, &navigation(document, Some(page)), &writer.page(page))
}

fn whole(document: &Document) -> String {
    let writer = Writer { is_whole: true };
    let pages: String = document.pages.iter().map(|page| writer.page(page)).collect();
    frame(document, &document.pages[0].title, &navigation(document, None), &pages)
}

fn frame(document: &Document, title: &str, navigation: &str, content: &str) -> String {
    format!(
        include_str!("../assets/page.html"),
        mark = MARK,
        title = escape(title),
        name = escape(&document.name),
        navigation = navigation,
        content = content,
    )
}

/// Every chapter, and under the `current` one its sections.
fn navigation(document: &Document, current: Option<&Page>) -> String {
    let entry = |file: &str, label: &str, is_current: bool, sections: &str| {
        let mark = if is_current { r#" aria-current="page""# } else { "" };
        format!("<li><a href=\"{file}\"{mark}>{}</a>{sections}</li>\n", escape(label))
    };
    let pages = document.pages.iter().filter(|page| page.id == page.id.chapter()).map(|page| {
        let is_current = current.is_some_and(|current| current.id.chapter() == page.id);
        let sections = if is_current { sections(page) } else { String::new() };
        entry(&page.id.html_file(), &page.label, is_current, &sections)
    });
    pages.chain([entry(WHOLE, "Everything, for printing", current.is_none(), "")]).collect()
}

/// The navigation links to a page's sections. Short keys are laid out as a grid.
fn sections(page: &Page) -> String {
    let sections = page.blocks.iter().filter_map(|block| match block {
        Block::Section { anchor, key, title, .. } => Some((anchor, escape(key), escape(title))),
        _ => None,
    });
    let (mut links, mut class) = (String::new(), "keys");
    for (anchor, key, title) in sections {
        if key.is_empty() {
            class = "titles";
        }
        links += &match (key.as_str(), title.as_str()) {
            ("", label) | (label, "") => format!("<li><a href=\"#{anchor}\">{label}</a></li>\n"),
            _ => format!("<li><a href=\"#{anchor}\" title=\"{title}\">{key}</a></li>\n"),
        };
    }
    // The front page's sections are the streams, which the navigation has already.
    if links.is_empty() || page.id == PageId::Front {
        String::new()
    } else {
        format!("\n<ul class=\"{class}\">\n{links}</ul>")
    }
}

/// Writes the search index as a script, because a page that was opened from disk may not fetch
/// JSON.
fn search_index(name: &str, entries: &[Entry]) -> String {
    let shown = |text: &str| printable(text.replace('\n', " ")).to_string();
    let row = |entry: &Entry| {
        let Entry { title, summary, keywords, target } = entry;
        let row = json!([shown(title), shown(summary), shown(keywords), target.html_href()]);
        // `<` is escaped, so that the text is safe even if a bundler inlines the script in a page.
        format!("{},\n", row.to_string().replace('<', "\\u003c"))
    };
    format!("window.{name} = [\n{}];\n", entries.iter().map(row).collect::<String>())
}
