//! Alarms.

use std::collections::BTreeSet;

use secs_runtime::{Format, Item};

use super::Engine;
use super::saved::Key;
use crate::Error;
use crate::equipment::state::Delivery;
use crate::parse::{self, Parsed};
use crate::speech::{Body, Code, bytes, id};

/// The bit of ALCD that says "set", and of ALED that says "enable".
const ON: u8 = 0x80;

const NOT_ACCEPTED: Code = ("Error", 1);

/// By their indices.
#[derive(Default)]
pub struct Alarms {
    pub set: BTreeSet<usize>,
    pub enabled: BTreeSet<usize>,
}

impl Engine {
    /// The alarm changes even if its report finds no room.
    pub fn set_alarm(&mut self, index: usize, is_set: bool) -> Result<Delivery, Error> {
        if self.alarms.set.contains(&index) == is_set {
            return Ok(Delivery::Unchanged);
        }
        let delivery = match self.alarms.enabled.contains(&index) {
            _ if !self.is_on_line() => Ok(Delivery::OffLine),
            true => self.submit(id(5, 1), bytes(&self.alarm(index, is_set))),
            false => Ok(Delivery::Disabled),
        };
        if is_set {
            self.alarms.set.insert(index)
        } else {
            self.alarms.set.remove(&index)
        };
        let alarm = &self.speech.alarms[index];
        if let Some(event) = if is_set { alarm.set } else { alarm.clear } {
            self.raise_own(event, &[("AlarmID", self.speech.id("ALID", &alarm.id))]);
        }
        delivery
    }

    pub fn is_alarm_enabled(&self, index: usize) -> bool {
        self.alarms.enabled.contains(&index)
    }

    fn alarm(&self, index: usize, is_set: bool) -> Item {
        let (speech, alarm) = (&self.speech, &self.speech.alarms[index]);
        let code =
            speech.byte("ALCD", Format::Binary, alarm.category | if is_set { ON } else { 0 });
        Item::list([code, speech.id("ALID", &alarm.id), speech.text("ALTX", &alarm.text)])
    }

    /// S5F3
    pub(super) fn enable_alarm(&mut self, body: &Item) -> Parsed<Item> {
        let [switch, which] = parse::record(body)?;
        let enable = parse::number::<u8>(switch)? & ON != 0 || *switch == Item::from(true);
        let chosen: Option<Vec<_>> = match which.is_empty() {
            true => Some((0..self.speech.alarms.len()).collect()),
            false => self.speech.alarm(&parse::id(which)?).map(|index| vec![index]),
        };
        let outcome = chosen.ok_or(NOT_ACCEPTED).and_then(|chosen| {
            let key = |&index: &usize| Key::Alarm(&self.speech.alarms[index].id).bytes();
            let changed =
                chosen.iter().filter(|index| self.alarms.enabled.contains(index) != enable);
            self.commit_or(
                NOT_ACCEPTED,
                changed.map(|it| (key(it), enable.then(Vec::new))).collect(),
            )?;
            for index in chosen {
                if enable {
                    self.alarms.enabled.insert(index)
                } else {
                    self.alarms.enabled.remove(&index)
                };
            }
            Ok(())
        });
        Ok(self.speech.ack("ACKC5", outcome))
    }

    /// S5F5
    pub(super) fn list_alarms(&mut self, body: &Item) -> Parsed<Vec<u8>> {
        let (speech, asked) = (&self.speech, parse::ids(body)?);
        if asked.is_empty() {
            return self.describe_alarms((0..speech.alarms.len()).map(Ok).collect());
        }
        let find = |(id, came): &_| speech.alarm(id).ok_or_else(|| speech.echo("ALID", id, came));
        self.describe_alarms(asked.iter().map(find).collect())
    }

    /// S5F7
    pub(super) fn list_enabled_alarms(&mut self, body: &Item) -> Parsed<Vec<u8>> {
        parse::record::<0>(body)?;
        self.describe_alarms(self.alarms.enabled.iter().copied().map(Ok).collect())
    }

    /// Each is an alarm's index, or an ID that is none.
    fn describe_alarms(&self, alarms: Vec<Result<usize, Item>>) -> Parsed<Vec<u8>> {
        let mut reply = Body::default();
        reply.list(alarms.len());
        for alarm in alarms {
            reply.item(&match alarm {
                Ok(index) => self.alarm(index, self.alarms.set.contains(&index)),
                Err(id) => Item::list([Item::empty(Format::Binary), id, "".into()]),
            });
        }
        reply.finish()
    }
}
