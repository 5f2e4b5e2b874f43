//! Resolves the ambiguities of one log entry, using the conventions of the whole log and the
//! schema.

use std::sync::Arc;

use secs_runtime::sml::log::{Bare, Reading, reread_as_hex};
use secs_runtime::sml::{ParseError, ParseErrorKind};
use secs_runtime::{MessageId, RawMessage, ReplyRule, Role};
use secs_schema::Schema;
use secs_schema::model::Layout;

use super::{advice, place};
use crate::read::transactions::agree;
use crate::read::{Event, Form, Options, Place, Recorded};

/// What is still ambiguous about a message in SML.
#[derive(Clone, Default)]
pub(super) struct Doubts {
    /// Set for a header that may be only a title or a mention.
    pub title: Option<Bare>,
    /// The offsets of bytes that were read as decimal, and may be hex.
    pub undecided: Vec<u32>,
    warnings: Vec<ParseError>,
    /// Whether a program wrote it, as it has a time or a direction.
    is_logged: bool,
    /// Whether nothing says that its W-bit is set or clear.
    lacks_wait: bool,
}

impl Doubts {
    pub fn has_bytes(&self) -> bool {
        !self.undecided.is_empty()
    }
}

pub(super) struct Settler {
    schema: Arc<Schema>,
    /// Whether a person wrote the text as messages to send, in which case it is taken literally.
    is_script: bool,
    /// In such a text, the sender of every unmarked message, including replies.
    author: Option<Role>,
    pub has_sml: bool,
    /// Whether it marks the messages that its writer sent.
    marks_outgoing: bool,
    /// Whether the log writes the W-bit. This is unknown until a W-bit is seen, or a request
    /// without one is answered.
    writes_wait: Option<bool>,
    /// The kinds of warning whose command-line flag has already been suggested.
    warned: Vec<ParseErrorKind>,
    warned_of_difference: bool,
}

impl Settler {
    pub fn new(options: &Options) -> Self {
        Self {
            schema: options.schema.clone(),
            is_script: options.form == Form::Messages,
            author: options.role.filter(|_| options.form == Form::Messages),
            has_sml: false,
            marks_outgoing: false,
            writes_wait: None,
            warned: Vec::new(),
            warned_of_difference: false,
        }
    }

    pub fn open(&mut self, reading: Reading) -> (Recorded, Doubts) {
        let place = Place { line: Some(reading.line()), ..Place::at(reading.offset()) };
        let Reading { message, marks, warnings, undecided, is_short, bare, .. } = reading;
        let is_logged = marks.is_logged || marks.outgoing.is_some();
        let is_title = |bare: &Bare| match bare {
            Bare::OverData => true,
            _ => is_logged || !self.is_script && (*bare == Bare::Last || !message.wait()),
        };
        let (title, lacks_wait) = (bare.filter(is_title), !message.wait() && marks.wait.is_none());
        if message.wait() {
            self.writes_wait = Some(true);
        }
        let recorded = Recorded {
            outgoing: marks.outgoing,
            device: marks.device,
            system: marks.system,
            place: Place { stamp: marks.time, ..place },
            is_doubtful: is_short,
            ..Recorded::new(
                message,
                marks.sender.or(self.author.filter(|_| marks.outgoing.is_none())),
            )
        };
        self.observe(&recorded);
        (recorded, Doubts { title, undecided, warnings, is_logged, lacks_wait })
    }

    pub fn observe(&mut self, recorded: &Recorded) {
        self.marks_outgoing |= recorded.outgoing == Some(true);
    }

    pub fn warn_of_difference(&mut self, recorded: &mut Recorded) {
        if !std::mem::replace(&mut self.warned_of_difference, true) {
            let text = "the SML differs from the hex beside it; here and later, the hex is used";
            recorded.warnings.push(format!("{}: {text}", recorded.place));
        }
    }

    /// Resolves a message's ambiguities. `later` holds the next few messages.
    pub fn settle<'a>(
        &mut self,
        mut recorded: Recorded,
        doubts: Doubts,
        hex_bytes: Option<bool>,
        later: impl Iterator<Item = &'a Recorded>,
    ) -> Event {
        let (id, mut wait) = (recorded.message.id(), recorded.message.wait());
        if doubts.title.is_some_and(|title| !self.is_whole(&recorded, title, doubts.is_logged)) {
            let reason = format_args!("{id} has neither a body that can be read nor a closing `.`");
            return Event::damage(recorded.place, reason);
        }
        if doubts.lacks_wait && doubts.is_logged && id.is_primary() {
            wait = self.was_waiting(&recorded, later);
        }
        let mut body = recorded.message.into_body();
        if hex_bytes == Some(true) {
            reread_as_hex(&mut body, &doubts.undecided);
        }
        recorded.message = RawMessage::new(id, wait, body);
        recorded.is_doubtful |= doubts.has_bytes() && hex_bytes.is_none();
        recorded.lacks_mark = self.marks_outgoing && recorded.outgoing.is_none();
        let is_open =
            |warning: &&ParseError| warning.kind() != ParseErrorKind::Bytes || hex_bytes.is_none();
        for warning in doubts.warnings.iter().filter(is_open) {
            if self.is_new(warning.kind()) {
                recorded.warnings.push(format!("{}: {}", place(warning), advice(warning)));
            }
        }
        Event::Message(recorded)
    }

    /// Whether to report this kind of warning. A warning that suggests a flag is reported once,
    /// because the flag resolves all such warnings.
    fn is_new(&mut self, kind: ParseErrorKind) -> bool {
        use ParseErrorKind::{Bytes, Encoding, Escapes};
        let is_new = !self.warned.contains(&kind);
        self.warned
            .extend(Some(kind).filter(|_| is_new && matches!(kind, Bytes | Encoding | Escapes)));
        is_new
    }

    /// Whether a header with no body and no closing dot is a complete message.
    fn is_whole(&self, recorded: &Recorded, title: Bare, is_logged: bool) -> bool {
        let may_lack_body = || self.schema.inspect(&recorded.message, None).validation().is_ok();
        match title {
            Bare::OverData => false,
            Bare::Last if is_logged || self.has_sml => self.never_has_body(recorded.message.id()),
            Bare::Alone if !is_logged => true,
            _ => may_lack_body(),
        }
    }

    fn never_has_body(&self, id: MessageId) -> bool {
        let message = self.schema.model().message(id).filter(|message| !message.also_empty_list);
        id.function() == 0
            || message.is_some_and(|message| {
                message.bodies.iter().all(|body| body.layout == Layout::HeaderOnly)
            })
    }

    /// Infers a request's W-bit, which some logs never write. A reply shows that the bit was set,
    /// and that this log omits it.
    fn was_waiting<'a>(
        &mut self,
        request: &Recorded,
        mut later: impl Iterator<Item = &'a Recorded>,
    ) -> bool {
        let id = request.message.id();
        let answers = |reply: &Recorded| {
            Some(reply.message.id()) == id.reply() && agree(request.system, reply.system)
        };
        match self.writes_wait {
            Some(true) => false,
            _ if later.any(answers) => {
                self.writes_wait = Some(false);
                true
            }
            Some(false) => self.schema.model().reply_rule(id) == ReplyRule::Required,
            None => false,
        }
    }
}
