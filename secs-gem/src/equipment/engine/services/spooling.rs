//! Spooling: S2F43, S6F23, and the start of spooling when communication is lost.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::codec::gem::codes::{Rsda, Rspack, Strack};
use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::codec::gem::{DataItem, EventRole, GemEncoder, SpoolSelection, VariableRole};
use secs_runtime::dictionary::tables::Spooled;
use secs_runtime::link::Endpoint;
use secs_runtime::{Format, Item, MessageId};

use crate::equipment::engine::context::{Context, MESSAGE_KEY, SPOOL_KEY, Signal};
use crate::equipment::engine::service::{Primary, Served, Service};

/// The spool itself is the context's outbox, as any service may send a message.
#[derive(Default)]
pub struct Spooling;

impl Service for Spooling {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (2, 43) => on_s2f43(cx, &primary.body()?)?.into(),
            (6, 23) => {
                let rsda = on_s6f23(cx, parse::number(&primary.body()?)?);
                cx.encoder.code(rsda).into()
            }
            _ => Served::NotMine,
        })
    }

    fn on_signal(&mut self, cx: &mut Context, _: &mut Endpoint, signal: &Signal) {
        if let Signal::CommunicationLost = signal {
            on_communication_lost(cx);
        }
    }

    fn key_letters(&self) -> &'static [u8] {
        &[MESSAGE_KEY, SPOOL_KEY]
    }

    fn restore(&mut self, cx: &mut Context, key: (u8, &[u8]), value: Vec<u8>) -> Parsed<()> {
        match key {
            (MESSAGE_KEY, number) => cx.outbox.restore_message(number, &value),
            (SPOOL_KEY, []) => cx.outbox.restore_spool(&value),
            _ => Err(Fault::Malformed),
        }
    }

    fn start(&mut self, cx: &mut Context) {
        if !cx.outbox.is_empty() {
            cx.activate_spool();
        }
    }
}

fn on_communication_lost(cx: &mut Context) {
    let may_start = cx.outbox.may_spool(&cx.tool) && !cx.tool.is_communication_disabled();
    if cx.encoder.departures.keeps_queue && !may_start && !cx.outbox.spool().is_active {
        return cx.outbox.requeue_open();
    }
    cx.outbox.keep_only_spooled(&mut cx.tool, may_start);
    if cx.outbox.is_transmitting() {
        cx.outbox.stop_transmission();
        cx.raise_role(EventRole::SpoolTransmitFailure, &[]);
    } else if may_start || !cx.outbox.is_empty() {
        cx.activate_spool();
    }
}

fn on_s2f43(cx: &mut Context, body: &Item) -> Parsed<Item> {
    let SpoolSelection(entries) = SpoolSelection::read(body)?;
    let errors: Vec<_> = entries.iter().filter_map(|entry| error_in(&cx.encoder, entry)).collect();
    let mut rspack = Rspack::Rejected;
    if errors.is_empty() {
        match cx.outbox.select(&mut cx.tool, merge_streams(entries)) {
            Ok(()) => rspack = Rspack::Accepted,
            Err(error) => cx.tool.report_problem(error),
        }
    }
    Ok(Item::list([cx.encoder.code(rspack), Item::List(errors)]))
}

/// A stream that is named twice has all that either entry says. No functions means all of them.
fn merge_streams(entries: Vec<Spooled>) -> SpoolSelection {
    let mut streams = BTreeMap::<u8, BTreeSet<u8>>::new();
    for Spooled { stream, functions } in entries {
        let is_all = functions.is_empty() || streams.get(&stream).is_some_and(BTreeSet::is_empty);
        let selected = streams.entry(stream).or_default();
        if is_all { selected.clear() } else { selected.extend(functions) }
    }
    let merged = streams
        .into_iter()
        .map(|(stream, functions)| Spooled { stream, functions: functions.into_iter().collect() });
    SpoolSelection(merged.collect())
}

/// The entry of the S2F44 that refuses an entry of the S2F43, if that cannot be spooled.
fn error_in(encoder: &GemEncoder, entry: &Spooled) -> Option<Item> {
    let (stream, sent_by_tool) = (entry.stream, &encoder.messages.from_equipment);
    let functions: BTreeSet<u8> = entry.functions.iter().copied().collect();
    let is_unknown = |&function: &u8| {
        MessageId::try_new(stream, function).is_none_or(|id| !sent_by_tool.contains(id))
    };
    let replies: Vec<_> = functions.iter().copied().filter(|function| function % 2 == 0).collect();
    let unknown: Vec<_> = functions.iter().copied().filter(is_unknown).collect();
    let (strack, refused) = match stream {
        1 | 9 => (Strack::NotAllowed, functions.into_iter().collect()),
        _ if !sent_by_tool.has_stream(stream) => (Strack::UnknownStream, Vec::new()),
        _ if !replies.is_empty() => (Strack::SecondaryFunction, replies),
        _ if !unknown.is_empty() => (Strack::UnknownFunction, unknown),
        _ => return None,
    };
    let fcnid = |function: u8| encoder.byte(DataItem::FCNID, Format::U1, function);
    Some(Item::list([
        encoder.byte(DataItem::STRID, Format::U1, stream),
        encoder.code(strack),
        Item::list(refused.into_iter().map(fcnid)),
    ]))
}

fn on_s6f23(cx: &mut Context, purge: bool) -> Rsda {
    let departures = &cx.encoder.departures;
    if !cx.outbox.spool().is_active {
        return if departures.spool_never_empty { Rsda::Accepted } else { Rsda::NothingSpooled };
    }
    if cx.outbox.is_transmitting() {
        return if departures.spool_never_busy { Rsda::Accepted } else { Rsda::Busy };
    }
    if purge {
        cx.outbox.purge(&mut cx.tool);
    }
    let limit = cx.tool.variables.setting(VariableRole::MaxSpoolTransmit).filter(|&most| most > 0);
    let batch = departures.spool_batch.map(|batch| batch as u32);
    let starts_at = departures.spool_delay.map(|delay| cx.tool.now + delay);
    cx.outbox.start_transmission(limit.or(batch).unwrap_or(u32::MAX), starts_at);
    Rsda::Accepted
}
