//! The manual's files. The HTML is also checked in a browser, by `tests/browser`.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use secs_gen::manual::{Format, Manual};
use secs_schema::Schema;

const MARKUP_TABLES: &str = "tests/data/markup-tables.yaml";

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
fn a_small_dictionary() {
    let mut files = files("tests/data/tables.yaml", Format::Markdown);
    files.retain(|name, _| !name.starts_with("stream-") && name != "notation.md");
    // Only the item that the dictionary adds is of interest.
    let items =
        files["items.md"].split("<a id=").find(|section| section.starts_with("\"item-gas\""));
    files.insert("items.md".into(), items.unwrap().into());
    let all: String = files.iter().map(|(name, text)| format!("==> {name}\n{text}\n")).collect();
    insta::assert_snapshot!("tables", all);
}

/// Checks that each link has its target, and gives the links from one row to another.
fn row_links(files: &BTreeMap<String, String>) -> BTreeSet<(String, String)> {
    let (mut targets, mut links) = (BTreeSet::new(), Vec::new());
    for (name, page) in files {
        let mut row = None;
        for event in events(page) {
            match event {
                Event::Start(Tag::Link { dest_url, .. }) => {
                    links.push((row.clone(), dest_url.to_string()));
                }
                Event::InlineHtml(html) if html.starts_with("<a id=") => {
                    let target = format!("{name}#{}", html.split('"').nth(1).unwrap());
                    assert!(targets.insert(target.clone()), "{target} is not unique");
                    row = Some(target);
                }
                _ => {}
            }
        }
        targets.insert(name.clone());
    }
    assert!(links.len() > 10);
    assert_eq!(links.iter().find(|(_, link)| !targets.contains(link)), None);
    let kinds = ["#variable-", "#report-", "#event-", "#alarm-", "#command-", "#trace-"];
    let is_row = |target: &String| kinds.iter().any(|kind| target.contains(kind));
    let links = links.into_iter().filter_map(|(from, to)| Some((from?, to)));
    links.filter(|(from, to)| is_row(from) && is_row(to)).collect()
}

#[test]
fn every_link_in_markdown_leads_to_a_page_and_an_anchor() {
    let own = ["tests/data/markup.yaml", MARKUP_TABLES, "tests/data/tables.yaml"];
    for schema in Schema::built_in().chain(own) {
        row_links(&files(schema, Format::Markdown));
    }
}

fn markdown_of(tables: &str) -> BTreeMap<String, String> {
    let yaml = format!("version: 1\nextends: gem\n{tables}");
    let schema = Schema::from_bytes("tool.yaml", yaml.as_bytes()).unwrap();
    Manual::new(&schema).unwrap().files(Format::Markdown).into_iter().collect()
}

/// A table of `count` rows, named by `letter` and their IDs.
fn table(key: &str, letter: char, count: usize, mut keys: impl FnMut() -> String) -> String {
    let row = |id| format!("  {letter}{id}: {{id: {id}, doc: About {letter}{id}., {}}}\n", keys());
    format!("{key}:\n{}", (0..count).map(row).collect::<String>())
}

#[test]
fn each_row_is_printed_once_and_linked_both_ways() {
    // Around the ends of pages.
    for (seed, count) in [1, 500, 501, 1001].into_iter().enumerate() {
        let random = RefCell::new(fastrand::Rng::with_seed(seed as u64));
        let any = || random.borrow_mut().usize(..count);
        let class = || ["status", "status", "constant"][any() % 3];
        let files = markdown_of(
            &[
                table("variables", 'V', count, || format!("class: {}", class())),
                table("reports", 'R', count, || format!("variables: [V{}, V{}]", any(), any())),
                table("events", 'E', count, || format!("reports: [R{}], data: [V0]", any())),
                table("alarms", 'A', count, || format!("set: E{}, clear: E{}", any(), any())),
                table("commands", 'C', count, || format!("then: [E{}]", any())),
                table("traces", 'T', count, || format!("period: 1, variables: [V{}]", any())),
            ]
            .concat(),
        );
        let links = row_links(&files);
        assert!(links.len() >= 12 * count);
        assert_eq!(links.iter().find(|(a, b)| !links.contains(&(b.clone(), a.clone()))), None);
        let pieces = files.values().flat_map(|page| page.split("| About ").skip(1));
        let printed: Vec<_> = pieces.map(|piece| piece.split('.').next()).collect();
        assert_eq!((printed.len(), BTreeSet::from_iter(&printed).len()), (6 * count, 6 * count));
        let pages = files.keys().filter(|name| name.starts_with("events"));
        assert_eq!(pages.count(), count.div_ceil(500));
        assert!(files["differences.md"].len() < 1000);
    }
}

