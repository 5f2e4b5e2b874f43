//! The keys of a variable's shape, with those of its range and default that suit the shape.

use secs_runtime::codec::{Formats, Length, Quantity, Range};
use secs_runtime::{Format, Item};
use secs_schema::model::{self, ItemDef, Model, VariableDef, integer_bounds};
use secs_schema::wording::widened;

use super::rows::{Shape, Variable};
use crate::draft::{self, ONE, Yaml};

const BYTES: Formats = Formats::of(&[Format::Binary]);
const TRUTH: Formats = Formats::of(&[Format::Boolean]);

/// `beneath` is the shape that the variable has from its role or its parent.
pub fn keys(variable: &Variable, beneath: &Shape, warn: &mut dyn FnMut(String)) -> Yaml {
    let Variable { shape, min, max, default, .. } = variable;
    // Tables write 0 to 0 when there is no range.
    let ends = [min, max].map(Option::as_deref);
    let has_range = ends != [None; 2] && ends.map(|end| end.and_then(float)) != [Some(0.0); 2];
    let is_whole = ends.iter().flatten().all(|end| end.parse::<i128>().is_ok());
    let (formats, mut length) = match (shape, beneath) {
        (&Shape::Item(formats, length), _) | (Shape::Unknown, &Shape::Item(formats, length)) => {
            (formats, length)
        }
        (Shape::Unknown, Shape::Unknown) if !has_range => (Formats::ANY, Length::ANY),
        (Shape::Unknown, Shape::Unknown) if is_whole => (Formats::NUMBER, Length::ANY),
        (Shape::Unknown, Shape::Unknown) => (Formats::FLOAT, Length::ANY),
        _ => {
            if let Some(default) = default {
                warn(format!("the default `{default}` is dropped, as this is not one value"));
            }
            return shape_keys(shape);
        }
    };
    if formats == BYTES && length == Length::ANY && (has_range || default.is_some()) {
        length = ONE;
    }
    // For text, a minimum and a maximum may be lengths, or the first and last choice, so they give
    // no range.
    let is_number = Formats::NUMBER.includes(formats) || (formats, length) == (BYTES, ONE);
    let range = (has_range && is_number).then(|| range(ends, formats)).and_then(|range| {
        let [min, max] = ends.map(|end| end.unwrap_or("any"));
        range.map_err(|why| warn(format!("the range {min} to {max} is dropped, as {why}"))).ok()
    });
    let item = ItemDef { formats, length, range, ..ItemDef::any() };
    let default = default.as_deref().and_then(|text| {
        let value = value(text, &item);
        value.map_err(|why| warn(format!("the default `{text}` is dropped, as {why}"))).ok()
    });
    let mut keys = draft::item_keys(&item);
    if *shape == Shape::Unknown && (*beneath != Shape::Unknown || range.is_none()) {
        keys.remove("format");
    }
    keys.with_some("default", default)
}

pub fn shape_keys(shape: &Shape) -> Yaml {
    match *shape {
        Shape::Unknown => Yaml::EMPTY,
        Shape::Item(formats, length) => {
            draft::item_keys(&ItemDef { formats, length, ..ItemDef::any() })
        }
        Shape::Other(ref keys) => keys.clone(),
    }
}

