//! Limits on status variables, and the events for crossing them.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::codec::Quantity;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{ACCEPTED, Body, Code, bytes};
use secs_runtime::{Format, Item};

use super::Engine;
use super::saved::Key;

const LIMIT_IDS: std::ops::RangeInclusive<u8> = 1..=7;

/// By the variable's index.
pub type Limits = BTreeMap<usize, Watched>;

#[derive(Clone, Default)]
pub struct Watched {
    pub limits: BTreeMap<u8, Limit>,
    /// The latest reading.
    value: f64,
}

#[derive(Clone, Copy)]
pub struct Limit {
    pub upper: f64,
    pub lower: f64,
    /// Whether the value is above it, if it is above or below.
    is_above: Option<bool>,
}

/// Why a variable's limits are refused, and the limit that is to blame.
type Fault = (Code, Option<(Item, Code)>);

fn reading(item: &Item) -> Option<f64> {
    match item.quantity(0).filter(|_| item.len() == 1)? {
        Quantity::Integer(number) => Some(number as f64),
        Quantity::Float(number) => Some(number).filter(|number| !number.is_nan()),
    }
}

fn bound(item: &Item) -> Result<f64, Code> {
    let Some(text) = item.as_text() else { return reading(item).ok_or(("IllegalFormat", 5)) };
    let number = str::from_utf8(text.as_bytes()).ok().and_then(|text| text.trim().parse().ok());
    number.filter(|number: &f64| number.is_finite()).ok_or(("NotANumber", 6))
}

/// The least and the greatest value of a format.
fn extremes(format: Format) -> [Item; 2] {
    macro_rules! of {
        ($($format:ident $type:ty),+) => {
            match format {
                $(Format::$format => [<$type>::MIN, <$type>::MAX].map(|it| Item::$format(it.into())),)+
                _ => [false, true].map(Item::from),
            }
        };
    }
    of!(Binary u8, U1 u8, U2 u16, U4 u32, U8 u64, I1 i8, I2 i16, I4 i32, I8 i64, F4 f32, F8 f64)
}

impl Engine {
    /// LIMITMIN and LIMITMAX.
    fn span(&self, variable: usize) -> [Item; 2] {
        let shape = &self.encoder.shapes[self.encoder.variables[variable].shape];
        let [least, greatest] = extremes(shape.min.format());
        [(&shape.min, least), (&shape.max, greatest)]
            .map(|(own, open)| if own.is_empty() { open } else { own.clone() })
    }

    fn reading(&self, variable: usize) -> Option<f64> {
        reading(&Item::decode(&self.value(variable)).ok()?)
    }

    /// S2F45
    pub(super) fn define_limits(&mut self, body: &Item) -> Parsed<Item> {
        let [_, entries] = parse::record(body)?;
        let (limits, faults) = self.with_limits(parse::list(entries)?)?;
        let outcome = match faults.is_empty() {
            true => self.commit_or(
                ("CannotPerformNow", 2),
                vec![(Key::Limits.bytes(), Some(bytes(&self.saved_limits(&limits))))],
            ),
            false => Err(("DefinitionError", 1)),
        };
        if outcome.is_ok() {
            self.limits = limits;
        }
        let encoder = &self.encoder;
        let faults = faults.into_iter().map(|(id, (code, limit))| {
            let limit = limit.map(|(id, code)| [id, encoder.code("LIMITACK", code)]);
            Item::list([id, encoder.code("LVACK", code), Item::list(limit.into_iter().flatten())])
        });
        Ok(Item::list([
            encoder.code("VLAACK", outcome.err().unwrap_or(ACCEPTED)),
            Item::list(faults),
        ]))
    }

    /// The limits with those of these entries that are sound, and the faults of the others.
    pub(super) fn with_limits(&self, entries: &[Item]) -> Parsed<(Limits, Vec<(Item, Fault)>)> {
        let mut all = if entries.is_empty() { Limits::new() } else { self.limits.clone() };
        let (mut seen, mut faults) = (BTreeSet::new(), Vec::new());
        for entry in entries {
            let [came, limits] = parse::record(entry)?;
            let id = parse::id(came)?;
            let limits: Vec<_> =
                parse::list(limits)?.iter().map(parse::record).collect::<Parsed<_>>()?;
            let changed = match self.encoder.variable(&id, false) {
                None => Err((("UnknownVid", 1), None)),
                Some(index) if self.encoder.variables[index].limits.is_none() => {
                    Err((("NoLimitsSupport", 2), None))
                }
                Some(index) if !seen.insert(index) => Err((("RepeatedVid", 3), None)),
                Some(index) => self
                    .change_limits(index, all.get(&index), &limits)
                    .map(|it| all.insert(index, it)),
            };
            faults.extend(changed.err().map(|fault| (self.encoder.echo("VID", &id, came), fault)));
        }
        all.retain(|_, watched| !watched.limits.is_empty());
        Ok((all, faults))
    }