#[test]
fn a_schema_with_every_role_lacks_nothing_for_gem() {
    let roles =
        include_str!("../../schema/roles.yaml").lines().zip(1..).map(|(line, id)| {
            match line.strip_prefix("  ").and_then(|row| row.split_once(':')) {
                Some((role, _)) if !role.starts_with(' ') => {
                    format!("  {role}: {{id: {id}, gem: {role}}}\n")
                }
                _ if line.starts_with(' ') => String::new(),
                _ => format!("{line}\n"),
            }
        });
    let tables = roles.collect::<String>().replace(
        "events:\n",
        "  Air: {id: 0, format: F4, limits: Hot}
alarms: {Heat: {id: 1, set: Hot, clear: Hot}}
commands: {START: {}, Stop: {}}
events:\n  Hot: 0\n",
    );
    let page = &markdown_of(&tables)["compliance.md"];
    assert_eq!(page.matches("**all**").count(), 8 + 15 - 2, "{page}");

    let page =
        &markdown_of(&format!("{tables}remove: [S2F43, S2F44, S7F3, S7F4]"))["compliance.md"];
    let lacking: Vec<_> = page.lines().filter(|line| line.contains("Lacks")).collect();
    assert!(matches!(lacking[..], [row] if row.starts_with("| Spooling | **some**")), "{page}");
    assert!(lacking[0].ends_with("Lacks: S2F43 |"));
}

#[test]
fn changed_and_removed_rows_are_among_the_differences() {
    let yaml = "version: 1
extends: tables.yaml
remove: [DoorOpen]
items: {GAS: {format: U2}}
variables: {Temperature: {units: K}}";
    let schema = Schema::from_bytes("tests/data/site.yaml", yaml.as_bytes()).unwrap();
    let files = Manual::new(&schema).unwrap().files(Format::Markdown).into_iter().collect();
    row_links(&files);
    for row in [
        "| [GAS](items.md#item-gas) | Format: `U2` instead of `U1`",
        "#variable-temperature)<br>status variable | Units: `K` instead of `degC` **wire** |",
        "| Alarms | DoorOpen |",
    ] {
        assert!(files["differences.md"].contains(row), "{}", files["differences.md"]);
    }
}

#[test]
fn a_schemas_text_stays_text_in_markdown() {
    let files =
        ["tests/data/markup.yaml", MARKUP_TABLES].map(|schema| files(schema, Format::Markdown));
    let (mut text, mut fences) = (String::new(), BTreeSet::new());
    for event in files.iter().flat_map(BTreeMap::values).flat_map(|page| events(page)) {
        match event {
            Event::Html(html) => assert!(html.starts_with("<!-- Written by"), "{html}"),
            Event::InlineHtml(html) => {
                assert!(
                    ["<a id=", "</a>", "<br>"].iter().any(|tag| html.starts_with(tag)),
                    "{html}"
                );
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
    let files = ["tests/data/markup.yaml", MARKUP_TABLES].map(|schema| files(schema, Format::Html));
    for (name, content) in files.into_iter().flatten() {
        assert!(
            name.chars().all(|character| matches!(character, 'a'..='z' | '0'..='9' | '-' | '.')),
            "{name}"
        );
        for markup in ["<script>", "<img", "\0", "\u{202E}"] {
            assert!(!content.contains(markup), "{markup:?} is in {name}");
        }
    }
}
