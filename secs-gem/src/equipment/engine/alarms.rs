//! Alarms.

use std::collections::BTreeSet;

use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{AlarmData, Body, Code, EnableAlarm, bytes, id};
use secs_runtime::dictionary::tables::AllAlarms;
use secs_runtime::{Format, Item};

use super::Engine;
use super::saved::Key;
use crate::Error;
use crate::equipment::state::Delivery;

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
            _ if !self.may_report() => Ok(Delivery::OffLine),
            true => self.submit(id(5, 1), bytes(&self.alarm(index, is_set))),
            false => Ok(Delivery::Disabled),
        };
        if is_set {
            self.alarms.set.insert(index)
        } else {
            self.alarms.set.remove(&index)
        };
        let alarm = &self.encoder.alarms[index];
        if let Some(event) = if is_set { alarm.set } else { alarm.clear } {
            self.raise_own(event, &[("AlarmID", self.encoder.id("ALID", &alarm.id))]);
        }
        delivery
    }

    pub fn is_alarm_enabled(&self, index: usize) -> bool {
        self.alarms.enabled.contains(&index)
    }

    fn alarm(&self, index: usize, is_set: bool) -> Item {
        let (encoder, alarm) = (&self.encoder, &self.encoder.alarms[index]);
        let text = &encoder.text("ALTX", &alarm.text);
        AlarmData { id: alarm.id.clone(), is_set, category: alarm.category, text }.write(encoder)
    }

    /// S5F3
    pub(super) fn enable_alarm(&mut self, body: &Item) -> Parsed<Item> {
        let EnableAlarm { enable, alarm } = EnableAlarm::read(body)?;
        let chosen: Option<Vec<_>> = match alarm {
            Some(alarm) => self.encoder.alarm(&alarm).map(|index| vec![index]),
            None if self.encoder.departures.all_alarms == AllAlarms::Refused => None,
            None => Some((0..self.encoder.alarms.len()).collect()),
        };
        let outcome =
            chosen.ok_or(NOT_ACCEPTED).and_then(|chosen| self.switch_alarms(chosen, enable));
        Ok(self.encoder.ack("ACKC5", outcome))
    }

    pub(super) fn forget_enabled_alarms(&mut self) {
        self.switch_alarms(self.alarms.enabled.iter().copied().collect(), false).ok();
    }

    fn switch_alarms(&mut self, chosen: Vec<usize>, enable: bool) -> Result<(), Code> {
        let key = |&index: &usize| Key::Alarm(&self.encoder.alarms[index].id).bytes();
        let changed = chosen.iter().filter(|index| self.alarms.enabled.contains(index) != enable);
        let changes = changed.map(|index| (key(index), enable.then(Vec::new))).collect();
        self.commit_or(NOT_ACCEPTED, changes)?;
        for index in chosen {
            if enable {
                self.alarms.enabled.insert(index)
            } else {
                self.alarms.enabled.remove(&index)
            };
        }
        Ok(())
    }

    /// S5F5
    pub(super) fn list_alarms(&mut self, body: &Item) -> Parsed<Vec<u8>> {
        let (encoder, asked) = (&self.encoder, parse::ids_as_sent(body)?);
        if asked.is_empty() {
            return self.describe_alarms((0..encoder.alarms.len()).map(Ok).collect());
        }
        let find = |(id, came): &_| encoder.alarm(id).ok_or_else(|| encoder.echo("ALID", id, came));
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
