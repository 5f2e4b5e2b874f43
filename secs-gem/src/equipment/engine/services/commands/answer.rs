//! The reply to a remote command.

use secs_runtime::codec::gem::codes::{Cepack, Hcack};
use secs_runtime::codec::gem::{Ack, Code, DataItem, GemEncoder};
use secs_runtime::dictionary::Id;
use secs_runtime::{Format, Item, MessageId};

/// What the reply to a command says.
#[derive(Debug, Clone)]
pub enum CommandAnswer {
    Standard(Hcack),
    /// Each parameter's CPNAME as it is sent, and what is wrong with that parameter.
    InvalidParameters(Vec<(Item, Cepack)>),
    /// A code of the dialect's own.
    Vendor(Id),
}

impl CommandAnswer {
    pub fn illegal_value(encoder: &GemEncoder, parameter: &Id) -> Self {
        let name = encoder.id(DataItem::CPNAME, parameter);
        Self::InvalidParameters(vec![(name, Cepack::IllegalValue)])
    }

    pub(super) fn accepts(&self, encoder: &GemEncoder, primary: MessageId) -> bool {
        match self {
            Self::Standard(hcack) => matches!(hcack, Hcack::Done | Hcack::WillFinishLater),
            Self::InvalidParameters(_) => false,
            Self::Vendor(code) => Ack::item_for(primary)
                .zip(code.to_number())
                .is_some_and(|(item, code)| encoder.is_success(Ack { item, code })),
        }
    }

    /// The body of the reply to S2F21, S2F41 or S2F49.
    pub(super) fn into_reply(self, encoder: &GemEncoder, function: u8) -> Item {
        let (item, usual_format) = match function {
            21 => (DataItem::CMDA, Format::U1),
            _ => (DataItem::HCACK, Format::Binary),
        };
        let (code, errors) = match self {
            Self::Standard(hcack) => (nearest_code(encoder, item, hcack), Vec::new()),
            Self::InvalidParameters(errors) => {
                (nearest_code(encoder, item, Hcack::InvalidParameter), errors)
            }
            Self::Vendor(code) => (encoder.byte(item, usual_format, code), Vec::new()),
        };
        if function == 21 {
            return code;
        }
        let error_item = if function == 49 { DataItem::CEPACK } else { DataItem::CPACK };
        let errors = errors.into_iter().map(|(name, error)| {
            Item::list([name, encoder.code(Code::from(error).in_item(error_item))])
        });
        Item::list([code, Item::list(errors)])
    }
}

/// CMDA, and the HCACK of some vendors, have only the first few codes.
fn nearest_code(encoder: &GemEncoder, item: DataItem, wanted: Hcack) -> Item {
    let name = Code::from(wanted).name;
    let is_missing =
        encoder.data_item(item).is_some_and(|row| row.codes.iter().all(|code| code.name != name));
    let is_beyond_cmda = item == DataItem::CMDA && wanted as u8 > Hcack::CannotPerformNow as u8;
    let nearest = match wanted {
        Hcack::WillFinishLater if is_missing => Hcack::Done,
        _ if is_missing && is_beyond_cmda => Hcack::CannotPerformNow,
        _ => wanted,
    };
    encoder.code(Code::from(nearest).in_item(item))
}
