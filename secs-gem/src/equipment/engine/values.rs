//! Variables and constants: their values, their names, and changes to them.

use std::borrow::Cow;

use secs_runtime::codec::Number;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{Body, Code, bytes};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Class;
use secs_runtime::{ClockForm, Format, Item};

use super::saved::Key;
use super::{Engine, Output};
use crate::Error;

/// The most bytes that a host may put in one constant.
const MAX_CONSTANT: usize = 64 << 10;

pub const NOTHING: [u8; 2] = [Format::List.code() << 2 | 1, 0];

const OUT_OF_RANGE: Code = ("OutOfRange", 3);
const BUSY: Code = ("Busy", 2);

/// A variable that was asked for: its ID as it is sent, and its index if the tool has it.
type Asked = (Item, Option<usize>);

impl Engine {
    pub(super) fn first_values(&mut self) {
        let first = self.encoder.variables.iter().map(|variable| {
            let initial = &self.encoder.shapes[variable.shape].initial.0;
            match &variable.default {
                Some(default) => default.0.clone(),
                None if variable.class == Class::Data => vec![initial[0] & !3 | 1, 0],
                None => initial.clone(),
            }
        });
        self.values = first.collect();
        if let Some(&index) = self.variable_roles.get("TimeFormat")
            && self.encoder.variables[index].default.is_none()
        {
            let form: u8 = match self.encoder.clock_form() {
                ClockForm::Digits12 => 0,
                ClockForm::Iso => 2,
                _ => 1,
            };
            self.values[index] = self.fit(index, &form.into());
        }
    }

    /// An encoded value in a variable's own formats, unless it breaks one of the variable's rules.
    pub fn conform(&self, variable: usize, value: &[u8]) -> Result<Vec<u8>, secs_runtime::Error> {
        self.encoder.codecs[self.encoder.variables[variable].shape].conform(value)
    }

    /// One of GEM's own values, in the variable's formats as far as they can hold it.
    pub(super) fn fit(&self, variable: usize, value: &Item) -> Vec<u8> {
        let own = bytes(value);
        let as_text =
            || self.conform(variable, &bytes(&Id::from_item(value)?.to_string().into())).ok();
        self.conform(variable, &own).ok().or_else(as_text).unwrap_or(own)
    }

