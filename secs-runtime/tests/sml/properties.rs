//! Random items and random damage.

use super::*;

fn random_item(random: &mut fastrand::Rng, depth: usize, out: &mut Vec<u8>) {
    let format = Format::ALL[random.usize(usize::from(depth == 3)..16)];
    let count = random.usize(2..9) * random.usize(..2);
    out.extend([format.code() << 2 | 1, (count * format.width()) as u8]);
    let start = out.len();
    for _ in 0..count * format.width() {
        match format {
            Format::List => random_item(random, depth + 1, out),
            Format::Boolean => out.push(random.u8(..2)),
            _ if format.is_text() => {
                out.push(*random.choice(b"\\\\\"'> <.*nx0\n\xC2\xB0").unwrap())
            }
            _ => out.push(if random.bool() { 0xFF } else { random.u8(..) }),
        }
    }
    if format == Format::Localized && count > 0 && random.bool() {
        out[start..start + 2].copy_from_slice(&[0, 2]);
    }
}

#[test]
fn what_is_printed_parses_back_to_the_same_bytes() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..4000 {
        let mut body = Vec::new();
        random_item(&mut random, 0, &mut body);
        if random.u8(..10) == 0 {
            body.pop();
        }
        let message = RawMessage::new(MessageId::new(6, 11), random.bool(), body);
        let encoding = random.choice([Encoding::ASCII, Encoding::UTF8, Encoding::LATIN1]).unwrap();
        let notes = |_| Some("\"> <S1F1 W. */\n".to_string());
        let mut sml = String::new();
        let printer = Printer::new().one_line(random.bool()).encoding(encoding).notes(&notes);
        printer.write_message(&mut sml, &message).unwrap();
        let parsed = parse_with(Parser::new().encoding(encoding), &sml).remove(0);
        let parsed = parsed.unwrap_or_else(|error| panic!("{sml}: {error}"));
        assert_eq!((parsed.message(), parsed.warnings()), (&message, &[][..]), "{sml}");
    }
}

#[test]
fn mutated_text_never_costs_the_message_before_it() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..3000 {
        let mut text = random.choice(DIALECTS).unwrap().0.as_bytes().to_vec();
        for _ in 0..random.usize(1..5) {
            let at = random.usize(..text.len());
            text[at] = *random.choice(b"<>[]\"'\\/*#. \n\r0xS\xE2\xFF").unwrap();
        }
        let results = parse_with(Parser::new(), [b"S1F1 W .\n", &text[..]].concat());
        assert_eq!(results[0].as_ref().unwrap().message().to_string(), "S1F1 W .");
    }
}
