//! The content of a body's text items, in quotes or without.

use super::count::Count;
use super::quoted::{Failure, Quoted};
use super::unquoted;
use super::{Body, Open, Settings};
use crate::sml::error::Fault;
use crate::sml::lex;
use crate::sml::source::Cursor;

impl Body {
    fn quoted(&self, open: &Open, finished: bool) -> Quoted {
        let Settings { encoding, escapes, .. } = self.settings;
        let count = open.count.and_then(Count::exact);
        Quoted { format: open.format, count, encoding, escapes, finished }
    }

    /// Reads the text after a count, if it has no quotes and the count fits it.
    pub(super) fn unquoted_text(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        let Some(open) = self.open.last().filter(|open| open.format.is_text()) else {
            return Ok(());
        };
        let (input, quoted) = (cursor.rest(), self.quoted(open, true));
        let has_quotes = !open.is_strict && lex::opening_quote(lex::skip_spaces(input)).is_some();
        let count = quoted.count.filter(|_| !has_quotes);
        let Some((text, length)) =
            count.and_then(|count| unquoted::read(input, count, quoted.encoding))
        else {
            return Ok(());
        };
        // In a template, `<A [4] PPID>` is a name that happens to fit.
        let is_name = length == 1 + text.len() && text.iter().all(u8::is_ascii_uppercase);
        if is_name && !self.is_logged && !open.is_strict {
            return Ok(());
        }
        let reading = quoted.verbatim(text)?;
        self.values.bytes.extend(reading.data);
        self.warn_here(reading.doubt, cursor);
        // Do not check the count again, because it may count characters and not bytes.
        if let Some(open) = self.open.last_mut() {
            open.count = None;
        }
        cursor.advance(length);
        Ok(())
    }

    pub(super) fn text(&mut self, cursor: &mut Cursor<'_>) -> Result<bool, Fault> {
        let Some(open) = self.open.last() else { return Ok(true) };
        let quoted = self.quoted(open, cursor.is_finished());
        match quoted.read(cursor.rest()) {
            Ok(reading) => {
                self.values.bytes.extend(reading.data);
                self.warn_here(reading.doubt, cursor);
                cursor.advance(reading.length);
                Ok(true)
            }
            Err(Failure::Unfinished) => Ok(false),
            Err(Failure::Wrong(fault, at)) => {
                cursor.advance(at);
                Err(fault)
            }
        }
    }
}
