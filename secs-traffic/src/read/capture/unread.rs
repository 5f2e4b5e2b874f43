//! Reports skipped data that could have been SECS, once for each cause.

use std::fmt::{self, Display};

use crate::read::{Event, Events, NoteKind, Place, hsms, secs1};

/// Later causes are left out, as a file can have any number of link types and ports.
const MAX_CAUSES: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    LinkType(u16),
    /// A pcapng packet names an interface that no block describes.
    NoInterface,
    Tunnel(&'static str),
    Fragment,
    CutShort,
    /// A connection to this port began with other data, and then looked like SECS.
    Preamble(u16),
    /// The peer acknowledged bytes from this port, but no packet from it was captured.
    OneWay(u16),
}

#[derive(Default)]
pub(super) struct Unread {
    /// Each cause with its first place, which is taken once it has been reported.
    causes: Vec<(Cause, Option<Place>)>,
}

impl Unread {
    /// Records skipped `bytes`. If they contain SECS, they are reported as damage immediately.
    pub fn add(&mut self, cause: Cause, place: Place, bytes: &[u8], out: &mut Events) {
        let place = Place { route: None, ..place };
        if self.causes.len() < MAX_CAUSES && self.causes.iter().all(|(known, _)| *known != cause) {
            self.causes.push((cause, Some(place)));
        }
        if let Some((_, first @ Some(_))) =
            self.causes.iter_mut().find(|(known, _)| *known == cause)
            && hsms::find(bytes).or_else(|| secs1::find(bytes)).is_some()
        {
            *first = None;
            out.push_back(Event::damage(place, cause));
        }
    }

    /// Reports the remaining causes: as notes if SECS was found elsewhere, and otherwise as damage.
    pub fn finish(&mut self, found_secs: bool, out: &mut Events) {
        for (cause, place) in self.causes.drain(..) {
            out.extend(place.map(|place| {
                if found_secs {
                    Event::note(place, NoteKind::Skipped, cause)
                } else {
                    Event::damage(place, cause)
                }
            }));
        }
    }
}

impl Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LinkType(link) => write!(f, "cannot read the packets of link type {link}"),
            Self::NoInterface => f.write_str("the file does not describe the packet's interface"),
            Self::Tunnel(name) => write!(f, "cannot read packets that are tunnelled in {name}"),
            Self::Fragment => f.write_str("cannot read TCP segments that are in IP fragments"),
            Self::CutShort => {
                f.write_str("packets were cut short; capture with a larger snapshot length")
            }
            Self::Preamble(port) => write!(
                f,
                "a connection began with something else, but goes on like SECS; \
                 to read it, give --port {port}"
            ),
            Self::OneWay(port) => write!(f, "what port {port} sent back was not captured"),
        }
    }
}
