//! Gives each YAML anchor a unique name, so that serde_yaml resolves aliases correctly.
//!
//! YAML allows an anchor's name to be used again, and an alias refers to the latest anchor of that
//! name. serde_yaml numbers an anchor by how many distinct names it has seen. So an anchor with a
//! repeated name gets the same number as the next anchor, and its aliases resolve to that one.
//!
//! Only a parser can tell an anchor from an `&` in a string or a comment, so every `&name` is
//! treated as an anchor, and strings are restored afterwards. An alias that was bound to such a
//! false anchor fails to parse, and is then bound to the previous anchor.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// The number of digits in a suffix, which is enough for any offset in a file.
const DIGITS: usize = 8;

/// A file's text, with a suffix on each repeated anchor and on its aliases.
pub struct Renamed {
    pub text: String,
    /// The start of each suffix, which the anchor's offset follows. It is a hash of the file, so it
    /// does not occur in the file.
    mark: String,
    suffixes: Vec<Suffix>,
}

struct Suffix {
    /// Its name with the suffix, from the `&` or `*`, in the renamed text.
    name: Range<usize>,
    /// Where that name ends in the original.
    original_end: usize,
    /// Where its anchor is in the original.
    anchor: usize,
}

impl Renamed {
    /// Renames the anchors. `false_anchors` are the offsets of each `&` that is known not to start
    /// an anchor.
    pub fn new(original: &str, false_anchors: &[usize]) -> Self {
        if !original.contains('&') {
            return Self { text: original.into(), mark: String::new(), suffixes: Vec::new() };
        }
        let mut hasher = DefaultHasher::new();
        original.hash(&mut hasher);
        let mark = format!("X{:016x}", hasher.finish());
        let (mut text, mut suffixes, mut copied) = (String::new(), Vec::new(), 0);
        // The latest anchor of each name, unless that is the first.
        let mut latest: HashMap<&str, Option<usize>> = HashMap::new();
        for (start, sigil) in original.match_indices(['&', '*']) {
            let length = original[start + 1..].bytes().take_while(is_in_name).count();
            let end = start + 1 + length;
            let name = &original[start + 1..end];
            let anchor = match sigil {
                _ if name.is_empty() => None,
                "*" => latest.get(name).copied().flatten(),
                _ if false_anchors.contains(&start) => None,
                _ => *latest.entry(name).and_modify(|at| *at = Some(start)).or_default(),
            };
            if let Some(anchor) = anchor {
                let name_start = text.len() + start - copied;
                text += &format!("{}{mark}{anchor:0DIGITS$}", &original[copied..end]);
                suffixes.push(Suffix { name: name_start..text.len(), original_end: end, anchor });
                copied = end;
            }
        }
        Self { text: text + &original[copied..], mark, suffixes }
    }

    /// Where an offset of the renamed text is in the original.
    pub fn original_offset(&self, offset: usize) -> usize {
        let passed = self.suffixes.partition_point(|suffix| suffix.name.end <= offset);
        let last = self.suffixes[..passed].last();
        last.map_or(offset, |last| last.original_end + offset - last.name.end)
    }

    /// Removes the suffixes from a scalar or an error message.
    pub fn original_text(&self, text: &str) -> String {
        if self.suffixes.is_empty() {
            return text.into();
        }
        let mut parts = text.split(&self.mark);
        let first = parts.next();
        let rest = parts.map(|part| part.get(DIGITS..).unwrap_or_default());
        first.into_iter().chain(rest).collect()
    }

    /// The offset of the anchor that the alias at `offset` of the renamed text was tied to.
    pub fn anchor_of(&self, offset: usize) -> Option<usize> {
        let found = self.suffixes.iter().find(|suffix| suffix.name.start == offset);
        found.map(|suffix| suffix.anchor)
    }
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_')
}
