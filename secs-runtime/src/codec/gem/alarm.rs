//! Enabling and listing alarms.

use super::DataItem;
use super::GemEncoder;
use super::codes::Aled;
use super::parse::{self, Parsed};
use crate::dictionary::Id;
use crate::{Format, Item};

/// The bit of ALCD that means "set", and of ALED that means "enable".
const ON: u8 = 0x80;

/// S5F3
pub struct EnableAlarm {
    pub enable: bool,
    /// `None` means every alarm.
    pub alarm: Option<Id>,
}

impl EnableAlarm {
    pub fn read(body: &Item) -> Parsed<Self> {
        let [aled, alid] = parse::record(body)?;
        let enable = parse::number::<u8>(aled)? & ON != 0 || *aled == Item::from(true);
        let alarm = if alid.is_empty() { None } else { Some(parse::id(alid)?) };
        Ok(Self { enable, alarm })
    }

    pub fn write(&self, encoder: &GemEncoder) -> Item {
        let aled = if self.enable { Aled::Enable } else { Aled::Disable };
        let alid = match &self.alarm {
            Some(alarm) => encoder.id(DataItem::ALID, alarm),
            None => Item::empty(encoder.number(DataItem::ALID, 0).format()),
        };
        Item::list([encoder.code(aled), alid])
    }
}

/// The body of an S5F1, or one entry of an S5F6 or an S5F8.
pub struct AlarmData<'a> {
    pub id: Id,
    pub is_set: bool,
    /// The low seven bits of ALCD.
    pub category: u8,
    pub text: &'a Item,
}

impl<'a> AlarmData<'a> {
    /// It fails for the entry of an unknown ALID, which has no ALCD.
    pub fn read(entry: &'a Item) -> Parsed<Self> {
        let [alcd, alid, text] = parse::record(entry)?;
        let alcd = parse::number::<u8>(alcd)?;
        Ok(Self { id: parse::id(alid)?, is_set: alcd & ON != 0, category: alcd & !ON, text })
    }

    pub fn write(&self, encoder: &GemEncoder) -> Item {
        let alcd = if self.is_set { self.category | ON } else { self.category };
        let alcd = encoder.byte(DataItem::ALCD, Format::Binary, alcd);
        Item::list([alcd, encoder.id(DataItem::ALID, &self.id), self.text.clone()])
    }
}
