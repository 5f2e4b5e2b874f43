//! The SML parser, on the forms that manuals and libraries write.

mod items;
mod messages;
mod properties;

use secs_runtime::sml::{ParseError, ParseErrorKind, Parsed, Parser, Printer};
use secs_runtime::{Encoding, Format, Item, MessageId, RawMessage, Role};

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

type Results = Vec<Result<Parsed, ParseError>>;

fn in_pieces(mut parser: Parser, text: &[u8], size: usize) -> Results {
    let mut results = Vec::new();
    for piece in text.chunks(size) {
        parser.push(piece);
        results.extend(std::iter::from_fn(|| parser.pull()));
    }
    parser.finish();
    results.extend(std::iter::from_fn(|| parser.pull()));
    results
}

/// Parses whole and byte by byte, which must agree.
fn parse_with(parser: Parser, text: impl AsRef<[u8]>) -> Results {
    let whole = in_pieces(parser.clone(), text.as_ref(), usize::MAX);
    assert_eq!(format!("{whole:?}"), format!("{:?}", in_pieces(parser, text.as_ref(), 1)));
    whole
}

fn one(text: &str) -> Parsed {
    let mut results = parse_with(Parser::new(), text);
    assert_eq!(results.len(), 1, "{text}: {results:?}");
    results.remove(0).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each message on one line, and each error.
fn outline(text: &str) -> Vec<String> {
    let show = |result: Result<Parsed, _>| match result {
        Ok(parsed) => parsed.message().to_string(),
        Err(error) => format!("{error}"),
    };
    parse_with(Parser::new(), text).into_iter().map(show).collect()
}

/// The bodies were encoded by secsgem 0.3.0.
const DIALECTS: [(&str, &str, bool, &str); 9] = [
    (
        "S5F1 W * H<-E\n<L\n  <B [1] 0x81>  * ALCD\n  <U4 0x10>     * ALID\n  <A \"Hot\">     * ALTX\n> .",
        "S5F1",
        true,
        "01 03 21 01 81 B1 04 00 00 00 10 41 03 48 6F 74",
    ),
    (
        "/* the tool's\n S1F1 */\nenable_7: S2F37 W\n <L [2]\n  <BOOLEAN 0x1>  /* CEED */\n  <L <U2 7> >\n > .",
        "S2F37",
        true,
        "01 02 25 01 01 01 01 A9 02 00 07",
    ),
    (
        "--> [0x0000002A] Status:'S1F4'\n <L [3] \n  <A [4] 'it's'>\n  <Boolean [2] True False>\n  <B [1] 0x0A>\n >\n.",
        "S1F4",
        false,
        "01 03 41 04 69 74 27 73 25 02 01 00 21 01 0A",
    ),
    (
        "s1f4\n<L [3]\n  <A [3] \"ok\" 0x0A>\n  <BOOLEAN [1] FALSE>\n  <U2 [2] 1 513>\n>.",
        "S1F4",
        false,
        "01 03 41 03 6F 6B 0A 25 01 00 A9 04 00 01 02 01",
    ),
    (
        "S1F4\n  <L [4]\n    <A \"a\" 0xd 0xa>\n    <B 0x1 0xff>\n    <U1 7 >\n    <A>\n  > .",
        "S1F4",
        false,
        "01 04 41 03 61 0D 0A 21 02 01 FF A5 01 07 41 00",
    ),
    (
        "Note:'S10F3' W  // strict\n<L[2]\n  <B[1] 0b00000011>\n  <A[4] 'a\\'b' 0x09>\n>\n.",
        "S10F3",
        true,
        "01 02 21 01 03 41 04 61 27 62 09",
    ),
    (
        "S7F5 W H->E FetchRecipe  // by name\n<A[..8] \"a//b\">\n.",
        "S7F5",
        true,
        "41 04 61 2F 2F 62",
    ),
    (
        "ans: S1F4\n<L\n  <Boolean 0x00 0x01>\n  <F8 0.25>\n>.\nif (s1f3) ans.\nevery 5 send ans.",
        "S1F4",
        false,
        "01 02 25 02 00 01 81 08 3F D0 00 00 00 00 00 00",
    ),
    (
        "ENQ\nEOT\n# recv\nS01F04\n<L[2]\n  <U4[4] 9>\n  <D4[4] 0.5>\n>\nACK",
        "S1F4",
        false,
        "01 02 B1 04 00 00 00 09 91 04 3F 00 00 00",
    ),
];
