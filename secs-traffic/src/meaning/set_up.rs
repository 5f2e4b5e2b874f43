//! What an accepted S2F33 or S2F23 defines.

use secs_runtime::codec::{Decoder, Quantity, Result};
use secs_runtime::dictionary::Id;
use secs_runtime::{Item, RawMessage};

use super::connection::Connection;
use super::names::Kind;

/// Whether a reply is the code 0, or starts with it as an S2F44 does.
pub fn is_accepted(reply: &RawMessage) -> bool {
    let code = |body: Item| body.as_list().and_then(<[_]>::first).unwrap_or(&body).to_number();
    Item::decode(reply.body()).ok().and_then(code) == Some(0_u8)
}

/// Makes the request's definitions. Unless it `is_sure`, they are only put in doubt.
pub fn apply(connection: &mut Connection, request: &RawMessage, is_sure: bool) -> Result<()> {
    let mut decoder = Decoder::new(request.body(), None);
    let trusted = |variables| if is_sure { variables } else { Vec::new() };
    if request.id().function() == 23 {
        decoder.begin_record(5)?;
        let trace = decoder.id()?;
        (0..3).try_for_each(|_| decoder.skip())?;
        let variables = ids(&mut decoder)?;
        // A request to stop has none, and samples may still be on their way.
        if !variables.is_empty() {
            connection.define(Kind::Trace, Some(trace), trusted(variables));
        }
        return Ok(());
    }
    decoder.begin_record(2)?;
    decoder.skip()?;
    let reports = decoder.begin_list()?;
    if reports == 0 {
        connection.delete_reports();
    }
    (0..reports).try_for_each(|_| {
        decoder.begin_record(2)?;
        let (report, variables) = (decoder.id()?, ids(&mut decoder)?);
        connection.define(Kind::Report, Some(report), trusted(variables));
        decoder.end_record(())
    })
}

/// A list of IDs, or several that are packed in one item.
pub fn ids(decoder: &mut Decoder<'_>) -> Result<Vec<Id>> {
    if decoder.clone().begin_list().is_ok() {
        let ids = (0..decoder.begin_list()?).map(|_| decoder.id()).collect::<Result<_>>()?;
        return decoder.end_record(ids);
    }
    let packed = decoder.item()?;
    let count = if packed.len() > secs_runtime::limits::MAX_ITEMS { 0 } else { packed.len() };
    let id = |index| match packed.quantity(index)? {
        Quantity::Integer(id) => Some(Id::number(id)),
        Quantity::Float(_) => None,
    };
    Ok((0..count).map_while(id).collect())
}
