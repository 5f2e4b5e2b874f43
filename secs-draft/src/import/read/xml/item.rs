//! One item of an XML library. Its element is named after its format.

use secs_runtime::codec::Length;
use secs_runtime::sml::lex;
use secs_runtime::{Format, Item};
use secs_traffic::read::xml_boolean;

use super::tree::Element;
use crate::import::read::{library, words};
use crate::import::remarks::Remarks;
use crate::import::template::{Count, Fault, Kind, Node};

/// The format of any item.
const ANY: &str = "X";

pub fn read(element: &Element, remarks: &mut Remarks) -> Result<Node, Fault> {
    let Element { name, line, children, .. } = element;
    let is_fixed = element.attribute(&["Fixed", "IsFixed"]).and_then(xml_boolean).unwrap_or(true);
    let count = match element.attribute(&["Count"]).map(str::trim) {
        None | Some("") => Count::Absent,
        Some("-1") => Count::Within(Length::ANY),
        Some(written) => Count::Exact(
            library::number(written)
                .ok_or_else(|| (*line, format!("expected a count, found `{written}`")))?,
        ),
    };
    let mut node = match lex::format(name.as_bytes()) {
        Some(Format::List) => {
            let count = match count {
                _ if is_fixed => count,
                // A count that only says how many are shown is no limit.
                Count::Exact(max) if max > children.len() => library::at_most(max),
                _ => Count::Within(Length::ANY),
            };
            let children = children.iter().map(|child| read(child, remarks));
            let children = children.collect::<Result<_, _>>()?;
            library::list(*line, count, children, remarks)
        }
        _ if !children.is_empty() => {
            return Err((*line, format!("`{name}` holds items, but is no list")));
        }
        Some(format) => leaf(element, format, count, is_fixed),
        None => {
            if name != ANY {
                remarks.warn(*line, format!("`{name}` is no known format, so any item will do"));
            }
            Node::any(*line)
        }
    };
    library::label(&mut node, element.attribute(&["ItemName"]).unwrap_or_default());
    Ok(node)
}

fn leaf(element: &Element, format: Format, count: Count, is_fixed: bool) -> Node {
    let written = element.attribute(&["DefaultValue"]).unwrap_or(&element.text);
    // A value is only the editor's last content, so an invalid one is dropped silently.
    let value = match written {
        "" => None,
        _ if format.is_text() => Some(words::text_value(format, written.as_bytes())),
        _ => words::value(format, &written.replace(',', " ")).ok(),
    };
    let (count, value) = match count {
        // An item that no one filled in has a count of 0, whatever it is meant to hold.
        Count::Exact(0) => (Count::Absent, value.or(Some(Item::empty(format)))),
        Count::Exact(max) if format.is_text() => (count, value.filter(|text| text.len() <= max)),
        Count::Exact(max) if !is_fixed => {
            (library::at_most(max), value.filter(|value| value.len() <= max))
        }
        Count::Exact(size) => (count, value.filter(|value| value.len() == size)),
        _ => (count, value),
    };
    Node { count, ..Node::new(element.line, Kind::Leaf { format: Some(format), value }) }
}
