//! The characters of a table, in whatever encoding it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use secs_runtime::Encoding;
use secs_schema::file_text;

/// With this many non-ASCII bytes, the detector's guess is accepted without further checks.
const ENOUGH: usize = 200;
/// The maximum number of bytes that are given to the detector.
const MAX_SAMPLE: usize = 1 << 16;
const WESTERN: &str = "windows-1252";

/// Code pages, each with the lead bytes of its common characters. The most restrictive come first.
const EVERYDAY: [(&str, [(u8, u8); 2]); 4] = [
    ("EUC-KR", [(0xA1, 0xA3), (0xB0, 0xC8)]),
    ("GBK", [(0xA1, 0xA3), (0xB0, 0xD7)]),
    ("Shift_JIS", [(0x81, 0x83), (0x88, 0x98)]),
    ("Big5", [(0xA1, 0xA2), (0xA4, 0xC6)]),
];

pub struct Decoded {
    /// With LF for every line end.
    pub text: String,
    /// If set, why decoding failed. The text can then only be used to detect whether this is a
    /// table.
    pub fault: Option<String>,
    pub guess: Option<Guess>,
}

pub struct Guess {
    pub encoding: Encoding,
    is_ample: bool,
    is_plausible: bool,
    /// A sample of the decoded text.
    example: String,
}

impl Guess {
    /// If the guess is uncertain, returns whether that is an error, and the message.
    pub fn doubt(&self) -> Option<(bool, String)> {
        let (name, example) = (self.encoding.name(), &self.example);
        let text = format!(
            "the encoding is unsure: read as {name}, it has `{example}`; name it with --encoding"
        );
        (!self.is_ample || !self.is_plausible).then_some((!self.is_plausible, text))
    }
}

pub fn decode(bytes: &[u8], named: Option<Encoding>) -> Decoded {
    let marked = with_byte_order_mark(bytes);
    let bytes = marked.as_deref().unwrap_or(bytes);
    let readable = match file_text(bytes) {
        Ok(text) => return Decoded { text, fault: None, guess: None },
        Err(readable) => readable,
    };
    let line = readable.matches('\n').count() + 1;
    let failed = |text, fault| Decoded { text, fault: Some(fault), guess: None };
    let lossy = || String::from_utf8_lossy(bytes).replace("\r\n", "\n").replace('\r', "\n");
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = bytes {
        return failed(readable, format!("line {line}: this is damaged UTF-16"));
    }
    if named.is_none() && is_mostly_utf8(bytes) {
        return failed(lossy(), format!("line {line}: this is not UTF-8, as the rest is"));
    }
    let guess = named.is_none().then(|| guess(bytes)).flatten();
    let encoding = named.or(guess.as_ref().map(|guess| guess.encoding));
    match (encoding.and_then(|encoding| file_text(encoding.decode(bytes)?.as_bytes()).ok()), named)
    {
        (Some(text), _) => Decoded { text, fault: None, guess },
        (None, Some(named)) => failed(lossy(), format!("this is not text in {}", named.name())),
        (None, None) => {
            failed(lossy(), format!("line {line}: this is not UTF-8; name it with --encoding"))
        }
    }
}

/// Adds a byte-order mark to UTF-16 that has none. The order is detected from the zero bytes of its
/// separators and digits.
fn with_byte_order_mark(bytes: &[u8]) -> Option<Vec<u8>> {
    let pairs = || bytes.as_chunks::<2>().0.iter().take(MAX_SAMPLE);
    let [first, second] = [0, 1].map(|side| pairs().filter(|pair| pair[side] == 0).count());
    let mark = if second > first { [0xFF, 0xFE] } else { [0xFE, 0xFF] };
    let is_marked = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    (!is_marked && first.max(second) * 10 > pairs().count()).then(|| [&mark, bytes].concat())
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let count = |(sound, broken), chunk: std::str::Utf8Chunk<'_>| {
        let wide = chunk.valid().chars().filter(|each| !each.is_ascii()).count();
        (sound + wide, broken + chunk.invalid().len())
    };
    let (sound, broken) = bytes.utf8_chunks().fold((0, 0), count);
    bytes.starts_with("\u{FEFF}".as_bytes()) || sound > 2 * broken
}

/// Guesses the encoding. The detector is designed for long prose, so its guess for a few words is
/// checked again.
fn guess(bytes: &[u8]) -> Option<Guess> {
    let lines =
        bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii());
    let mut sample = Vec::new();
    for line in lines {
        if sample.len() < MAX_SAMPLE {
            sample.extend(line);
        }
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample[..sample.len().min(2 * MAX_SAMPLE)], false);
    let detected = detector.guess(None, Utf8Detection::Deny).name();
    // Two in five Big5 characters have an ASCII second byte, but no common GBK character does.
    let is_in_pairs = sample.split(u8::is_ascii).all(|run| run.len() % 2 == 0);
    let foreign = || sample.iter().filter(|byte| !byte.is_ascii());
    let is_hardly_big5 = is_in_pairs && foreign().count() >= 12;
    let detected = if detected == "Big5" && is_hardly_big5 { "GBK" } else { detected };
    let is_ample = foreign().count() >= ENOUGH;
    let stand_alone = sample.split(u8::is_ascii).all(|run| run.len() <= 2);
    let only_signs = sample.split(u8::is_ascii).all(|run| run.len() <= 1)
        && foreign().all(|byte| b"\xA0\xB0\xB1\xB2\xB3\xB5".contains(byte));
    let everyday: Vec<_> = EVERYDAY.iter().filter(|page| is_everyday(&sample, page)).collect();
    let (name, is_plausible) = match everyday[..] {
        _ if only_signs => (WESTERN, true),
        _ if is_ample || detected == WESTERN && stand_alone => (detected, true),
        _ if detected == "Big5" && is_in_pairs => (detected, false),
        _ if everyday.iter().any(|(name, _)| *name == detected) => (detected, true),
        [(name, _), ..] => (*name, everyday.len() == 1 && !stand_alone),
        [] => (detected, foreign().count() >= ENOUGH / 8 && !stand_alone),
    };
    let encoding = Encoding::from_name(name)?;
    let text = encoding.decode(&sample)?;
    let word = text
        .split(|character: char| character.is_ascii() && !character.is_alphanumeric())
        .find(|word| !word.is_ascii());
    let example = word.unwrap_or_default().chars().take(20).collect();
    Some(Guess { encoding, is_ample: is_ample || only_signs, is_plausible, example })
}

fn is_everyday(sample: &[u8], (name, firsts): &(&str, [(u8, u8); 2])) -> bool {
    let mut bytes = sample.iter();
    while let Some(first) = bytes.find(|byte| !byte.is_ascii()) {
        if !firsts.iter().any(|(low, high)| (low..=high).contains(&first)) {
            return false;
        }
        // In the Korean and GBK code pages, only rare characters have a lower second byte.
        if bytes.next().is_none_or(|second| *second < 0xA1 && firsts[1].0 == 0xB0) {
            return false;
        }
    }
    Encoding::from_name(name).is_some_and(|encoding| encoding.decode(sample).is_some())
}
