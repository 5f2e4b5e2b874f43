//! Status data and equipment constants: their values, their names, and changes to them.

use std::borrow::Cow;
use std::collections::BTreeSet;

use secs_runtime::Item;
use secs_runtime::codec::gem::codes::Eac;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{Body, DataItem, EventRole, GemEncoder, VariableRole, bytes};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Class;

use crate::Error;
use crate::equipment::engine::context::{Context, EMPTY_LIST, Output, Signal, storage};
use crate::equipment::engine::service::{Primary, Served, Service};

const CONSTANT_KEY: u8 = b'C';

/// The most bytes that a host may put in one constant.
const MAX_CONSTANT: usize = 64 << 10;

#[derive(Default)]
pub struct VariableData {
    /// The constants that the host may not change now.
    locked: BTreeSet<usize>,
}

impl Service for VariableData {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (1, 3) => read_values(cx, Class::Status, &primary.body()?)?.into(),
            (1, 11) => namelist(&cx.encoder, Class::Status, &primary.body()?)?.into(),
            (1, 21) => namelist(&cx.encoder, Class::Data, &primary.body()?)?.into(),
            (2, 13) => read_values(cx, Class::Constant, &primary.body()?)?.into(),
            (2, 15) => self.on_s2f15(cx, &primary.body()?)?.into(),
            (2, 29) => namelist(&cx.encoder, Class::Constant, &primary.body()?)?.into(),
            _ => Served::NotMine,
        })
    }

    fn key_letters(&self) -> &'static [u8] {
        &[CONSTANT_KEY]
    }

    fn restore(&mut self, cx: &mut Context, (_, id): (u8, &[u8]), value: Vec<u8>) -> Parsed<()> {
        let id = parse::id(&storage::decode(id)?)?;
        if let Some(constant) = find(&cx.encoder, Class::Constant, &id)
            && let Ok(value) = cx.tool.variables.conform(constant, &value)
        {
            cx.tool.variables.replace(constant, value);
        } else {
            cx.tool.report_obsolete(format_args!("{} for constant {id}", storage::decode(&value)?));
        }
        Ok(())
    }
}

impl VariableData {
    /// The program's or the operator's change of any variable. The value is valid, and encoded.
    pub fn set(&self, cx: &mut Context, variable: usize, value: Vec<u8>) -> Result<(), Error> {
        cx.check_settable(variable)?;
        let row = &cx.encoder.variables[variable];
        if row.class != Class::Constant {
            cx.set_variable(variable, value);
            return Ok(());
        }
        let ecid = cx.encoder.id(DataItem::ECID, &row.id);
        let saved = (storage::id_key(CONSTANT_KEY, &row.id), Some(value.clone()));
        cx.tool.storage.commit(vec![saved])?;
        cx.tool.variables.replace(variable, value);
        let data = [(VariableRole::ChangedECID, ecid)];
        cx.raise_role(EventRole::OperatorEquipmentConstantChange, &data);
        cx.tool.signal(Signal::VariableSet(variable));
        Ok(())
    }

    pub fn lock_constant(&mut self, constant: usize, is_locked: bool) {
        if is_locked {
            self.locked.insert(constant);
        } else {
            self.locked.remove(&constant);
        }
    }

    fn on_s2f15(&self, cx: &mut Context, body: &Item) -> Parsed<Item> {
        let mut given = Vec::new();
        for entry in parse::list(body)? {
            let [ecid, value] = parse::record(entry)?;
            given.push((parse::id(ecid)?, value));
        }
        let outcome = self.change_constants(cx, given);
        Ok(cx.encoder.ack(outcome))
    }

    /// Changes all of them or none.
    fn change_constants(&self, cx: &mut Context, given: Vec<(Id, &Item)>) -> Result<(), Eac> {
        let (mut values, mut saved) = (Vec::new(), Vec::new());
        for (id, value) in &given {
            let constant = find(&cx.encoder, Class::Constant, id).ok_or(Eac::UnknownEcid)?;
            if self.locked.contains(&constant) {
                return Err(Eac::Busy);
            }
            let value = cx.tool.variables.conform(constant, &bytes(value));
            let value = value.map_err(|_| Eac::OutOfRange)?;
            let is_nan =
                Item::decode(&value).is_ok_and(|item| item.to_number().is_some_and(f64::is_nan));
            if is_nan || value.len() > MAX_CONSTANT {
                return Err(Eac::OutOfRange);
            }
            saved.push((storage::id_key(CONSTANT_KEY, id), Some(value.clone())));
            values.push((constant, value));
        }
        cx.tool.commit_or(Eac::Busy, saved)?;
        for (constant, value) in values {
            cx.tool.variables.replace(constant, value);
        }
        cx.tool.tell(Output::Constants(given.into_iter().map(|(id, _)| id).collect()));
        Ok(())
    }
}

fn find(encoder: &GemEncoder, class: Class, id: &Id) -> Option<usize> {
    let variable = encoder.variable(id, class == Class::Constant)?;
    (encoder.variables[variable].class == class).then_some(variable)
}

/// The variables that a request lists: each one's ID for the reply, and its index if the tool has
/// it. An empty list means all of the class.
fn requested(
    encoder: &GemEncoder,
    class: Class,
    body: &Item,
) -> Parsed<Vec<(Item, Option<usize>)>> {
    let (item, ids) = (class.id_item(), parse::ids_as_sent(body)?);
    if ids.is_empty() {
        let all = encoder.variables.iter().enumerate().filter(|(_, row)| row.class == class);
        return Ok(all.map(|(index, row)| (encoder.id(item, &row.id), Some(index))).collect());
    }
    let look_up =
        |(id, sent): &(Id, Item)| (encoder.echo(item, id, sent), find(encoder, class, id));
    Ok(ids.iter().map(look_up).collect())
}

/// S1F3 and S2F13
fn read_values(cx: &Context, class: Class, body: &Item) -> Parsed<Vec<u8>> {
    let variables = requested(&cx.encoder, class, body)?;
    let mut reply = Body::default();
    reply.list(variables.len());
    for (_, variable) in variables {
        if reply.is_too_long() {
            break;
        }
        reply.encoded(&variable.map_or(Cow::from(&EMPTY_LIST), |variable| cx.value(variable)));
    }
    reply.finish()
}

/// S1F11, S1F21 and S2F29
fn namelist(encoder: &GemEncoder, class: Class, body: &Item) -> Parsed<Vec<u8>> {
    let (name_item, fields) = match class {
        Class::Status => (DataItem::SVNAME, 3),
        Class::Data => (DataItem::DVVALNAME, 3),
        Class::Constant => (DataItem::ECNAME, 6),
    };
    let variables = requested(encoder, class, body)?;
    let mut reply = Body::default();
    reply.list(variables.len());
    for (id, variable) in variables {
        reply.list(fields).item(&id);
        let Some(row) = variable.map(|variable| &encoder.variables[variable]) else {
            for _ in 1..fields {
                reply.item(&Item::from(""));
            }
            continue;
        };
        reply.item(&encoder.text(name_item, row.label.as_ref().unwrap_or(&row.name)));
        if class == Class::Constant {
            let shape = &encoder.shapes[row.shape];
            let default = row.default.as_ref().unwrap_or(&shape.initial);
            reply.item(&shape.min).item(&shape.max).encoded(&default.0);
        }
        reply.item(&encoder.text(DataItem::UNITS, &row.units));
    }
    reply.finish()
}
