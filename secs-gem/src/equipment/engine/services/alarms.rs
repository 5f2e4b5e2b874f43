//! Alarms: S5F1, S5F3, S5F5 and S5F7. An alarm is known by its index in the tables.

use std::collections::BTreeSet;

use secs_runtime::codec::gem::codes::Ackc5;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{
    AlarmData, Body, DataItem, EnableAlarm, GemEncoder, VariableRole, bytes, id,
};
use secs_runtime::dictionary::tables::AllAlarms;
use secs_runtime::link::Endpoint;
use secs_runtime::{Format, Item};

use crate::Error;
use crate::equipment::engine::context::{Context, Signal, storage};
use crate::equipment::engine::service::{Primary, Served, Service};
use crate::equipment::state::Delivery;

const ENABLED_KEY: u8 = b'A';

pub struct Alarms {
    set: AlarmList,
    enabled: AlarmList,
}

/// Some alarms, and the role of the status variable that lists them.
struct AlarmList(BTreeSet<usize>, VariableRole);

impl AlarmList {
    fn contains(&self, alarm: usize) -> bool {
        self.0.contains(&alarm)
    }

    fn update(&mut self, cx: &mut Context, alarm: usize, is_listed: bool) {
        if is_listed {
            self.0.insert(alarm);
        } else {
            self.0.remove(&alarm);
        }
        let entry = is_listed.then(|| alid(&cx.encoder, alarm));
        cx.tool.variables.update_list(self.1, alarm, entry);
    }
}

impl Default for Alarms {
    fn default() -> Self {
        Self {
            set: AlarmList(BTreeSet::new(), VariableRole::AlarmsSet),
            enabled: AlarmList(BTreeSet::new(), VariableRole::AlarmsEnabled),
        }
    }
}

impl Service for Alarms {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (5, 3) => self.on_s5f3(cx, &primary.body()?)?.into(),
            (5, 5) => self.on_s5f5(&cx.encoder, &primary.body()?)?.into(),
            (5, 7) => {
                primary.expect_no_body()?;
                let enabled = self.enabled.0.iter();
                list(enabled.map(|&alarm| self.describe(&cx.encoder, alarm)))?.into()
            }
            _ => Served::NotMine,
        })
    }

    fn on_signal(&mut self, cx: &mut Context, _: &mut Endpoint, signal: &Signal) {
        if let Signal::ForgetSetUp = signal {
            self.enable(cx, self.enabled.0.iter().copied().collect(), false).ok();
        }
    }

    fn key_letters(&self) -> &'static [u8] {
        &[ENABLED_KEY]
    }

    fn restore(&mut self, cx: &mut Context, (_, id): (u8, &[u8]), _: Vec<u8>) -> Parsed<()> {
        let id = parse::id(&storage::decode(id)?)?;
        match cx.encoder.alarm(&id) {
            Some(alarm) => self.enabled.update(cx, alarm, true),
            None => cx.tool.report_obsolete(format_args!("that alarm {id} is enabled")),
        }
        Ok(())
    }
}

impl Alarms {
    /// Sets or clears an alarm. It changes even if its report cannot be queued.
    pub fn set(&mut self, cx: &mut Context, alarm: usize, is_set: bool) -> Result<Delivery, Error> {
        if self.set.contains(alarm) == is_set {
            return Ok(Delivery::Unchanged);
        }
        let delivery = if !cx.tool.may_report() {
            Ok(Delivery::OffLine)
        } else if self.enabled.contains(alarm) {
            cx.submit(id(5, 1), bytes(&alarm_data(&cx.encoder, alarm, is_set)))
        } else {
            Ok(Delivery::Disabled)
        };
        self.set.update(cx, alarm, is_set);
        let row = &cx.encoder.alarms[alarm];
        if let Some(event) = if is_set { row.set } else { row.clear } {
            cx.raise_with_roles(event, &[(VariableRole::AlarmID, alid(&cx.encoder, alarm))]);
        }
        delivery
    }

    pub fn is_enabled(&self, alarm: usize) -> bool {
        self.enabled.contains(alarm)
    }

    fn on_s5f3(&mut self, cx: &mut Context, body: &Item) -> Parsed<Item> {
        let EnableAlarm { enable, alarm } = EnableAlarm::read(body)?;
        let alarms = match alarm {
            Some(id) => cx.encoder.alarm(&id).map(|alarm| vec![alarm]),
            None if cx.encoder.departures.all_alarms == AllAlarms::Refused => None,
            None => Some((0..cx.encoder.alarms.len()).collect()),
        };
        let outcome = alarms.ok_or(Ackc5::Error).and_then(|alarms| self.enable(cx, alarms, enable));
        Ok(cx.encoder.ack(outcome))
    }

    fn enable(
        &mut self,
        cx: &mut Context,
        mut alarms: Vec<usize>,
        enable: bool,
    ) -> Result<(), Ackc5> {
        alarms.retain(|&alarm| self.enabled.contains(alarm) != enable);
        let key = |alarm: usize| storage::id_key(ENABLED_KEY, &cx.encoder.alarms[alarm].id);
        let changes = alarms.iter().map(|&alarm| (key(alarm), enable.then(Vec::new))).collect();
        cx.tool.commit_or(Ackc5::Error, changes)?;
        for alarm in alarms {
            self.enabled.update(cx, alarm, enable);
        }
        Ok(())
    }

    fn on_s5f5(&self, encoder: &GemEncoder, body: &Item) -> Parsed<Vec<u8>> {
        let requested = parse::ids_as_sent(body)?;
        if requested.is_empty() {
            return list((0..encoder.alarms.len()).map(|alarm| self.describe(encoder, alarm)));
        }
        list(requested.iter().map(|(id, sent)| match encoder.alarm(id) {
            Some(alarm) => self.describe(encoder, alarm),
            None => {
                let alid = encoder.echo(DataItem::ALID, id, sent);
                Item::list([Item::empty(Format::Binary), alid, "".into()])
            }
        }))
    }

    fn describe(&self, encoder: &GemEncoder, alarm: usize) -> Item {
        alarm_data(encoder, alarm, self.set.contains(alarm))
    }
}

fn alid(encoder: &GemEncoder, alarm: usize) -> Item {
    encoder.id(DataItem::ALID, &encoder.alarms[alarm].id)
}

fn alarm_data(encoder: &GemEncoder, alarm: usize, is_set: bool) -> Item {
    let row = &encoder.alarms[alarm];
    let text = &encoder.text(DataItem::ALTX, &row.text);
    AlarmData { id: row.id.clone(), is_set, category: row.category, text }.write(encoder)
}

/// Encodes a list, unless it is too long to send.
fn list(entries: impl ExactSizeIterator<Item = Item>) -> Parsed<Vec<u8>> {
    let mut reply = Body::default();
    reply.list(entries.len());
    for entry in entries {
        reply.item(&entry);
    }
    reply.finish()
}
