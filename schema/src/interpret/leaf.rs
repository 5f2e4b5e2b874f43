//! The codec of one item of the model.

use secs_runtime::codec::{Codec, Decoder, Result, Rules, with_number};
use secs_runtime::{Format, Item, LocalizedText, Text, Validation};

use super::{Node, OWN_SHAPE, Value};
use crate::model::{ItemDef, ItemKind};

/// An item with its rules, which are put together once for all the elements of a list.
#[derive(Clone, Copy)]
pub struct Leaf<'a> {
    kind: ItemKind,
    format: Format,
    rules: &'a Rules<'a>,
    /// Its allowed texts, if generated code has an enum of them.
    words: &'a [String],
}

impl Leaf<'_> {
    #[inline]
    pub fn with<T>(item: &ItemDef, action: impl FnOnce(Leaf<'_>) -> T) -> T {
        let (kind, format) = (item.kind(), item.format);
        let words = if item.words.is_some() { &item.values[..] } else { &[] };
        item.with_rules(|rules| action(Leaf { kind, format, rules: &rules, words }))
    }

    /// Reads into the type that generated code uses, so that the same bytes are refused.
    fn read_item(self, decoder: &mut Decoder<'_>) -> Result<Item> {
        let rules = self.rules;
        match self.kind {
            ItemKind::Open => rules.read(decoder),
            ItemKind::Number => with_number!(self.format, |Number, wrap| {
                Codec::<Number>::read(rules, decoder).map(|value| wrap(value.into()))
            }),
            ItemKind::Bytes => {
                Codec::<Vec<u8>>::read(rules, decoder).map(|bytes| Item::Binary(bytes.into()))
            }
            ItemKind::Localized => {
                Codec::<LocalizedText>::read(rules, decoder).map(Item::Localized)
            }
            ItemKind::Text if self.format == Format::Jis8 => {
                self.read_text(decoder).map(Item::Jis8)
            }
            ItemKind::Text | ItemKind::Clock => self.read_text(decoder).map(Item::Ascii),
        }
    }

    /// Reads a text item. If generated code has an enum for it, this returns the schema's spelling,
    /// because the enum keeps neither case nor padding.
    #[inline(always)]
    fn read_text(self, decoder: &mut Decoder<'_>) -> Result<Text> {
        let text: Text = self.rules.read(decoder)?;
        let word = || self.words.get(self.rules.value_index(text.as_bytes())?);
        Ok((!self.words.is_empty()).then(word).flatten().map_or(text, |word| word.as_str().into()))
    }
}

impl Codec<Node> for Leaf<'_> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Node> {
        let offset = Some(decoder.offset());
        Ok(Node { offset, value: Value::Leaf(self.read_item(decoder)?) })
    }

    #[inline(always)]
    fn check(&self, node: &Node, findings: &mut Validation) -> usize {
        let Value::Leaf(item) = &node.value else { unreachable!("{OWN_SHAPE}") };
        node.locating(findings, |findings| self.rules.check(item, findings))
    }

    fn write(&self, node: &Node, out: &mut Vec<u8>) {
        let Value::Leaf(item) = &node.value else { unreachable!("{OWN_SHAPE}") };
        self.rules.write(item, out);
    }

    fn read_packed(&self, decoder: &mut Decoder<'_>) -> Result<Vec<Node>> {
        let offset = Some(decoder.offset());
        let items: Vec<Item> = match self.kind {
            ItemKind::Open => self.rules.read_packed(decoder)?,
            _ => with_number!(self.format, |Number, wrap| {
                let values = Codec::<Number>::read_packed(self.rules, decoder)?;
                values.into_iter().map(|value| wrap(value.into())).collect()
            }),
        };
        Ok(items.into_iter().map(|item| Node { offset, value: Value::Leaf(item) }).collect())
    }
}
