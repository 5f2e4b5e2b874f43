//! The description of a tool that GEM's engines work from.

mod dialect;
mod skeleton;

use std::collections::HashMap;

use secs_runtime::codec::{Number, Quantity, Range, with_number};
use secs_runtime::dictionary::tables::{self as rows, Encoded, Tables};
use secs_runtime::{Format, Item};

use super::sample::smallest_value;
use crate::model::{CommandDef, Control, Dictionary, ItemDef, ItemKind, Model, Shape};

/// Returns a model's tables without their codecs, and the shape for which each codec is needed.
pub fn tables(model: &Model) -> (Tables, Vec<&Shape>) {
    let dictionary = &model.dictionary;
    let mut shapes = Shapes { model, distinct: Vec::new(), places: HashMap::new() };
    let variables = dictionary.variables.iter().map(|variable| rows::Variable {
        id: variable.heading.id.clone(),
        name: variable.heading.name.written.clone(),
        label: variable.heading.label.clone(),
        class: variable.class,
        shape: shapes.place(&variable.shape),
        units: variable.units.clone().unwrap_or_default(),
        default: variable.default.clone().map(Encoded),
        role: variable.role.clone(),
        limits: variable.limits,
    });
    let variables = variables.collect();
    let commands = dictionary.commands.iter().map(|row| command(row, &mut shapes)).collect();
    let reports = dictionary.reports.iter().map(|report| rows::Report {
        id: report.heading.id.clone(),
        name: report.heading.name.written.clone(),
        variables: report.variables.clone(),
        fixed: report.fixed,
    });
    let events = dictionary.events.iter().map(|event| rows::Event {
        id: event.heading.id.clone(),
        name: event.heading.name.written.clone(),
        label: event.heading.label.clone(),
        data: event.data.clone(),
        reports: event.reports.clone(),
        role: event.role.clone(),
    });
    let alarms = dictionary.alarms.iter().map(|alarm| rows::Alarm {
        id: alarm.heading.id.clone(),
        name: alarm.heading.name.written.clone(),
        text: alarm.text.as_deref().unwrap_or(alarm.heading.spelling()).into(),
        category: alarm.category,
        set: alarm.set,
        clear: alarm.clear,
    });
    let traces = dictionary.traces.iter().map(|trace| rows::Trace {
        id: trace.heading.id.clone(),
        name: trace.heading.name.written.clone(),
        hundredths: (trace.period.as_millis() / 10) as u32,
        variables: trace.variables.clone(),
        samples: trace.samples,
        group: trace.group,
    });
    let tables = Tables {
        tool: tool(&model.name, dictionary),
        departures: dictionary.departures.clone(),
        messages: dialect::messages(model),
        items: dialect::items(model),
        shapes: shapes.distinct.iter().map(|shape| describe(model, shape)).collect(),
        skeletons: skeleton::skeletons(model, &shapes.distinct),
        variables,
        reports: reports.collect(),
        events: events.collect(),
        alarms: alarms.collect(),
        commands,
        traces: traces.collect(),
        codecs: Vec::new(),
    };
    (tables, shapes.distinct)
}

fn tool(name: &str, Dictionary { equipment, spool, .. }: &Dictionary) -> rows::Tool {
    let spooled = |(stream, functions): &(u8, Vec<u8>)| rows::Spooled {
        stream: *stream,
        functions: functions.clone(),
    };
    let milliseconds =
        |time: std::time::Duration| time.as_millis().clamp(1, u64::MAX.into()) as u64;
    rows::Tool {
        name: name.into(),
        mdln: equipment.mdln.clone().unwrap_or_default(),
        softrev: equipment.softrev.clone().unwrap_or_default(),
        control: equipment.control.unwrap_or(Control::Remote),
        after_failed_attempt: equipment.after_failed_attempt.unwrap_or(Control::HostOffLine),
        device: equipment.device,
        timers: equipment.timers.map(|timer| timer.map_or(0, milliseconds)).into(),
        spool: spool.as_ref().map(|streams| streams.iter().map(spooled).collect()),
    }
}

fn command<'a>(command: &'a CommandDef, shapes: &mut Shapes<'a>) -> rows::Command {
    let parameters = command.parameters.iter().map(|parameter| rows::Parameter {
        id: parameter.heading.id.clone(),
        shape: shapes.place(&parameter.shape),
        required: parameter.required,
    });
    rows::Command {
        id: command.heading.id.clone(),
        name: command.heading.name.written.clone(),
        function: command.message.function(),
        object: command.object.clone(),
        parameters: parameters.collect(),
        then: command.then.clone(),
        in_local: command.in_local,
    }
}

/// The distinct shapes of a dictionary. Thousands of variables usually share a few shapes.
struct Shapes<'a> {
    model: &'a Model,
    distinct: Vec<&'a Shape>,
    places: HashMap<String, usize>,
}

impl<'a> Shapes<'a> {
    fn place(&mut self, shape: &'a Shape) -> usize {
        let layer = |shape: &Shape| match shape {
            Shape::Item(id) if self.model[*id].enum_name().is_none() => {
                self.model[*id].with_rules(|rules| format!("{rules:?}"))
            }
            Shape::List(list) => format!("list {:?} {}", list.length, list.either_way),
            Shape::Array(array) => format!("array {:?} {}", array.length, array.either_way),
            Shape::Optional(optional) => {
                format!("optional {} {:?}", optional.sent, optional.absent)
            }
            named => format!("{named:?}"),
        };
        *self.places.entry(shape.layers().map(layer).collect()).or_insert_with(|| {
            self.distinct.push(shape);
            self.distinct.len() - 1
        })
    }
}

fn describe(model: &Model, shape: &Shape) -> rows::Shape {
    let [min, max] = match *shape {
        Shape::Item(id) if model[id].kind() == ItemKind::Number => ends(&model[id]),
        Shape::Item(id) => [(); 2].map(|()| Item::empty(model[id].format)),
        _ => [(); 2].map(|()| Item::empty(Format::List)),
    };
    let nothing = || vec![Format::List.code() << 2 | 1, 0];
    rows::Shape { initial: Encoded(smallest_value(model, shape).unwrap_or_else(nothing)), min, max }
}

/// The minimum and maximum of a numeric item, in the item's format.
fn ends(item: &ItemDef) -> [Item; 2] {
    let rounded = |end: f64| if item.format == Format::F4 { f64::from(end as f32) } else { end };
    let ends = match item.range {
        Some(Range::Integer(min, max)) => [min, max].map(|end| Some(Quantity::Integer(end))),
        Some(Range::Float(min, max)) => [min, max]
            .map(|end| Some(rounded(end)).filter(|bound| bound.is_finite()).map(Quantity::Float)),
        None => [None; 2],
    };
    with_number!(item.format, |Type, wrap| {
        ends.map(|end| wrap(end.and_then(Type::from_quantity).into_iter().collect()))
    })
}
