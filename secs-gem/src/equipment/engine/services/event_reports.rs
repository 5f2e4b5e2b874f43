//! Event reports: the host's set-up of them, and reports on request.

use secs_runtime::codec::gem::codes::{Drack, Erack, Lrack};
use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::codec::gem::{
    Body, Code, DataItem, EnableEvents, GemEncoder, IdTable, bytes, id,
};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Class;
use secs_runtime::link::Endpoint;
use secs_runtime::{Item, MessageId};

use crate::equipment::engine::context::{Context, EMPTY_LIST, Report, SetUp, Signal, storage};
use crate::equipment::engine::service::{Primary, Served, Service};

const SET_UP_KEY: u8 = b'R';

/// The set-up itself is in the context, as any service may raise an event.
#[derive(Default)]
pub struct EventReports;

impl Service for EventReports {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (1, 23) => event_namelist(&cx.encoder, &primary.body()?)?.into(),
            (2, 33) => define_reports(cx, &primary.body()?)?.into(),
            (2, 35) => link_reports(cx, &primary.body()?)?.into(),
            (2, 37) => enable_events(cx, &primary.body()?)?.into(),
            (6, 15) => event_on_request(cx, &primary.body()?, id(6, 16))?.into(),
            (6, 17) => event_on_request(cx, &primary.body()?, id(6, 18))?.into(),
            (6, 19) => report_on_request(cx, &primary.body()?, false)?.into(),
            (6, 21) => report_on_request(cx, &primary.body()?, true)?.into(),
            _ => Served::NotMine,
        })
    }

    fn on_signal(&mut self, cx: &mut Context, _: &mut Endpoint, signal: &Signal) {
        if let Signal::ForgetSetUp = signal {
            let reset = |set_up: &mut SetUp, encoder: &GemEncoder| {
                *set_up = SetUp::default();
                set_up.add_fixed_reports(encoder);
                Ok(())
            };
            change_set_up(cx, (), reset).ok();
        }
    }

    fn key_letters(&self) -> &'static [u8] {
        &[SET_UP_KEY]
    }

    fn restore(&mut self, cx: &mut Context, key: (u8, &[u8]), value: Vec<u8>) -> Parsed<()> {
        let (_, []) = key else { return Err(Fault::Malformed) };
        let saved = storage::decode(&value)?;
        let [reports, links, enabled, fixed_reports] = parse::record(&saved)?;
        for report in parse::list(reports)? {
            restore_report(cx, report)?;
        }
        for link in parse::list(links)? {
            restore_link(cx, link)?;
        }
        for ceid in parse::ids(enabled)? {
            if let Some(event) = cx.encoder.event(&ceid) {
                cx.set_up.enabled.insert(event);
            } else {
                cx.tool.report_obsolete(format_args!("that event {ceid} is enabled"));
            }
        }
        cx.set_up.fixed_reports = parse::ids(fixed_reports)?.into_iter().collect();
        Ok(())
    }

    fn start(&mut self, cx: &mut Context) {
        cx.set_up.add_fixed_reports(&cx.encoder);
    }
}

/// S2F33
fn define_reports(cx: &mut Context, body: &Item) -> Parsed<Item> {
    let table = IdTable::read(body)?;
    let outcome =
        change_set_up(cx, Drack::NoSpace, |set_up, encoder| set_up.define(encoder, &table));
    Ok(cx.encoder.ack(outcome))
}

/// S2F35
fn link_reports(cx: &mut Context, body: &Item) -> Parsed<Item> {
    let table = IdTable::read(body)?;
    let outcome = change_set_up(cx, Lrack::NoSpace, |set_up, encoder| set_up.link(encoder, &table));
    Ok(cx.encoder.ack(outcome))
}

/// S2F37
fn enable_events(cx: &mut Context, body: &Item) -> Parsed<Item> {
    let request = EnableEvents::read(body)?;
    // The standard's ERACK has only one refusal, so a full disk gets that unless the dialect has a
    // code with the name of DRACK's.
    let no_space = Code::from(Drack::NoSpace).in_item(DataItem::ERACK);
    let outcome = change_set_up(cx, no_space, |set_up, encoder| {
        set_up.enable(encoder, &request).map_err(Code::from)
    });
    Ok(cx.encoder.code(outcome.err().unwrap_or(Erack::Accepted.into())))
}

