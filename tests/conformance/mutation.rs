//! Random edits of valid bodies.

use fastrand::Rng;
use secs_runtime::{Format, Item};

pub fn mutate(body: &[u8], random: &mut Rng) -> Vec<u8> {
    if let Ok(mut item) = Item::decode(body)
        && random.u8(..4) > 0
    {
        mutate_item(&mut item, random);
        return item.encode().unwrap();
    }
    let mut body = body.to_vec();
    let at = random.usize(..=body.len());
    match random.u8(..4) {
        0 => body.truncate(at),
        1 if at < body.len() => body[at] = random.u8(..),
        2 if at < body.len() => body[at] ^= 1 << random.u8(..8),
        _ => drop(body.splice(at..at, random_item(random).encode().unwrap())),
    }
    body
}

pub fn mutate_item(item: &mut Item, random: &mut Rng) {
    match item {
        Item::List(children) if !children.is_empty() && random.u8(..8) > 0 => {
            let at = random.usize(..children.len());
            match random.u8(..10) {
                0 => drop(children.remove(at)),
                1 => children.push(children[at].clone()),
                _ => mutate_item(&mut children[at], random),
            }
        }
        _ => *item = random_item(random),
    }
}

fn random_item(random: &mut Rng) -> Item {
    let format = random.choice(Format::ALL).unwrap();
    let count = random.choice([0, 1, 1, 1, 2, 12, 30]).unwrap();
    if format == Format::List {
        return Item::list((0..count % 3).map(|_| random_item(random)));
    }
    let length = if format == Format::Localized { count * 2 } else { count * format.width() };
    let alphabet: &[u8] =
        random.choice([&b"\0\0\0\x01"[..], b"0121", b"a \"\xB0\x7F\xFF"]).unwrap();
    let data = (0..length).map(|_| *random.choice(alphabet).unwrap());
    Item::decode(
        &[format.code() << 2 | 1, length as u8].into_iter().chain(data).collect::<Vec<_>>(),
    )
    .unwrap()
}
