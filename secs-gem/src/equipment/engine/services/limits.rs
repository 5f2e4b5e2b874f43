//! Limits monitoring: S2F45, S2F47, and the events for crossing a limit.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::codec::Quantity;
use secs_runtime::codec::gem::codes::{Limitack, Lvack, Vlaack};
use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::codec::gem::{Body, DataItem, GemEncoder, VariableRole, bytes};
use secs_runtime::link::Endpoint;
use secs_runtime::{Format, Item};

use crate::equipment::engine::context::{Context, Signal, storage};
use crate::equipment::engine::service::{Primary, Served, Service};
use crate::store::Change;

const LIMITS_KEY: u8 = b'L';

const LIMIT_IDS: std::ops::RangeInclusive<u8> = 1..=7;

#[derive(Clone, Default)]
pub struct Limits {
    /// The variables that have limits, by their indices.
    monitored: BTreeMap<usize, Monitored>,
}

#[derive(Clone)]
struct Monitored {
    /// By LIMITID.
    limits: BTreeMap<u8, Limit>,
    last_value: f64,
}

#[derive(Clone, Copy)]
struct Limit {
    /// UPPERDB and LOWERDB, the two ends of the deadband.
    upper: f64,
    lower: f64,
    /// `None` until the value has been outside the deadband.
    is_above: Option<bool>,
}

/// Why a variable's limits are refused.
enum Refusal {
    Variable(Lvack),
    /// The LIMITID as the host sent it, and what is wrong with that limit.
    Limit(Item, Limitack),
}

impl Service for Limits {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (2, 45) => self.on_s2f45(cx, &primary.body()?)?.into(),
            (2, 47) => self.on_s2f47(cx, &primary.body()?)?.into(),
            _ => Served::NotMine,
        })
    }

    fn on_signal(&mut self, cx: &mut Context, _: &mut Endpoint, signal: &Signal) {
        if let Signal::VariableSet(variable) = *signal {
            self.check_crossings(cx, variable);
        }
    }

    fn key_letters(&self) -> &'static [u8] {
        &[LIMITS_KEY]
    }

    fn restore(&mut self, cx: &mut Context, key: (u8, &[u8]), value: Vec<u8>) -> Parsed<()> {
        let (_, []) = key else { return Err(Fault::Malformed) };
        for (vid, _) in self.define(cx, parse::list(&storage::decode(&value)?)?)? {
            cx.tool.report_obsolete(format_args!("the limits of variable {vid}"));
        }
        Ok(())
    }
}

impl Limits {
    /// Makes the change to a copy, so that it is made wholly or not at all.
    fn on_s2f45(&mut self, cx: &mut Context, body: &Item) -> Parsed<Item> {
        let [_dataid, entries] = parse::record(body)?;
        let mut changed = self.clone();
        let refusals = changed.define(cx, parse::list(entries)?)?;
        let outcome = if refusals.is_empty() {
            cx.tool.commit_or(Vlaack::CannotPerformNow, vec![changed.saved(&cx.encoder)])
        } else {
            Err(Vlaack::DefinitionError)
        };
        if outcome.is_ok() {
            *self = changed;
        }
        let encoder = &cx.encoder;
        let refusals = refusals.into_iter().map(|(vid, refusal)| {
            let (lvack, limit) = match refusal {
                Refusal::Variable(lvack) => (lvack, Vec::new()),
                Refusal::Limit(id, limitack) => {
                    (Lvack::InvalidLimit, vec![id, encoder.code(limitack)])
                }
            };
            Item::list([vid, encoder.code(lvack), Item::List(limit)])
        });
        Ok(Item::list([encoder.ack(outcome), Item::list(refusals)]))
    }