    fn change_limits(
        &self,
        variable: usize,
        old: Option<&Watched>,
        given: &[&[Item; 2]],
    ) -> Result<Watched, Fault> {
        let mut limits =
            old.filter(|_| !given.is_empty()).map(|old| old.limits.clone()).unwrap_or_default();
        let (value, mut seen) = (self.reading(variable).unwrap_or_default(), BTreeSet::new());
        for [came, bounds] in given {
            let mut change = || {
                let id = came
                    .to_number()
                    .filter(|id| LIMIT_IDS.contains(id))
                    .ok_or(("UnknownLimitid", 1))?;
                if !seen.insert(id) {
                    return Err(("DuplicateLimit", 7));
                }
                match self.limit(variable, bounds, value)? {
                    Some(limit) => limits.insert(id, limit),
                    None => limits.remove(&id),
                };
                Ok(())
            };
            change().map_err(|code| (("InvalidLimit", 4), Some((came.clone(), code))))?;
        }
        Ok(Watched { limits, value })
    }

    fn limit(&self, variable: usize, bounds: &Item, value: f64) -> Result<Option<Limit>, Code> {
        if bounds.is_empty() {
            return Ok(None);
        }
        let [upper, lower] = parse::record(bounds).map_err(|_| ("IllegalFormat", 5))?;
        let (upper, lower) = (bound(upper)?, bound(lower)?);
        let [min, max] = self.span(variable).map(|end| reading(&end).unwrap_or_default());
        match () {
            () if upper > max => Err(("AboveMaximum", 2)),
            () if lower < min => Err(("BelowMinimum", 3)),
            () if upper < lower => Err(("Inverted", 4)),
            () => Ok(Some(Limit {
                upper,
                lower,
                is_above: (value >= upper || value <= lower).then_some(value >= upper),
            })),
        }
    }

    /// S2F47
    pub(super) fn describe_limits(&mut self, body: &Item) -> Parsed<Vec<u8>> {
        let (encoder, mut asked, mut reply) =
            (&self.encoder, parse::ids_as_sent(body)?, Body::default());
        if asked.is_empty() {
            let watchable = encoder.variables.iter().filter(|it| it.limits.is_some());
            asked.extend(watchable.map(|it| (it.id.clone(), encoder.id("VID", &it.id))));
        }
        reply.list(asked.len());
        for (id, came) in asked {
            reply.list(2).item(&encoder.echo("VID", &id, &came));
            let Some(index) =
                encoder.variable(&id, false).filter(|&it| encoder.variables[it].limits.is_some())
            else {
                reply.list(0);
                continue;
            };
            let ([min, max], watched) = (self.span(index), self.limits.get(&index));
            reply
                .list(4)
                .item(&encoder.text("UNITS", &encoder.variables[index].units))
                .item(&min)
                .item(&max);
            reply.list(watched.map_or(0, |watched| watched.limits.len()));
            for (&id, limit) in watched.iter().flat_map(|watched| &watched.limits) {
                let [upper, lower] =
                    [limit.upper, limit.lower].map(|it| self.fit(index, &it.into()));
                reply
                    .list(3)
                    .item(&encoder.byte("LIMITID", Format::Binary, id))
                    .encoded(&upper)
                    .encoded(&lower);
            }
        }
        reply.finish()
    }

    /// Raises an event if the variable's new value has crossed any of its limits.
    pub(super) fn watch_limits(&mut self, variable: usize) {
        let Some(value) =
            self.limits.contains_key(&variable).then(|| self.reading(variable)).flatten()
        else {
            return;
        };
        let Some(watched) = self.limits.get_mut(&variable).filter(|it| it.value != value) else {
            return;
        };
        let is_rising = value > std::mem::replace(&mut watched.value, value);
        let crossed = watched.limits.iter_mut().filter_map(|(&id, limit)| {
            let is_past = if is_rising { value >= limit.upper } else { value <= limit.lower };
            (is_past && limit.is_above.replace(is_rising) != Some(is_rising)).then_some(id)
        });
        let crossed =
            Item::list(crossed.map(|id| self.encoder.byte("LIMITID", Format::Binary, id)));
        let row = &self.encoder.variables[variable];
        if let Some(event) = row.limits.filter(|_| !crossed.is_empty()) {
            let (id, way) = (self.encoder.id("VID", &row.id), Item::binary([u8::from(!is_rising)]));
            self.raise_own(
                event,
                &[("LimitVariable", id), ("EventLimit", crossed), ("TransitionType", way)],
            );
        }
    }
}
