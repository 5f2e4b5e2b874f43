//! Dumps with an offset on each line: xxd, hexdump, od, tcpdump and Wireshark.

use super::line::read_digits;

/// How many bytes the `*` lines in one piece of input may stand for.
const MAX_REPEAT: u64 = 16 << 20;

#[derive(Default)]
pub(super) struct Dump {
    /// The offset that the next line should have, while a dump goes on.
    next: Option<u64>,
    /// The same for the other direction, as Wireshark's view of a stream interleaves the two.
    other: Option<u64>,
    /// The radix of the offsets, which is detected from the second line. od uses octal.
    radix: Option<u32>,
    /// The bytes of the last line, which `*` repeats.
    last: Vec<u8>,
    repeating: bool,
    repeats_left: u64,
    /// A last byte that is padding if the offset on the next line says so.
    held: Option<u8>,
}

impl Dump {
    pub fn allow_repeats(&mut self) {
        self.repeats_left = MAX_REPEAT;
    }

    /// Appends the bytes of a line, or returns `None` if it is not part of a dump.
    pub fn read(&mut self, text: &str, out: &mut Vec<u8>) -> Option<Result<(), String>> {
        if self.next.is_some() && (text == "*" || text.is_empty()) {
            self.repeating |= text == "*";
            return Some(Ok(()));
        }
        let (first, columns) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        let digits = first.trim_start_matches("0x").trim_end_matches(':');
        let offset = u64::from_str_radix(digits, 16).ok().filter(|_| digits.len() >= 4);
        let starts = |offset| starts_dump(first, offset, columns);
        let Some(offset) = offset.filter(|&offset| self.next.is_some() || starts(offset)) else {
            self.finish(out);
            return None;
        };
        let joined = match self.next.filter(|_| offset > 0) {
            Some(next) => self.join(digits, next, out),
            None => {
                self.other = self.next;
                self.finish(out);
                (self.next, self.radix) = (Some(offset), None);
                Ok(())
            }
        };
        // Plain hexdump and `od -x` print little-endian words.
        let swapped = first.len() == 7 && first == digits;
        Some(joined.and(self.columns(columns, swapped, out)))
    }

    pub fn finish(&mut self, out: &mut Vec<u8>) {
        out.extend(self.held.take());
        (self.next, self.repeating) = (None, false);
    }

    /// Checks a line's offset against the bytes so far, and fills in what `*` left out.
    fn join(&mut self, digits: &str, next: u64, out: &mut Vec<u8>) -> Result<(), String> {
        let value = |radix| u64::from_str_radix(digits, radix).ok();
        let shown = [16, 8, 10].into_iter().find(|&radix| value(radix) == Some(next));
        self.radix = self.radix.or(shown);
        let offset = value(self.radix.unwrap_or(16)).unwrap_or(0);
        self.next = Some(offset);
        if !self.repeating && self.held.is_none() && self.other == self.next {
            self.other = Some(next);
            return Ok(());
        }
        if self.held.take_if(|_| offset + 1 == next).is_some() {
            return Ok(());
        }
        out.extend(self.held.take());
        match offset.checked_sub(next) {
            Some(missing) if std::mem::take(&mut self.repeating) => {
                self.repeats_left = self.repeats_left.checked_sub(missing).ok_or(
                    "`*` stands for too many bytes; make the dump with -v, or give the raw file",
                )?;
                out.extend(self.last.iter().cycle().take(missing as usize));
                Ok(())
            }
            Some(0) => Ok(()),
            _ => Err(format!("expected offset {next:#X} in the dump, found {offset:#X}")),
        }
    }

    fn columns(&mut self, columns: &str, swapped: bool, out: &mut Vec<u8>) -> Result<(), String> {
        self.last.clear();
        let mut rest = columns;
        while let Some(word) = rest.split_whitespace().next() {
            let apart = !self.last.is_empty() && (rest.starts_with("  ") || rest.starts_with('\t'));
            let start = self.last.len();
            if apart && is_text_column(rest, &self.last) {
                break;
            }
            if (swapped && word.len() > 4) || !read_digits(word, &mut self.last) {
                self.last.truncate(start);
                if apart || word.starts_with(['|', '>']) {
                    break;
                }
                self.next = None;
                let word: String = word.chars().take(24).collect();
                return Err(format!("expected bytes in hex in the dump, found `{word}`"));
            }
            if swapped {
                self.last[start..].reverse();
            }
            rest = &rest.trim_start()[word.len()..];
        }
        out.extend_from_slice(&self.last);
        self.held = if swapped && !self.last.is_empty() { out.pop() } else { None };
        self.next = self.next.map(|next| next.saturating_add(self.last.len() as u64));
        Ok(())
    }
}

/// Whether a line starts a dump. HSMS in hex groups also starts with zeros, but its groups all have
/// the same size.
fn starts_dump(first: &str, offset: u64, columns: &str) -> bool {
    let group = columns.split_whitespace().next().map_or(0, str::len);
    match first.len() {
        _ if group == 0 => false,
        _ if first.ends_with(':') => offset == 0 || (first.len() > 6 && offset.is_multiple_of(16)),
        7 => offset == 0,
        6.. if offset.is_multiple_of(16) && columns.starts_with("  ") => group == 2,
        _ => offset == 0 && group == 2,
    }
}

/// Whether `text` is the column that shows `bytes` as characters, which may look like hex itself.
fn is_text_column(text: &str, bytes: &[u8]) -> bool {
    let shown = bytes.iter().filter(|&&byte| byte != b' ');
    let shown = shown.map(|&byte| if byte.is_ascii_graphic() { char::from(byte) } else { '.' });
    shown.eq(text.chars().filter(|character| !character.is_whitespace()))
}
