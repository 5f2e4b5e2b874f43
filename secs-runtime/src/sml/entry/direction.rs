//! The words and arrows with which logs say who sent a message.

use crate::Role;
use crate::sml::lex::{self, is_one_of};

const OUTGOING: [&str; 9] =
    ["send", "sent", "sending", "sended", "snd", "tx", "outgoing", "outbound", "transmitted"];
const INCOMING: [&str; 12] = [
    "recv",
    "recvd",
    "rcv",
    "rcvd",
    "receive",
    "received",
    "receiving",
    "recieve",
    "recieved",
    "rx",
    "incoming",
    "inbound",
];
const OUTGOING_CJK: [&str; 4] = ["发送", "發送", "送信", "송신"];
const INCOMING_CJK: [&str; 4] = ["接收", "收到", "受信", "수신"];

const HOST: [&str; 3] = ["h", "host", "eap"];
const EQUIPMENT: [&str; 7] = ["e", "eq", "eqp", "eqpt", "equip", "equipment", "tool"];

/// An arrow is listed before any arrow that is its prefix.
const RIGHT: [&str; 7] = ["-->", "==>", ">>>", "->", "=>", ">>", "→"];
const LEFT: [&str; 7] = ["<--", "<==", "<<<", "<-", "<=", "<<", "←"];

/// Whether a word says that the log's writer sent the message, or received it.
pub fn is_outgoing(word: &[u8]) -> Option<bool> {
    let holds =
        |names: [&str; 4]| names.iter().any(|name| lex::find(word, name.as_bytes()).is_some());
    match word {
        // In lower case these are prose.
        b"OUT" => Some(true),
        b"IN" => Some(false),
        _ if is_one_of(word, &OUTGOING) => Some(true),
        _ if is_one_of(word, &INCOMING) => Some(false),
        _ if word.is_ascii() => None,
        _ => holds(OUTGOING_CJK).then_some(true).or(holds(INCOMING_CJK).then_some(false)),
    }
}

/// Whether the arrow that `input` starts with points right, and what follows it.
pub(super) fn arrow(input: &[u8]) -> Option<(bool, &[u8])> {
    let after =
        |arrows: [&str; 7]| arrows.iter().find_map(|arrow| input.strip_prefix(arrow.as_bytes()));
    match input {
        [b'<', b'-', b'>', ..] | [b'<', b'-', b'-', b'>', ..] => None,
        [b'-' | b'=' | b'<' | b'>' | 0xE2, ..] => {
            after(RIGHT).map(|rest| (true, rest)).or(after(LEFT).map(|rest| (false, rest)))
        }
        _ => None,
    }
}

/// The sender in `H->E`, `EQP <-- Host`, `E to H`, `H2E` or `from host`, and what follows that.
pub fn sender(input: &[u8]) -> Option<(Role, &[u8])> {
    let (first, rest) = letters(input);
    let rest = lex::skip_spaces(rest);
    if is_one_of(first, &["from", "to"]) {
        let (name, rest) = letters(rest);
        let party = party(name).filter(|_| name.len() > 1)?;
        return Some((if first.len() == 2 { party.peer() } else { party }, rest));
    }
    let left = party(first)?;
    let spelled = || ["to ", "2"].iter().find_map(|word| rest.strip_prefix(word.as_bytes()));
    let (points_right, rest) = arrow(rest).or_else(|| Some((true, spelled()?)))?;
    let (second, rest) = letters(lex::skip_spaces(rest));
    let right = party(second).filter(|&right| right != left)?;
    Some((if points_right { left } else { right }, rest))
}

fn letters(input: &[u8]) -> (&[u8], &[u8]) {
    input.split_at(input.iter().take_while(|byte| byte.is_ascii_alphabetic()).count())
}

fn party(word: &[u8]) -> Option<Role> {
    let named = |names: &[&str], role| is_one_of(word, names).then_some(role);
    named(&HOST, Role::Host).or(named(&EQUIPMENT, Role::Equipment))
}