fn float(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

fn whole(text: &str) -> Option<i128> {
    let exact = |number: &f64| number.fract() == 0.0 && number.abs() < 1e30;
    text.parse().ok().or_else(|| float(text).filter(exact).map(|number| number as i128))
}

/// The least and the greatest whole number that any of the formats holds.
fn bounds(formats: Formats) -> (i128, i128) {
    let each = formats.iter().filter_map(integer_bounds);
    each.fold((0, 0), |all, one| (all.0.min(one.0), all.1.max(one.1)))
}

fn range([min, max]: [Option<&str>; 2], formats: Formats) -> Result<Range, String> {
    let (range, is_ordered) = if Formats::FLOAT.includes(formats) {
        let ends =
            min.map_or(Some(f64::NEG_INFINITY), float).zip(max.map_or(Some(f64::INFINITY), float));
        let (min, max) = ends.ok_or("it is not of numbers")?;
        (Range::Float(min, max), min <= max)
    } else {
        let (least, greatest) = bounds(formats);
        let min = min.map_or(Some(i128::MIN), |end| Some(whole(end)?.max(least)));
        let max = max.map_or(Some(i128::MAX), |end| Some(whole(end)?.min(greatest)));
        let (min, max) = min.zip(max).ok_or("it is not of whole numbers")?;
        (Range::Integer(min, max), min.max(least) <= max.min(greatest))
    };
    is_ordered.then_some(range).ok_or_else(|| format!("no {formats} is within it"))
}

fn value(text: &str, item: &ItemDef) -> Result<Yaml, String> {
    let (formats, Length { min, max }) = (item.formats, item.length);
    let misfit = || format!("it does not fit {formats}");
    let (least, greatest) = bounds(formats);
    let integer =
        whole(text).filter(|number| least < greatest && (least..=greatest).contains(number));
    let fits = |number: &f64| formats.contains(Format::F8) || (*number as f32).is_finite();
    let real = float(text).filter(fits).filter(|_| !formats.and(Formats::FLOAT).is_empty());
    let (number, spelled) = match (integer, real) {
        _ if formats == TRUTH => return truth(text).map(Yaml::bare).ok_or_else(misfit),
        _ if formats == BYTES && item.length != ONE => return Err("it is not one byte".into()),
        (Some(integer), _) => (integer as f64, integer.to_string()),
        (_, Some(real)) => (real, format!("{real:?}")),
        _ if formats.and(Formats::TEXT).is_empty() => return Err(misfit()),
        _ if (min..=max).contains(&text.len()) => return Ok(text.into()),
        _ => return Err(format!("it is not {} bytes long", item.length)),
    };
    match item.range {
        Some(range) if !(range.as_floats().0..=range.as_floats().1).contains(&number) => {
            Err("it is outside the range".into())
        }
        _ => Ok(Yaml::Bare(spelled)),
    }
}

fn truth(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "1" | "true" | "t" | "yes" | "y" | "on" => Some(true),
        "0" | "false" | "f" | "no" | "n" | "off" => Some(false),
        _ => None,
    }
}

/// Converts an item that is one number or UTF-8 text to the string that a [`Variable`] holds.
pub fn scalar(item: &Item) -> Option<String> {
    if let Some(text) = item.as_text() {
        return str::from_utf8(text.as_bytes())
            .ok()
            .filter(|text| !text.is_empty())
            .map(Into::into);
    }
    match item.quantity(0).filter(|_| item.len() == 1)? {
        Quantity::Integer(number) => Some(number.to_string()),
        Quantity::Float(number) if item.format() == Format::F4 => {
            Some(format!("{:?}", widened(number as f32)))
        }
        Quantity::Float(number) => Some(format!("{number:?}")),
    }
}

/// A parent's variable, with no more detail than a draft can have.
pub fn inherited(variable: &VariableDef, model: &Model) -> Variable {
    let range = match variable.shape {
        model::Shape::Item(id) => model[id].range,
        _ => None,
    };
    let [min, max] = match range {
        Some(Range::Integer(min, max)) => {
            [min, max].map(|end| (end != i128::MIN && end != i128::MAX).then(|| end.to_string()))
        }
        Some(Range::Float(min, max)) => {
            [min, max].map(|end| end.is_finite().then(|| end.to_string()))
        }
        None => [None, None],
    };
    let default = variable.default.as_ref().and_then(|bytes| scalar(&Item::decode(bytes).ok()?));
    let (class, units) = (Some(variable.class), variable.units.clone());
    let shape = inherited_shape(&variable.shape, model);
    Variable { class, shape, units, min, max, default, examples: Vec::new() }
}

fn inherited_shape(shape: &model::Shape, model: &Model) -> Shape {
    match shape {
        model::Shape::Item(id) if model[*id].formats == Formats::ANY => Shape::Unknown,
        model::Shape::Item(id) => Shape::Item(model[*id].formats, model[*id].length),
        model::Shape::Optional(optional) => inherited_shape(&optional.present, model),
        model::Shape::Array(repeat) => {
            let element = shape_keys(&inherited_shape(&repeat.element, model));
            let format = element.get("format").cloned().unwrap_or_else(draft::any);
            Shape::Other(draft::repeat("array", format, repeat.length))
        }
        _ => Shape::any_list(),
    }
}

impl Shape {
    pub fn any_list() -> Self {
        Self::Other(draft::repeat("list", draft::any(), Length::ANY))
    }
}
