//! Resolves `equipment`, `departures` and `spool`, which describe the tool as a whole.

use std::collections::BTreeMap;
use std::time::Duration;

use secs_runtime::codec::Codec;
use secs_runtime::{Header, Item, Validation};

use crate::load::Node;
use crate::model::{Control, Departures, Equipment};
use crate::resolve::selector::Selector;
use crate::resolve::{Resolver, bounds};

impl Resolver<'_> {
    pub(super) fn equipment(&mut self) {
        let keys = &self.definitions.tables.equipment;
        let [off_line, _, host_off_line, ..] = Control::WORDS;
        let mut state = |key, words: &[_]| keys.get(key)?.word(words, self.report);
        let control = state("control", &Control::WORDS);
        let after_failed_attempt = state("after_failed_attempt", &[off_line, host_off_line]);
        let devices = 0..=Header::MAX_DEVICE;
        self.model.dictionary.equipment = Equipment {
            mdln: keys.get("mdln").and_then(|node| self.identity(node, "MDLN")),
            softrev: keys.get("softrev").and_then(|node| self.identity(node, "SOFTREV")),
            control,
            after_failed_attempt,
            overlapping_ids: keys.flag("overlapping_ids", self.report),
            device: keys.get("device").and_then(|node| bounds::within(node, devices, self.report)),
            timers: std::array::from_fn(|at| self.timer(keys.get(&format!("t{}", at + 1))?)),
        };
    }

    /// Reads a text that identifies the tool, and validates it against the item called `name`.
    fn identity(&mut self, node: &Node, name: &str) -> Option<String> {
        let text = node.text(self.report)?;
        let mut findings = Validation::default();
        if let Some(item) = self.model.named_item(name) {
            item.with_rules(|rules| rules.check(&Item::from(text), &mut findings));
        }
        if let Err(error) = findings.into_result() {
            self.report
                .error(node.span, format!("this does not fit {name}: {error}"))
                .help(format!("if the tool departs here, change {name} under `items`"));
        }
        Some(text.into())
    }

    fn timer(&mut self, node: &Node) -> Option<Duration> {
        let time = Duration::try_from_secs_f64(bounds::float(node, self.report)?).ok();
        let time = time.filter(|time| !time.is_zero());
        time.or_else(|| node.unexpected("seconds above zero", self.report))
    }

    pub(super) fn departures(&mut self) {
        let keys = &self.definitions.tables.departures;
        for &key in Departures::KEYS {
            let Some(node) = keys.get(key) else { continue };
            // Each word is tried alone first, so that a mistake points at it.
            let sound_word = |word: &Node| {
                let text = word.text(self.report)?;
                match Departures::default().set(key, text) {
                    Ok(()) => Some(text.to_owned()),
                    Err(expected) => word.unexpected(expected, self.report),
                }
            };
            let words: Option<Vec<_>> = node.one_or_many().iter().map(sound_word).collect();
            if let Some(words) = words
                && let Err(expected) = self.model.dictionary.departures.set(key, &words.join(", "))
            {
                node.unexpected::<()>(expected, self.report);
            }
        }
    }

    pub(super) fn spool(&mut self) {
        let Some(list) = self.definitions.tables.spool else { return };
        // `None` means all functions of the stream.
        let mut streams: BTreeMap<u8, Option<Vec<u8>>> = BTreeMap::new();
        for node in list.one_or_many() {
            match self.spooled(node) {
                Some(Selector::Stream(stream)) => drop(streams.insert(stream, None)),
                Some(Selector::Message(id)) => {
                    let functions = streams.entry(id.stream()).or_insert(Some(Vec::new()));
                    let new =
                        functions.as_mut().filter(|functions| !functions.contains(&id.function()));
                    new.into_iter().for_each(|functions| functions.push(id.function()));
                }
                None => {}
            }
        }
        let streams = streams.into_iter().map(|(stream, some)| (stream, some.unwrap_or_default()));
        self.model.dictionary.spool = Some(streams.collect());
    }

    fn spooled(&mut self, node: &Node) -> Option<Selector> {
        let text = node.text(self.report)?;
        let selector = Selector::parse(text);
        let selector = selector
            .or_else(|| node.unexpected("a stream or a message, such as S6", self.report))?;
        let complaint = match selector {
            Selector::Message(id) if !id.is_primary() => "is a reply, which cannot be spooled",
            _ if matches!(selector.stream(), 1 | 9) => "cannot be spooled",
            _ if !self.definitions.has(selector) => "is not defined",
            _ => return Some(selector),
        };
        self.report.error(node.span, format!("`{text}` {complaint}"));
        None
    }
}