/// Makes a change to a copy, so that it is made wholly or not at all.
fn change_set_up<C>(
    cx: &mut Context,
    if_not_stored: C,
    change: impl FnOnce(&mut SetUp, &GemEncoder) -> Result<(), C>,
) -> Result<(), C> {
    let mut set_up = cx.set_up.clone();
    change(&mut set_up, &cx.encoder)?;
    let value = cx.tool.storage.is_persistent().then(|| bytes(&saved(&cx.encoder, &set_up)));
    cx.tool.commit_or(if_not_stored, vec![(storage::key(SET_UP_KEY, &[]), value)])?;
    cx.set_up = set_up;
    Ok(())
}

/// S6F15 and S6F17
fn event_on_request(cx: &mut Context, body: &Item, reply: MessageId) -> Parsed<Vec<u8>> {
    let ceid = parse::id(body)?;
    cx.event_body(
        reply,
        &cx.encoder.echo(DataItem::CEID, &ceid, body),
        cx.encoder.event(&ceid),
        &[],
    )
}

/// S6F19 and S6F21
fn report_on_request(cx: &Context, body: &Item, is_annotated: bool) -> Parsed<Vec<u8>> {
    let Some(report) = cx.set_up.reports.get(&parse::id(body)?) else {
        return Ok(EMPTY_LIST.into());
    };
    let mut reply = Body::default();
    cx.write_values(&mut reply, report, &[], is_annotated);
    reply.finish()
}

/// S1F23
fn event_namelist(encoder: &GemEncoder, body: &Item) -> Parsed<Vec<u8>> {
    let mut requested = parse::ids_as_sent(body)?;
    if requested.is_empty() {
        let ceids = encoder.events.iter().map(|event| &event.id);
        requested.extend(ceids.map(|ceid| (ceid.clone(), encoder.id(DataItem::CEID, ceid))));
    }
    let mut reply = Body::default();
    reply.list(requested.len());
    for (ceid, sent) in requested {
        let event = encoder.event(&ceid).map(|event| &encoder.events[event]);
        let name = event.map_or("", |event| event.label.as_ref().unwrap_or(&event.name));
        let data = event.into_iter().flat_map(|event| &event.data);
        let vids = data.map(|&variable| encoder.id(DataItem::VID, &encoder.variables[variable].id));
        reply
            .list(3)
            .item(&encoder.echo(DataItem::CEID, &ceid, &sent))
            .item(&encoder.text(DataItem::CENAME, name))
            .item(&Item::list(vids));
        if reply.is_too_long() {
            break;
        }
    }
    reply.finish()
}

/// The set-up as it is stored: its reports, links, enabled events and fixed reports.
fn saved(encoder: &GemEncoder, set_up: &SetUp) -> Item {
    let ceid = |&event: &usize| storage::id_item(&encoder.events[event].id);
    let variable = |&index: &usize| {
        let row = &encoder.variables[index];
        Item::list([storage::id_item(&row.id), (row.class == Class::Constant).into()])
    };
    let report = |(id, report): (&Id, &Report)| {
        let rptid = Item::decode(&report.id).unwrap_or_else(|_| storage::id_item(id));
        Item::list([rptid, Item::list(report.variables.iter().map(variable))])
    };
    let link = |(event, reports): (&usize, &Vec<Id>)| {
        Item::list([ceid(event), Item::list(reports.iter().map(storage::id_item))])
    };
    Item::list([
        Item::list(set_up.reports.iter().map(report)),
        Item::list(set_up.links.iter().map(link)),
        Item::list(set_up.enabled.iter().map(ceid)),
        Item::list(set_up.fixed_reports.iter().map(storage::id_item)),
    ])
}

fn restore_report(cx: &mut Context, saved: &Item) -> Parsed<()> {
    let [rptid, variables] = parse::record(saved)?;
    let id = parse::id(rptid)?;
    let find = |entry| {
        let [vid, is_constant] = parse::record(entry).ok()?;
        cx.encoder.variable(&parse::id(vid).ok()?, parse::number(is_constant).ok()?)
    };
    if let Some(variables) = variables.as_list().ok_or(Fault::Malformed)?.iter().map(find).collect()
    {
        cx.set_up.reports.insert(id, Report { id: bytes(rptid), variables });
    } else {
        cx.tool.report_obsolete(format_args!("report {id} and its links"));
    }
    Ok(())
}

fn restore_link(cx: &mut Context, saved: &Item) -> Parsed<()> {
    let [ceid, reports] = parse::record(saved)?;
    let (ceid, mut reports) = (parse::id(ceid)?, parse::ids(reports)?);
    reports.retain(|report| cx.set_up.reports.contains_key(report));
    let Some(event) = cx.encoder.event(&ceid) else {
        cx.tool.report_obsolete(format_args!("the links of event {ceid}"));
        return Ok(());
    };
    if !reports.is_empty() {
        cx.set_up.links.insert(event, reports);
    }
    Ok(())
}
