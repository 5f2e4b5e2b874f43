//! Whether a request to set something up was accepted, and what an S2F33 or an S2F23 defines.

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{Ack, IdTable, TraceRequest};
use secs_schema::model::Model;

use super::connection::Connection;
use super::names::Kind;

/// Whether a reply's code is one of the schema's successes.
pub fn is_accepted(model: &Model, request: &RawMessage, reply: &RawMessage) -> bool {
    let Ok(ack) = parse::body(reply).and_then(|body| Ack::read(request.id(), &body)) else {
        return false;
    };
    let successes = model.named_item(ack.item.name()).map_or(&[][..], |item| item.successes());
    ack.is_success(successes.iter().copied())
}

/// Applies the definitions in a request. If `is_sure` is false, or a definition's variables cannot
/// be read, the definition is only marked as uncertain.
pub fn apply(connection: &mut Connection, request: &RawMessage, is_sure: bool) -> Parsed<()> {
    let trusted =
        |variables: Parsed<Vec<_>>| variables.ok().filter(|_| is_sure).unwrap_or_default();
    match request.id().function() {
        23 => {
            let body = parse::body(request)?;
            let trace = TraceRequest::read(&body)?;
            let variables = trace.variables();
            // Samples may still be on their way after a request to stop.
            if trace.total() != Ok(0) && variables != Ok(Vec::new()) {
                connection.define(Kind::Trace, Some(trace.id), trusted(variables));
            }
        }
        33 => {
            let body = parse::body(request)?;
            let reports = IdTable::read(&body)?;
            if reports.is_empty() {
                connection.delete_reports();
            }
            for report in reports.entries().flatten() {
                let variables = trusted(report.listed());
                connection.define(Kind::Report, Some(report.id), variables);
            }
        }
        _ => {}
    }
    Ok(())
}
