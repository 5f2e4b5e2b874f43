//! The example of each message that names the dictionary's rows.

use secs_runtime::codec::gem::codes::Commack;
use secs_runtime::codec::gem::{
    AlarmData, Code, DataItem, EnableAlarm, EnableEvents, IdTable, SpoolSelection, TraceRequest,
};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::{Alarm, Class, Command, Event, Variable};
use secs_runtime::{Format, Item, MessageId, Role};

use super::{FEW_VALUES, LISTED, ToolExamples};

impl ToolExamples {
    /// The bodies for a message, or `None` if it does not depend on the dictionary. There are none
    /// if the dictionary has no row that the message could be about.
    pub fn bodies(&self, message: MessageId, sender: Option<Role>) -> Option<Vec<Item>> {
        match message.stream() {
            1 => self.stream_1(message, sender),
            2 => self.stream_2(message),
            5 => self.stream_5(message),
            6 => self.stream_6(message),
            _ => None,
        }
    }

    fn stream_1(&self, message: MessageId, sender: Option<Role>) -> Option<Vec<Item>> {
        let encoder = &self.encoder;
        let identity = || {
            let tool = Some(&encoder.tool)
                .filter(|tool| !tool.mdln.is_empty() && sender != Some(Role::Host))?;
            Some(Item::list([
                encoder.text(DataItem::MDLN, &tool.mdln),
                encoder.text(DataItem::SOFTREV, &tool.softrev),
            ]))
        };
        let named = |class, id_item, name_item| {
            list_of(self.variables(class).map(|variable| {
                let (name, units) =
                    (encoder.text(name_item, spelling(variable)), self.units(variable));
                Item::list([encoder.id(id_item, &variable.id), name, units])
            }))
        };
        let named_event = |event: &Event| {
            let name = encoder.text(DataItem::CENAME, event.label.as_ref().unwrap_or(&event.name));
            let data = encoder.ids(message, DataItem::VID, &encoder.variable_ids(&event.data));
            Item::list([encoder.id(DataItem::CEID, &event.id), name, data])
        };
        Some(match message.function() {
            2 | 13 => vec![identity()?],
            14 => vec![Item::list([encoder.code(Commack::Accepted), identity()?])],
            3 | 11 => self.some_or_all(message, DataItem::SVID, self.ids(Class::Status)),
            4 => list_of(self.variables(Class::Status).map(|variable| self.value(variable))),
            12 => named(Class::Status, DataItem::SVID, DataItem::SVNAME),
            21 => self.some_or_all(message, DataItem::VID, self.ids(Class::Data)),
            22 => named(Class::Data, DataItem::VID, DataItem::DVVALNAME),
            23 => self.some_or_all(message, DataItem::CEID, self.event_ids()),
            24 => list_of(self.event.iter().map(named_event)),
            _ => return None,
        })
    }

    fn stream_2(&self, message: MessageId) -> Option<Vec<Item>> {
        let encoder = &self.encoder;
        let constants = || self.variables(Class::Constant);
        let described = |constant: &Variable| {
            let shape = &encoder.shapes[constant.shape];
            let (id, name) = (
                encoder.id(DataItem::ECID, &constant.id),
                encoder.text(DataItem::ECNAME, spelling(constant)),
            );
            Item::list([
                id,
                name,
                shape.min.clone(),
                shape.max.clone(),
                self.value(constant),
                self.units(constant),
            ])
        };
        let setting = |constant: &Variable| {
            Item::list([encoder.id(DataItem::ECID, &constant.id), self.value(constant)])
        };
        let accepted = |item| {
            vec![Item::list([encoder.code(Code::accepted(item)), Item::empty(Format::List)])]
        };
        let host_defined = || self.reports.iter().filter(|report| !report.fixed);
        Some(match message.function() {
            13 | 29 => self.some_or_all(message, DataItem::ECID, self.ids(Class::Constant)),
            14 => list_of(constants().map(|constant| self.value(constant))),
            15 => list_of(constants().take(1).map(setting)),
            30 => list_of(constants().map(described)),
            21 | 41 | 49 => {
                let commands = encoder
                    .commands
                    .iter()
                    .filter(|command| command.function == message.function());
                commands.take(LISTED).map(|command| self.command(command)).collect()
            }
            42 | 50 => accepted(DataItem::HCACK),
            23 => Vec::from_iter(self.trace.iter().map(|trace| {
                let total = trace.samples.map_or(10 * u64::from(trace.group), u64::from);
                TraceRequest::write(encoder, trace, total)
            })),
            33 => {
                let definitions = host_defined()
                    .map(|report| (&report.id, encoder.variable_ids(&report.variables)));
                let definitions: Vec<_> = definitions.collect();
                Vec::from_iter(
                    (!definitions.is_empty())
                        .then(|| IdTable::write_all(encoder, message, definitions)),
                )
            }
            35 => {
                let reports: Vec<_> = host_defined().map(|report| report.id.clone()).collect();
                // An event that has a fixed report is linked already.
                let event = self
                    .event
                    .iter()
                    .filter(|_| !reports.is_empty() && reports.len() == self.reports.len());
                event.map(|event| IdTable::write(encoder, message, &event.id, &reports)).collect()
            }
            37 => vec![EnableEvents { enable: true, events: self.event_ids() }.write(encoder)],
            43 => vec![SpoolSelection(encoder.tool.spool.clone()?).write(encoder)],
            45 => Vec::from_iter(self.watched().map(|variable| {
                let limit = Item::list([
                    encoder.byte(DataItem::LIMITID, Format::Binary, 1),
                    self.deadband(variable),
                ]);
                let limits =
                    Item::list([encoder.id(DataItem::VID, &variable.id), Item::list([limit])]);
                Item::list([encoder.number(DataItem::DATAID, 0), Item::list([limits])])
            })),
            46 => accepted(DataItem::VLAACK),
            47 => self.some_or_all(
                message,
                DataItem::VID,
                Vec::from_iter(self.watched().map(|variable| variable.id.clone())),
            ),
            48 => list_of(self.watched().into_iter().map(|variable| {
                let shape = &encoder.shapes[variable.shape];
                let limit =
                    |end: &Item| if end.is_empty() { self.value(variable) } else { end.clone() };
                let limits = [
                    self.units(variable),
                    limit(&shape.min),
                    limit(&shape.max),
                    Item::empty(Format::List),
                ];
                Item::list([encoder.id(DataItem::VID, &variable.id), Item::list(limits)])
            })),
            _ => return None,
        })
    }