    /// Applies the valid entries of an S2F45, and returns the VID and the refusal of each other.
    fn define(&mut self, cx: &Context, entries: &[Item]) -> Parsed<Vec<(Item, Refusal)>> {
        if entries.is_empty() {
            self.monitored.clear();
        }
        let (mut seen, mut refusals) = (BTreeSet::new(), Vec::new());
        for entry in entries {
            let [vid, limits] = parse::record(entry)?;
            let id = parse::id(vid)?;
            let limits: Vec<_> =
                parse::list(limits)?.iter().map(parse::record).collect::<Parsed<_>>()?;
            let outcome = match cx.encoder.variable(&id, false) {
                None => Err(Refusal::Variable(Lvack::UnknownVid)),
                Some(variable) if cx.encoder.variables[variable].limits.is_none() => {
                    Err(Refusal::Variable(Lvack::NoLimitsSupport))
                }
                Some(variable) if !seen.insert(variable) => {
                    Err(Refusal::Variable(Lvack::RepeatedVid))
                }
                Some(variable) => self.define_for(cx, variable, &limits),
            };
            if let Err(refusal) = outcome {
                refusals.push((cx.encoder.echo(DataItem::VID, &id, vid), refusal));
            }
        }
        self.monitored.retain(|_, monitored| !monitored.limits.is_empty());
        Ok(refusals)
    }

    /// An empty list removes all of the variable's limits, and a limit with no deadband only itself.
    fn define_for(
        &mut self,
        cx: &Context,
        variable: usize,
        given: &[&[Item; 2]],
    ) -> Result<(), Refusal> {
        let mut limits = match self.monitored.get(&variable) {
            Some(monitored) if !given.is_empty() => monitored.limits.clone(),
            _ => BTreeMap::new(),
        };
        let value = current_value(cx, variable).unwrap_or_default();
        let mut seen = BTreeSet::new();
        for [limitid, deadband] in given {
            let refuse = |limitack| Refusal::Limit(limitid.clone(), limitack);
            let id = limitid.to_number().filter(|id| LIMIT_IDS.contains(id));
            let id = id.ok_or_else(|| refuse(Limitack::UnknownLimitid))?;
            if !seen.insert(id) {
                return Err(refuse(Limitack::DuplicateLimit));
            }
            if deadband.is_empty() {
                limits.remove(&id);
            } else {
                let range = allowed_range(&cx.encoder, variable);
                limits.insert(id, Limit::new(deadband, range, value).map_err(refuse)?);
            }
        }
        self.monitored.insert(variable, Monitored { limits, last_value: value });
        Ok(())
    }

    /// The limits are stored as the entries of an S2F45.
    fn saved(&self, encoder: &GemEncoder) -> Change {
        let limit = |(&id, limit): (&u8, &Limit)| {
            Item::list([id.into(), Item::list([limit.upper, limit.lower])])
        };
        let entries = self.monitored.iter().map(|(&variable, monitored)| {
            let vid = storage::id_item(&encoder.variables[variable].id);
            Item::list([vid, Item::list(monitored.limits.iter().map(limit))])
        });
        (storage::key(LIMITS_KEY, &[]), Some(bytes(&Item::list(entries))))
    }

    fn on_s2f47(&self, cx: &Context, body: &Item) -> Parsed<Vec<u8>> {
        let encoder = &cx.encoder;
        let mut requested = parse::ids_as_sent(body)?;
        if requested.is_empty() {
            let rows = encoder.variables.iter().filter(|row| row.limits.is_some());
            requested.extend(rows.map(|row| (row.id.clone(), encoder.id(DataItem::VID, &row.id))));
        }
        let mut reply = Body::default();
        reply.list(requested.len());
        for (id, sent) in requested {
            reply.list(2).item(&encoder.echo(DataItem::VID, &id, &sent));
            match encoder.variable(&id, false) {
                Some(variable) if encoder.variables[variable].limits.is_some() => {
                    self.write_attributes(cx, variable, &mut reply);
                }
                _ => {
                    reply.list(0);
                }
            }
        }
        reply.finish()
    }

    fn write_attributes(&self, cx: &Context, variable: usize, reply: &mut Body) {
        let encoder = &cx.encoder;
        let units = encoder.text(DataItem::UNITS, &encoder.variables[variable].units);
        let [min, max] = allowed_range(encoder, variable);
        let limits = self.monitored.get(&variable).map(|monitored| &monitored.limits);
        reply.list(4).item(&units).item(&min).item(&max).list(limits.map_or(0, BTreeMap::len));
        for (&id, limit) in limits.into_iter().flatten() {
            reply.list(3).item(&encoder.byte(DataItem::LIMITID, Format::Binary, id));
            for end in [limit.upper, limit.lower] {
                reply.encoded(&cx.tool.variables.fit(variable, &end.into()));
            }
        }
    }

