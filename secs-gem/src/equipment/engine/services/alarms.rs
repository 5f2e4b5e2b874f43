//! Alarms: S5F1, S5F3, S5F5 and S5F7. An alarm is known by its index in the tables.

use secs_runtime::codec::gem::VariableRole::{AlarmsEnabled, AlarmsSet};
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

/// The alarms' states are the lists AlarmsSet and AlarmsEnabled in the context's variables, which
/// exist even if the schema has no such variables.
#[derive(Default)]
pub struct Alarms;

impl Service for Alarms {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (5, 3) => self.on_s5f3(cx, &primary.body()?)?.into(),
            (5, 5) => self.on_s5f5(cx, &primary.body()?)?.into(),
            (5, 7) => {
                primary.expect_no_body()?;
                let enabled = cx.tool.variables.list_keys(AlarmsEnabled).into_iter();
                list(enabled.map(|alarm| describe(cx, alarm)))?.into()
            }
            _ => Served::NotMine,
        })
    }

    fn on_signal(&mut self, cx: &mut Context, _: &mut Endpoint, signal: &Signal) {
        if let Signal::ForgetSetUp = signal {
            self.enable(cx, cx.tool.variables.list_keys(AlarmsEnabled), false).ok();
        }
    }

    fn key_letters(&self) -> &'static [u8] {
        &[ENABLED_KEY]
    }

    fn restore(&mut self, cx: &mut Context, (_, id): (u8, &[u8]), _: Vec<u8>) -> Parsed<()> {
        let id = parse::id(&storage::decode(id)?)?;
        match cx.encoder.alarm(&id) {
            Some(alarm) => update_list(cx, AlarmsEnabled, alarm, true),
            None => cx.tool.report_obsolete(format_args!("that alarm {id} is enabled")),
        }
        Ok(())
    }
}

impl Alarms {
    /// Sets or clears an alarm. It changes even if its report cannot be queued.
    pub fn set(&mut self, cx: &mut Context, alarm: usize, is_set: bool) -> Result<Delivery, Error> {
        if cx.tool.variables.is_listed(AlarmsSet, alarm) == is_set {
            return Ok(Delivery::Unchanged);
        }
        let delivery = if !cx.tool.may_report() {
            Ok(Delivery::OffLine)
        } else if self.is_enabled(cx, alarm) {
            cx.submit(id(5, 1), bytes(&alarm_data(&cx.encoder, alarm, is_set)))
        } else {
            Ok(Delivery::Disabled)
        };
        update_list(cx, AlarmsSet, alarm, is_set);
        let row = &cx.encoder.alarms[alarm];
        if let Some(event) = if is_set { row.set } else { row.clear } {
            cx.raise_with_roles(event, &[(VariableRole::AlarmID, alid(&cx.encoder, alarm))]);
        }
        delivery
    }

    pub fn is_enabled(&self, cx: &Context, alarm: usize) -> bool {
        cx.tool.variables.is_listed(AlarmsEnabled, alarm)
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
        alarms.retain(|&alarm| self.is_enabled(cx, alarm) != enable);
        let key = |alarm: usize| storage::id_key(ENABLED_KEY, &cx.encoder.alarms[alarm].id);
        let changes = alarms.iter().map(|&alarm| (key(alarm), enable.then(Vec::new))).collect();
        cx.tool.commit_or(Ackc5::Error, changes)?;
        for alarm in alarms {
            update_list(cx, AlarmsEnabled, alarm, enable);
        }
        Ok(())
    }

    fn on_s5f5(&self, cx: &Context, body: &Item) -> Parsed<Vec<u8>> {
        let encoder = &cx.encoder;
        let requested = parse::ids_as_sent(body)?;
        if requested.is_empty() {
            return list((0..encoder.alarms.len()).map(|alarm| describe(cx, alarm)));
        }
        list(requested.iter().map(|(id, sent)| match encoder.alarm(id) {
            Some(alarm) => describe(cx, alarm),
            None => {
                let alid = encoder.echo(DataItem::ALID, id, sent);
                Item::list([Item::empty(Format::Binary), alid, "".into()])
            }
        }))
    }
}

fn update_list(cx: &mut Context, role: VariableRole, alarm: usize, is_listed: bool) {
    let entry = is_listed.then(|| alid(&cx.encoder, alarm));
    cx.tool.variables.update_list(role, alarm, entry);
}

fn describe(cx: &Context, alarm: usize) -> Item {
    alarm_data(&cx.encoder, alarm, cx.tool.variables.is_listed(AlarmsSet, alarm))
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