    pub fn value(&self, index: usize) -> Cow<'_, [u8]> {
        match self.encoder.variables[index].role.as_deref().and_then(|role| self.kept_by_gem(role))
        {
            Some(value) => self.fit(index, &value).into(),
            None => self.values[index][..].into(),
        }
    }

    fn kept_by_gem(&self, role: &str) -> Option<Item> {
        let encoder = &self.encoder;
        let alarm = |&index: &usize| encoder.id("ALID", &encoder.alarms[index].id);
        let event = |&index: &usize| encoder.id("CEID", &encoder.events[index].id);
        Some(match role {
            "ControlState" => Item::from(self.control.state as u8),
            "Clock" => self.time("TIME"),
            "AlarmsSet" => Item::list(self.alarms.set.iter().map(alarm)),
            "AlarmsEnabled" => Item::list(self.alarms.enabled.iter().map(alarm)),
            "EventsEnabled" => Item::list(self.set_up.enabled.iter().map(event)),
            "SpoolCountActual" => Item::from(self.spooled() as u32),
            "SpoolCountTotal" => Item::from(self.spool.total),
            "SpoolStartTime" => self.spool.start_time.clone().into(),
            "SpoolFullTime" => self.spool.full_time.clone().into(),
            _ => return None,
        })
    }

    /// The number in the constant that has a role.
    pub(super) fn setting<T: Number>(&self, role: &str) -> Option<T> {
        parse::number(&Item::decode(&self.values[*self.variable_roles.get(role)?]).ok()?).ok()
    }

    /// The program's or the operator's change, of a value that is valid.
    pub fn set(&mut self, index: usize, value: Vec<u8>) -> Result<(), Error> {
        let encoder = self.encoder.clone();
        let variable = &encoder.variables[index];
        let role = variable.role.as_deref();
        if role.and_then(|role| self.kept_by_gem(role)).is_some() {
            return Err(Error::other(format_args!("{} is kept by GEM itself", variable.name)));
        }
        if variable.class == Class::Constant {
            self.commit(vec![(Key::Constant(&variable.id).bytes(), Some(value.clone()))])?;
        }
        let old = std::mem::replace(&mut self.values[index], value);
        match role {
            _ if variable.class == Class::Constant => {
                let changed = [("ChangedECID", encoder.id("ECID", &variable.id))];
                self.raise_role("OperatorEquipmentConstantChange", &changed);
            }
            Some("ProcessState") if old != self.values[index] => {
                if let Some(&previous) = self.variable_roles.get("PreviousProcessState") {
                    self.values[previous] = self.conform(previous, &old).unwrap_or(old);
                }
                self.raise_role("ProcessingStateChange", &[]);
            }
            Some("PPExecName") => self.raise_role("ProcessProgramSelected", &[]),
            _ => {}
        }
        self.watch_limits(index);
        Ok(())
    }

    pub fn lock_constant(&mut self, index: usize, is_locked: bool) {
        if is_locked {
            self.locked_constants.insert(index)
        } else {
            self.locked_constants.remove(&index)
        };
    }

    fn find(&self, class: Class, id: &Id) -> Option<usize> {
        let index = self.encoder.variable(id, class == Class::Constant)?;
        (self.encoder.variables[index].class == class).then_some(index)
    }

    /// The variables of a class that a request lists. An empty list means all.
    fn asked(&self, class: Class, body: &Item) -> Parsed<Vec<Asked>> {
        let (encoder, item, ids) = (&self.encoder, class.id_item(), parse::ids_as_sent(body)?);
        if ids.is_empty() {
            let all = encoder.variables.iter().enumerate().filter(|(_, it)| it.class == class);
            return Ok(all.map(|(index, it)| (encoder.id(item, &it.id), Some(index))).collect());
        }
        Ok(ids
            .iter()
            .map(|(id, came)| (encoder.echo(item, id, came), self.find(class, id)))
            .collect())
    }

    /// S1F3 and S2F13
    pub(super) fn read(&self, class: Class, body: &Item) -> Parsed<Vec<u8>> {
        let (asked, mut reply) = (self.asked(class, body)?, Body::default());
        reply.list(asked.len());
        for (_, index) in asked {
            if !reply.is_too_long() {
                reply.encoded(&index.map_or(Cow::from(&NOTHING), |index| self.value(index)));
            }
        }
        reply.finish()
    }

    /// S1F11, S1F21 and S2F29
    pub(super) fn namelist(&self, class: Class, body: &Item) -> Parsed<Vec<u8>> {
        let (asked, mut reply) = (self.asked(class, body)?, Body::default());
        let (encoder, blank) = (&self.encoder, Item::from(""));
        let name_item = ["SVNAME", "DVVALNAME", "ECNAME"][class as usize];
        let fields = if class == Class::Constant { 6 } else { 3 };
        reply.list(asked.len());
        for (id, index) in asked {
            reply.list(fields).item(&id);
            let Some(variable) = index.map(|index| &encoder.variables[index]) else {
                (1..fields).fold(&mut reply, |reply, _| reply.item(&blank));
                continue;
            };
            reply.item(&encoder.text(name_item, variable.label.as_ref().unwrap_or(&variable.name)));
            if class == Class::Constant {
                let shape = &encoder.shapes[variable.shape];
                let default = variable.default.as_ref().unwrap_or(&shape.initial);
                reply.item(&shape.min).item(&shape.max).encoded(&default.0);
            }
            reply.item(&encoder.text("UNITS", &variable.units));
        }
        reply.finish()
    }

    /// S2F15
    pub(super) fn set_constants(&mut self, body: &Item) -> Parsed<Item> {
        let pair = |entry| parse::record(entry).and_then(|[id, value]| Ok((parse::id(id)?, value)));
        let given: Vec<_> = parse::list(body)?.iter().map(pair).collect::<Parsed<_>>()?;
        let outcome = self.change_constants(given);
        Ok(self.encoder.ack("EAC", outcome))
    }

    fn change_constants(&mut self, given: Vec<(Id, &Item)>) -> Result<(), Code> {
        let mut changes = Vec::new();
        for (id, value) in &given {
            let index = self.find(Class::Constant, id).ok_or(("UnknownEcid", 1))?;
            if self.locked_constants.contains(&index) {
                return Err(BUSY);
            }
            let value = self.conform(index, &bytes(value)).map_err(|_| OUT_OF_RANGE)?;
            let is_nan =
                Item::decode(&value).is_ok_and(|it| it.to_number().is_some_and(f64::is_nan));
            if is_nan || value.len() > MAX_CONSTANT {
                return Err(OUT_OF_RANGE);
            }
            changes.push((index, value));
        }
        let saved = given.iter().zip(&changes);
        let saved =
            saved.map(|((id, _), (_, value))| (Key::Constant(id).bytes(), Some(value.clone())));
        self.commit_or(BUSY, saved.collect())?;
        changes.into_iter().for_each(|(index, value)| self.values[index] = value);
        self.tell(Output::Constants(given.into_iter().map(|(id, _)| id).collect()));
        Ok(())
    }
}
