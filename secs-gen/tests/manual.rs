//! The manual's files. The HTML is also checked in a browser, by `tests/browser`.

use std::collections::{BTreeMap, BTreeSet};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use secs_gen::manual::{Format, Manual};
use secs_schema::Schema;

fn files(schema: &str, format: Format) -> BTreeMap<String, String> {
    Manual::new(&Schema::load(schema).unwrap()).unwrap().files(format).into_iter().collect()
}

fn events(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::all() - Options::ENABLE_SMART_PUNCTUATION)
}

/// For review. After a change: `cargo insta review`.
#[test]
fn a_small_dialect() {
    for (name, format) in [("markdown", Format::Markdown), ("html", Format::Html)] {
        let mut files = files("tests/data/oven.yaml", format);
        // These are the same for any dialect, or repeat the others.
        let repeats = ["manual.css", "manual.js", "print.html", "notation.html"];
        files.retain(|name, _| !repeats.contains(&name.as_str()));
        let all: String =
            files.iter().map(|(name, text)| format!("==> {name}\n{text}\n")).collect();
        insta::assert_snapshot!(name, all);
    }
}

#[test]
fn every_link_in_markdown_leads_to_a_page_and_an_anchor() {
    for schema in Schema::built_in().chain(["tests/data/markup.yaml"]) {
        let (mut targets, mut links) = (BTreeSet::new(), Vec::new());
        for (name, page) in files(schema, Format::Markdown) {
            for event in events(&page) {
                match event {
                    Event::Start(Tag::Link { dest_url, .. }) => links.push(dest_url.to_string()),
                    Event::InlineHtml(html) if html.starts_with("<a id=") => {
                        let anchor = html.split('"').nth(1).unwrap();
                        assert!(
                            targets.insert(format!("{name}#{anchor}")),
                            "{anchor} is not unique"
                        );
                    }
                    _ => {}
                }
            }
            targets.insert(name);
        }
        assert!(links.len() > 10);
        links.retain(|link| !targets.contains(link));
        assert_eq!(links, [""; 0], "in {schema}");
    }
}

#[test]
fn a_schemas_text_stays_text_in_markdown() {
    let files = files("tests/data/markup.yaml", Format::Markdown);
    let (mut text, mut fences) = (String::new(), BTreeSet::new());
    for event in files.values().flat_map(|page| events(page)) {
        match event {
            Event::Html(html) => assert!(html.starts_with("<!-- Written by"), "{html}"),
            Event::InlineHtml(html) => {
                assert!(["<a id=", "</a>", "<br>"].iter().any(|it| html.starts_with(it)), "{html}");
            }
            Event::Start(tag @ (Tag::Emphasis | Tag::Image { .. })) => panic!("{tag:?}"),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) => {
                fences.insert(language.to_string());
            }
            Event::Text(part) | Event::Code(part) => text += &part,
            _ => {}
        }
    }
    assert_eq!(Vec::from_iter(fences), ["mermaid", "rust", "text"]);
    assert!(text.contains(r"[a](b) *c* `d` | &amp; %% ;# ``` # e\u{202e}\u{0}!"));
    assert!(text.contains(r#""a\\|b""#) && text.contains("a<b>|`c`"));
    assert!(!text.contains(['\0', '\u{202E}']));
}

#[test]
fn a_schemas_text_stays_text_in_mermaid() {
    let page = &files("tests/data/markup.yaml", Format::Markdown)["sequences.md"];
    let steps = page.lines().filter(|line| line.starts_with("    "));
    let notes: Vec<_> = steps.filter_map(|line| Some(line.split_once(": ")?.1)).collect();
    assert_eq!(notes.len(), 3);
    assert!(notes[1].starts_with("#60;#47;title#62;"));
    for note in notes {
        assert!(!note.replace("<br/>", "").contains(['<', '>', '`', '%', ':', '&']), "{note}");
        assert_eq!(note.matches('#').count(), note.matches(';').count());
    }
}

#[test]
fn no_file_is_named_by_the_schema_or_holds_its_markup() {
    let files = files("tests/data/markup.yaml", Format::Html);
    for (name, content) in files {
        assert!(name.chars().all(|it| matches!(it, 'a'..='z' | '0'..='9' | '-' | '.')), "{name}");
        for markup in ["<script>", "<img", "\0", "\u{202E}"] {
            assert!(!content.contains(markup), "{markup:?} is in {name}");
        }
    }
}
