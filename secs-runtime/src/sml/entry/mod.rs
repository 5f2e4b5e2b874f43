//! Divides a log into entries, so that the marks of one entry are never applied to the message of
//! another.
//!
//! An entry starts at a line with a time, and ends with its message or at the next such line. The
//! exception is a heading, a line such as `09:00:01 SEND` that says nothing but a direction: the
//! entry goes on after it. Where lines have no times, each line of prose starts an entry.

pub(super) mod direction;
pub(super) mod field;
pub(super) mod line;
pub(super) mod marks;
pub(super) mod stamp;

use self::field::Fields;
use self::line::Line;
use self::marks::{Marks, Subject};
use crate::MessageId;
use crate::sml::lex;

/// The entry that is being read.
#[derive(Debug, Clone, Default)]
pub struct Entries {
    marks: Marks,
    subject: Option<Subject>,
    /// Whether it has more than marks, and does not end in a colon.
    is_whole: bool,
    /// Whether the entry has had only comments since a comment that gave a direction.
    is_in_comments: bool,
    fields: Fields,
}

/// The classification of a line.
#[derive(Debug, Clone, Copy)]
pub struct Kind {
    /// Whether it has bytes in hex.
    pub has_data: bool,
    /// Whether it has anything but marks.
    pub has_content: bool,
    pub is_timed: bool,
    /// Whether it has a direction, system bytes or the name of a message.
    pub is_about_traffic: bool,
}

impl Entries {
    pub fn marks(&self) -> &Marks {
        &self.marks
    }

    /// Takes a line that has no header and no item.
    pub fn line(&mut self, text: &[u8]) -> Kind {
        let line = Line::read(text, &mut self.fields);
        let Line { marks, subject, has_prose, has_data } = line;
        let has_content = has_prose || has_data || subject.is_some();
        self.add(&line);
        self.is_whole |= has_content && !text.trim_ascii_end().ends_with(b":");
        let is_about_traffic = marks.has_direction() || marks.system.is_some() || subject.is_some();
        Kind { has_data, has_content, is_timed: marks.is_logged, is_about_traffic }
    }

    /// Takes a comment that has a line to itself.
    pub(super) fn comment(&mut self, text: &[u8]) {
        let line = Line::of_comment(text, &mut self.fields);
        let Marks { time, device, system, .. } = line.marks;
        // Some loggers write the whole heading of an entry as comments, with a dump of its bytes.
        if self.is_in_comments
            && time.is_none()
            && !line.marks.has_direction()
            && !mentions_message(text)
        {
            self.marks = Marks { device, system, ..Marks::default() }.or(self.marks);
            return;
        }
        self.add(&line);
        self.is_whole = true;
        self.is_in_comments = line.marks.has_direction() && !mentions_message(text);
    }

    /// The marks in a comment on a header's line.
    pub(super) fn trailing_comment(&mut self, text: &[u8]) -> Marks {
        Line::of_comment(text, &mut self.fields).marks
    }

    /// Takes the line of a header, and says whether bytes in hex follow the id. If `is_announced`,
    /// the line before it has named the message.
    pub(super) fn header(
        &mut self,
        before: &[u8],
        id: Option<MessageId>,
        after: &[u8],
        is_announced: bool,
    ) -> bool {
        let before = Line::read(before, &mut self.fields).marks;
        let Line { marks: after, has_data, .. } = Line::after_id(after, &mut self.fields);
        let (sender, outgoing) =
            (before.sender.or(after.sender), before.outgoing.or(after.outgoing));
        let own = Marks { sender, outgoing, ..after.or(before) };
        let subject = id.map(Subject::Message);
        let is_new = before.is_logged && !is_announced && !self.is_heading_for(&own);
        if is_new || self.subject.is_some_and(|about| Some(about) != subject) {
            self.close();
        }
        (self.marks, self.subject, self.is_whole) = (own.or(self.marks), subject, true);
        self.is_in_comments = false;
        has_data
    }

    pub(super) fn is_about(&self, id: MessageId) -> bool {
        self.subject == Some(Subject::Message(id))
    }

    /// Ends the entry, because its message has ended.
    pub(super) fn close(&mut self) {
        *self = Self { fields: self.fields, ..Self::default() };
    }

    fn add(&mut self, line: &Line) {
        let is_new = if line.marks.is_logged {
            !self.is_heading_for(&line.marks)
        } else if self.marks.is_logged {
            self.is_whole && line.marks.has_direction()
        } else {
            line.has_prose || self.is_whole && line.marks.has_direction()
        };
        if is_new {
            self.close();
        }
        self.is_in_comments = false;
        self.marks = line.marks.or(self.marks);
        self.subject = line.subject.or(self.subject);
    }

    fn is_heading_for(&self, next: &Marks) -> bool {
        let turns = next.outgoing.is_some() && self.marks.outgoing.is_some();
        !self.is_whole && self.marks.has_direction() && !turns
    }
}

/// Whether a comment names a message. The marks of a commented-out message must not be applied to
/// the next one.
fn mentions_message(comment: &[u8]) -> bool {
    comment.split(|byte| !byte.is_ascii_alphanumeric()).any(|word| lex::message_id(word).is_some())
}