    /// Raises an event if the variable's new value has crossed any of its limits.
    fn check_crossings(&mut self, cx: &mut Context, variable: usize) {
        let Some(monitored) = self.monitored.get_mut(&variable) else { return };
        let Some(value) = current_value(cx, variable) else { return };
        if value == monitored.last_value {
            return;
        }
        let is_rising = value > monitored.last_value;
        monitored.last_value = value;
        let mut crossed = Vec::new();
        for (&id, limit) in &mut monitored.limits {
            let is_past = if is_rising { value >= limit.upper } else { value <= limit.lower };
            if is_past && limit.is_above != Some(is_rising) {
                limit.is_above = Some(is_rising);
                crossed.push(cx.encoder.byte(DataItem::LIMITID, Format::Binary, id));
            }
        }
        let row = &cx.encoder.variables[variable];
        if let Some(event) = row.limits
            && !crossed.is_empty()
        {
            let data = [
                (VariableRole::LimitVariable, cx.encoder.id(DataItem::VID, &row.id)),
                (VariableRole::EventLimit, Item::List(crossed)),
                (VariableRole::TransitionType, Item::binary([u8::from(!is_rising)])),
            ];
            cx.raise_with_roles(event, &data);
        }
    }
}

impl Limit {
    fn new(deadband: &Item, range: [Item; 2], value: f64) -> Result<Self, Limitack> {
        let [upper, lower] = parse::record(deadband).map_err(|_| Limitack::IllegalFormat)?;
        let (upper, lower) = (read_deadband_end(upper)?, read_deadband_end(lower)?);
        let [min, max] = range.map(|end| single_number(&end).unwrap_or_default());
        if upper > max {
            return Err(Limitack::AboveMaximum);
        }
        if lower < min {
            return Err(Limitack::BelowMinimum);
        }
        if upper < lower {
            return Err(Limitack::Inverted);
        }
        let is_outside = value >= upper || value <= lower;
        Ok(Self { upper, lower, is_above: is_outside.then_some(value >= upper) })
    }
}

fn current_value(cx: &Context, variable: usize) -> Option<f64> {
    single_number(&Item::decode(&cx.value(variable)).ok()?)
}

fn single_number(item: &Item) -> Option<f64> {
    match item.quantity(0).filter(|_| item.len() == 1)? {
        Quantity::Integer(number) => Some(number as f64),
        Quantity::Float(number) => Some(number).filter(|number| !number.is_nan()),
    }
}

/// A host may send the number as text.
fn read_deadband_end(item: &Item) -> Result<f64, Limitack> {
    let Some(text) = item.as_text() else {
        return single_number(item).ok_or(Limitack::IllegalFormat);
    };
    let number = str::from_utf8(text.as_bytes()).ok().and_then(|text| text.trim().parse().ok());
    number.filter(|number: &f64| number.is_finite()).ok_or(Limitack::NotANumber)
}

/// LIMITMIN and LIMITMAX: the variable's range, or else that of its format.
fn allowed_range(encoder: &GemEncoder, variable: usize) -> [Item; 2] {
    let shape = &encoder.shapes[encoder.variables[variable].shape];
    let [least, greatest] = format_range(shape.min.format());
    [
        if shape.min.is_empty() { least } else { shape.min.clone() },
        if shape.max.is_empty() { greatest } else { shape.max.clone() },
    ]
}

fn format_range(format: Format) -> [Item; 2] {
    macro_rules! of {
        ($($format:ident $type:ty),+) => {
            match format {
                $(Format::$format => {
                    [<$type>::MIN, <$type>::MAX].map(|end| Item::$format(end.into()))
                })+
                _ => [false, true].map(Item::from),
            }
        };
    }
    of!(Binary u8, U1 u8, U2 u16, U4 u32, U8 u64, I1 i8, I2 i16, I4 i32, I8 i64, F4 f32, F8 f64)
}
