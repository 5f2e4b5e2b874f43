//! A header that waits for its body, and the result if no body follows.

use crate::RawMessage;
use crate::sml::body::Finished;
use crate::sml::entry::marks::Marks;
use crate::sml::error::{Fault, ParseError};
use crate::sml::header::Header;
use crate::sml::parsed::{Bare, Reading};
use crate::sml::source::Position;

#[derive(Debug, Clone)]
pub(super) struct Start {
    pub header: Header,
    pub marks: Marks,
    pub position: Position,
    /// How many lines of prose have followed it.
    pub gap: usize,
    /// Whether bytes in hex have followed it.
    pub has_data: bool,
}

impl Start {
    pub fn new(header: Header, marks: Marks, position: Position) -> Self {
        Self { header, marks, position, gap: 0, has_data: false }
    }

    /// Returns the message or its error, or `None` if the header was only a mention. `bare`
    /// classifies a header with no body and no dot. `has_dots` tells whether earlier messages ended
    /// with a dot.
    pub fn into_result(
        self,
        body: Option<Finished>,
        bare: Bare,
        has_dots: bool,
    ) -> Option<Result<Reading, ParseError>> {
        let Self { header, marks, position, .. } = &self;
        let is_last = bare == Bare::Last && self.gap == 0;
        let bare = match body {
            Some(_) => None,
            None if self.has_data => Some(Bare::OverData),
            None if header.closed => None,
            None if header.stands_alone(marks, has_dots && !is_last) => {
                Some(if is_last { Bare::Last } else { Bare::Alone })
            }
            None if header.starts_line || is_last && marks.system.is_some() => {
                return Some(Err(Fault::no_body().at(*position)));
            }
            None => return None,
        };
        Some(self.reading(body, bare))
    }

    fn reading(self, body: Option<Finished>, bare: Option<Bare>) -> Result<Reading, ParseError> {
        let Self { header, marks, position, .. } = self;
        let id = header.id.map_err(|error| Fault::syntax(error).at(position))?;
        let marks = marks.with_header_of(id);
        let Finished { bytes, undecided, mut warnings, is_short } = body.unwrap_or_default();
        let quoted = marks.header.map(|header| header.id());
        // Stream 9 quotes another message's header, and a control message has no stream.
        if let Some(other) =
            quoted.filter(|&other| other != id && other.stream() > 0 && id.stream() != 9)
        {
            let reason =
                format_args!("the header bytes in this entry are those of {other}, not {id}");
            warnings.push(Fault::syntax(reason).at(position));
        }
        let message = RawMessage::new(id, header.wait || marks.wait == Some(true), bytes);
        Ok(Reading { message, marks, warnings, undecided, is_short, bare, position })
    }
}
