//! The requests that set up reports, links, enabled events and spooling.

use alloc::vec::Vec;

use super::DataItem;
use super::parse::{self, Fault, Parsed};
use super::{GemEncoder, id};
use crate::dictionary::Id;
use crate::dictionary::tables::{Spooled, Tables};
use crate::{Format, Item, MessageId};

/// S2F33, which lists the variables of reports, or S2F35, which lists the reports of events.
pub struct IdTable<'a>(&'a [Item]);

/// A report or an event, and the IDs that are listed for it.
pub struct IdEntry<'a> {
    pub id: Id,
    /// The ID as it was sent.
    pub id_item: &'a Item,
    listed: &'a Item,
}

impl<'a> IdTable<'a> {
    pub fn read(body: &'a Item) -> Parsed<Self> {
        let [_dataid, entries] = parse::record(body)?;
        parse::list(entries).map(Self)
    }

    /// An empty S2F33 deletes every report.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn entries(&self) -> impl Iterator<Item = Parsed<IdEntry<'a>>> + use<'a> {
        self.0.iter().map(IdEntry::read)
    }

    /// The body of a `message` with one entry. With nothing `listed`, it deletes or unlinks.
    pub fn write(encoder: &GemEncoder, message: MessageId, own: &Id, listed: &[Id]) -> Item {
        Self::write_all(encoder, message, [(own, listed)])
    }

    /// Like [`write`](Self::write), but with any number of entries.
    pub fn write_all<'i>(
        encoder: &GemEncoder,
        message: MessageId,
        entries: impl IntoIterator<Item = (&'i Id, impl AsRef<[Id]>)>,
    ) -> Item {
        let (own_item, listed_item) = if message == id(2, 33) {
            (DataItem::RPTID, DataItem::VID)
        } else {
            (DataItem::CEID, DataItem::RPTID)
        };
        let entries = entries.into_iter().map(|(own, listed)| {
            Item::list([
                encoder.id(own_item, own),
                encoder.ids(message, listed_item, listed.as_ref()),
            ])
        });
        Item::list([encoder.number(DataItem::DATAID, 0), Item::list(entries)])
    }
}

impl<'a> IdEntry<'a> {
    pub fn read(entry: &'a Item) -> Parsed<Self> {
        let [id_item, listed] = parse::record(entry)?;
        Ok(Self { id: parse::id(id_item)?, id_item, listed })
    }

    pub fn listed(&self) -> Parsed<Vec<Id>> {
        parse::ids(self.listed)
    }
}

/// S2F37
pub struct EnableEvents {
    pub enable: bool,
    /// The CEIDs. An empty list means every event.
    pub events: Vec<Id>,
}

impl EnableEvents {
    pub fn read(body: &Item) -> Parsed<Self> {
        let [enable, events] = parse::record(body)?;
        Ok(Self { enable: parse::number(enable)?, events: parse::ids(events)? })
    }

    pub fn write(&self, encoder: &GemEncoder) -> Item {
        Item::list([self.enable.into(), encoder.ids(id(2, 37), DataItem::CEID, &self.events)])
    }
}

/// S2F43
#[derive(Clone, Default)]
pub struct SpoolSelection(pub Vec<Spooled>);

impl SpoolSelection {
    /// What the schema's `spool` lists.
    pub fn of(tables: &Tables) -> Self {
        Self(tables.tool.spool.clone().unwrap_or_default())
    }

    pub fn read(body: &Item) -> Parsed<Self> {
        let byte = |id: &Id| id.to_number().ok_or(Fault::Malformed);
        let stream = |entry| {
            let entry = IdEntry::read(entry)?;
            let functions = entry.listed()?.iter().map(byte).collect::<Parsed<_>>()?;
            Ok(Spooled { stream: byte(&entry.id)?, functions })
        };
        parse::list(body)?.iter().map(stream).collect::<Parsed<_>>().map(Self)
    }

    pub fn write(&self, encoder: &GemEncoder) -> Item {
        let byte = |item, value: u8| encoder.byte(item, Format::U1, value);
        Item::list(self.0.iter().map(|spooled| {
            let functions =
                spooled.functions.iter().map(|&function| byte(DataItem::FCNID, function));
            Item::list([byte(DataItem::STRID, spooled.stream), Item::list(functions)])
        }))
    }

    pub fn selects(&self, message: MessageId) -> bool {
        self.0.iter().any(|Spooled { stream, functions }| {
            *stream == message.stream()
                && (functions.is_empty() || functions.contains(&message.function()))
        })
    }
}