    fn stream_5(&self, message: MessageId) -> Option<Vec<Item>> {
        let encoder = &self.encoder;
        let (alarms, first) = (encoder.alarms.iter().take(LISTED), encoder.alarms.first());
        let data = |alarm: &Alarm, is_set| {
            let text = &encoder.text(DataItem::ALTX, &alarm.text);
            AlarmData { id: alarm.id.clone(), is_set, category: alarm.category, text }
                .write(encoder)
        };
        Some(match message.function() {
            1 => first.iter().flat_map(|alarm| [data(alarm, true), data(alarm, false)]).collect(),
            3 => vec![
                EnableAlarm { enable: true, alarm: first.map(|alarm| alarm.id.clone()) }
                    .write(encoder),
            ],
            5 => self.some_or_all(
                message,
                DataItem::ALID,
                alarms.map(|alarm| alarm.id.clone()).collect(),
            ),
            6 | 8 => list_of(alarms.map(|alarm| data(alarm, false))),
            _ => return None,
        })
    }

    fn stream_6(&self, message: MessageId) -> Option<Vec<Item>> {
        let encoder = &self.encoder;
        let values = |variables: &[usize], is_annotated: bool| {
            Item::list(variables.iter().map(|at| &encoder.variables[*at]).map(|variable| {
                let value = self.value(variable);
                if is_annotated {
                    Item::list([encoder.id(DataItem::VID, &variable.id), value])
                } else {
                    value
                }
            }))
        };
        let event_report = |first: Option<Item>, is_annotated| {
            let reports = self.reports.iter().map(|report| {
                Item::list([
                    encoder.id(DataItem::RPTID, &report.id),
                    values(&report.variables, is_annotated),
                ])
            });
            let event = self.event.as_ref().map(|event| encoder.id(DataItem::CEID, &event.id));
            let fields = event
                .map(|event| [encoder.number(DataItem::DATAID, 1), event, Item::list(reports)]);
            Vec::from_iter(fields.map(|fields| Item::list(first.into_iter().chain(fields))))
        };
        let first_report = self.reports.first().into_iter();
        Some(match message.function() {
            1 => Vec::from_iter(self.trace.iter().map(|trace| {
                let samples = trace.variables.repeat(trace.group.min(FEW_VALUES as u32) as usize);
                let count = encoder
                    .number(DataItem::SMPLN, (samples.len() / trace.variables.len().max(1)) as u64);
                Item::list([
                    encoder.id(DataItem::TRID, &trace.id),
                    count,
                    self.time(),
                    values(&samples, false),
                ])
            })),
            3 | 8 | 13 | 18 => event_report(None, true),
            9 => event_report(Some(encoder.byte(DataItem::PFCD, Format::Binary, 0)), false),
            11 | 16 => event_report(None, false),
            15 | 17 => {
                self.event_ids().iter().map(|event| encoder.id(DataItem::CEID, event)).collect()
            }
            19 | 21 => first_report.map(|report| encoder.id(DataItem::RPTID, &report.id)).collect(),
            20 => first_report.map(|report| values(&report.variables, false)).collect(),
            22 => first_report.map(|report| values(&report.variables, true)).collect(),
            _ => return None,
        })
    }

    fn command(&self, command: &Command) -> Item {
        let encoder = &self.encoder;
        let parameters = Item::list(command.parameters.iter().map(|parameter| {
            Item::list([
                encoder.id(DataItem::CPNAME, &parameter.id),
                self.smallest(parameter.shape),
            ])
        }));
        let name = encoder.id(DataItem::RCMD, &command.id);
        match command.function {
            21 => name,
            41 => Item::list([name, parameters]),
            _ => {
                let object = encoder.text(DataItem::OBJSPEC, &command.object);
                Item::list([encoder.number(DataItem::DATAID, 0), object, name, parameters])
            }
        }
    }

    /// A request for some rows if there are any, and the request for all.
    fn some_or_all(&self, message: MessageId, item: DataItem, ids: Vec<Id>) -> Vec<Item> {
        let some = (!ids.is_empty()).then(|| self.encoder.ids(message, item, &ids));
        some.into_iter().chain([self.encoder.ids(message, item, &[])]).collect()
    }
}

fn spelling(variable: &Variable) -> &str {
    variable.label.as_ref().unwrap_or(&variable.name)
}

/// One example that lists the entries, unless there are none.
fn list_of(entries: impl Iterator<Item = Item>) -> Vec<Item> {
    Vec::from_iter(Some(Item::list(entries)).filter(|list| !list.is_empty()))
}
