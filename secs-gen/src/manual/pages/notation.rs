//! How to read the rest of the manual.

use secs_runtime::Format;
use secs_schema::model::Model;

use crate::manual::document::{Block, Page, PageId, code, prose, text};
use crate::manual::module_name;

const TERMS: [(&str, &str); 13] = [
    ("`S2F41 W`", "Stream 2, function 41, with the W-bit set: the sender waits for a reply."),
    ("`[W]`", "The sender chooses whether to ask for a reply."),
    ("H → E", "From the host to the equipment. H ← E is the other way."),
    ("`<U4 CEID>`", "One item: its format, then its name in the item dictionary."),
    ("`<A [1..20] NAME>`", "An item of 1 to 20 bytes."),
    ("`<U4 [n] VID>`", "An array: any number of values packed in one item."),
    (
        "`<A|integer ID>`",
        "An item that may be in any of these formats. The groups are `integer`, `signed`, `unsigned`, `float` and `any`.",
    ),
    ("`<L [2] … >`", "A list of exactly two elements."),
    ("`<L [n] … >`", "A list in which the element before `...` repeats."),
    ("`or <L [0]>`", "This zero-length item stands in for a value that is absent."),
    ("`one of`", "Exactly one of the alternatives that follow."),
    ("`* name`", "A comment, which gives the field's name. It is not sent."),
    ("`L[2]{ID, L[n]{V}}`", "A structure on one line, by the names of its items."),
];

const BYTES: [&str; 2] = [
    "Each item starts with a format byte. Its upper six bits are the format's code, and its lower two say how many length bytes follow. The length counts the elements of a list, and the bytes of any other item. Numbers are sent with the most significant byte first. The table gives the format byte in hex, for one length byte.",
    "Offsets count from the start of the body. Of the ten bytes of the header, an example shows the third and the fourth, which are the same over SECS-I and HSMS.",
];

pub fn page(model: &Model) -> Page {
    let terms = TERMS.map(|(term, meaning)| vec![prose(term), prose(meaning)]);
    let formats = Format::ALL.map(|format| {
        let (octal, byte) =
            (format!("{:02o}", format.code()), format!("{:02X}", format.code() << 2 | 1));
        vec![vec![code(format)], vec![text(meaning(format))], vec![code(octal)], vec![code(byte)]]
    });
    let head = &["Format", "Holds", "Octal code", "Format byte"];
    let mut bytes = Vec::from(BYTES.map(|paragraph| Block::Paragraph(prose(paragraph))));
    bytes.push(Block::table("formats", head, formats.into()));
    let rust = [
        prose(
            "The examples use the types that `secs generate` writes for this interface, in a module named ",
        ),
        vec![code(module_name(model))],
        prose(
            ". `link` is a `secs_runtime::link::Link`, and `responder` comes out of its inbox with the message that is being answered.",
        ),
    ];
    let sections = [
        ("notation", "Notation", vec![Block::table("terms", &["Written", "Means"], terms.into())]),
        ("bytes", "Bytes", bytes),
        ("rust", "Rust", vec![Block::Paragraph(rust.concat())]),
    ];
    let section = |(anchor, title, blocks): (&str, &str, _)| Block::Section {
        anchor: anchor.into(),
        key: String::new(),
        title: title.into(),
        blocks,
    };
    let title = String::from("How to read this manual");
    Page { id: PageId::Notation, label: title.clone(), title, blocks: sections.map(section).into() }
}

fn meaning(format: Format) -> String {
    let bits = 8 * format.width();
    match format {
        Format::List => "A list of items".into(),
        Format::Binary => "Bytes".into(),
        Format::Boolean => "True or false".into(),
        Format::Ascii => "ASCII text".into(),
        Format::Jis8 => "JIS-8 text".into(),
        Format::Localized => "Text, after two bytes that name its encoding".into(),
        Format::F4 | Format::F8 => format!("Floating-point numbers of {bits} bits"),
        Format::I1 | Format::I2 | Format::I4 | Format::I8 => {
            format!("Signed integers of {bits} bits")
        }
        _ => format!("Unsigned integers of {bits} bits"),
    }
}
