use super::{ClockForm, Date, Time};

/// Two-digit years from here on are in the 1900s, as in POSIX.
pub(super) const FIRST_SHORT_YEAR: u16 = 1969;

/// What a clock's text says. The date and the time can each be impossible on their own.
pub(crate) struct Reading {
    pub form: ClockForm,
    pub date: Option<Date>,
    pub time: Option<Time>,
    pub utc_offset: Option<i16>,
}

/// Reads `text`, or gives `None` if it is in none of the forms.
pub(crate) fn parse(text: &[u8]) -> Option<Reading> {
    if text.iter().all(u8::is_ascii_digit) { parse_digits(text) } else { parse_iso(text) }
}

fn parse_digits(text: &[u8]) -> Option<Reading> {
    let pair = |digits: &[u8]| (digits[0] - b'0') * 10 + (digits[1] - b'0');
    let (form, year, rest) = match text.len() {
        12 => {
            let year = 1900 + u16::from(pair(text));
            let year = if year < FIRST_SHORT_YEAR { year + 100 } else { year };
            (ClockForm::Digits12, year, &text[2..])
        }
        14 => (ClockForm::Digits14, number(&text[..4])? as u16, &text[4..]),
        16 => (ClockForm::Digits16, number(&text[..4])? as u16, &text[4..]),
        _ => return None,
    };
    let hundredths = if form == ClockForm::Digits16 { pair(&rest[10..]) } else { 0 };
    let nanosecond = u32::from(hundredths) * 10_000_000;
    Some(Reading {
        form,
        date: Date::new(year, pair(rest), pair(&rest[2..])),
        time: Time::new(pair(&rest[4..]), pair(&rest[6..]), pair(&rest[8..]), nanosecond),
        utc_offset: None,
    })
}

fn parse_iso(text: &[u8]) -> Option<Reading> {
    let (stamp, rest) = text.split_first_chunk::<19>()?;
    if [stamp[4], stamp[7], stamp[10], stamp[13], stamp[16]] != *b"--T::" {
        return None;
    }
    let pair = |start: usize| number(&stamp[start..start + 2]).map(|value| value as u8);
    let (nanosecond, zone) = parse_fraction(rest)?;
    Some(Reading {
        form: ClockForm::Iso,
        date: Date::new(number(&stamp[..4])? as u16, pair(5)?, pair(8)?),
        time: Time::new(pair(11)?, pair(14)?, pair(17)?, nanosecond),
        utc_offset: if zone.is_empty() { None } else { Some(parse_zone(zone)?) },
    })
}

fn parse_fraction(text: &[u8]) -> Option<(u32, &[u8])> {
    let Some(text) = text.strip_prefix(b".") else { return Some((0, text)) };
    let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (digits, rest) = text.split_at(count);
    if !(1..=9).contains(&count) {
        return None;
    }
    Some((number(digits)? * 10_u32.pow(9 - count as u32), rest))
}

fn parse_zone(zone: &[u8]) -> Option<i16> {
    let (sign, hours, minutes) = match *zone {
        [b'Z'] => return Some(0),
        [sign @ (b'+' | b'-'), a, b, b':', c, d] | [sign @ (b'+' | b'-'), a, b, c, d] => {
            (sign, number(&[a, b])?, number(&[c, d])?)
        }
        _ => return None,
    };
    let offset = (hours < 24 && minutes < 60).then_some((hours * 60 + minutes) as i16)?;
    Some(if sign == b'-' { -offset } else { offset })
}

fn number(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |value, &byte| Some(value * 10 + char::from(byte).to_digit(10)?))
}
