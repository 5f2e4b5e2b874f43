//! Generated code and the interpreter give the same verdict on any body, valid or not.

use fastrand::Rng;
use secs_runtime::{Dialect, Format, Item, RawMessage, ReplyRule, Role};
use secs_schema::Schema;
use secs_tests::*;

use crate::compare::compare;

#[test]
fn on_the_built_in_dialects() {
    agree::<standard::AnyMessage>("standard", 30);
    agree::<gem::AnyMessage>("gem", 30);
    agree::<gem_guide::AnyMessage>("gem-guide", 30);
    agree::<siplace::AnyMessage>("siplace", 5);
    agree::<c5200::AnyMessage>("c5200", 5);
}

#[test]
fn on_each_feature_of_the_language() {
    agree::<choices::AnyMessage>("fixtures/choices.yaml", 1000);
    agree::<forms::AnyMessage>("fixtures/forms.yaml", 300);
    agree::<items::AnyMessage>("fixtures/items.yaml", 1000);
    agree::<names::AnyMessage>("fixtures/names.yaml", 300);
    agree::<overlay::AnyMessage>("fixtures/overlay.yaml", 100);
    agree::<shapes::AnyMessage>("fixtures/shapes.yaml", 1000);
}

fn agree<D: Dialect>(name: &str, mutations: usize) {
    let schema = Schema::load(name).unwrap();
    assert_eq!(D::MESSAGES.len(), schema.model().messages.len());
    let mut random = Rng::with_seed(5);
    let (mut accepted, mut refused) = (0, 0);
    for message in &schema.model().messages {
        let raw = |body| RawMessage::new(message.id, message.reply != ReplyRule::None, body);
        let samples =
            [Role::Host, Role::Equipment].map(|role| schema.sample(message.id, role).unwrap());
        let mut seeds: Vec<_> =
            message.examples.iter().map(|each| each.body.clone()).chain(samples).collect();
        seeds.dedup();
        for seed in seeds {
            let valid = raw(seed.clone());
            assert_eq!(compare::<D>(&schema, &valid).as_ref(), Some(&valid), "{name}");
            for _ in 0..mutations {
                match compare::<D>(&schema, &raw(mutate(&seed, &mut random))) {
                    Some(_) => accepted += 1,
                    None => refused += 1,
                }
            }
        }
    }
    assert!(accepted > 0 && refused > 0, "{name}: {accepted} accepted, {refused} refused");
}

fn mutate(body: &[u8], random: &mut Rng) -> Vec<u8> {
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

fn mutate_item(item: &mut Item, random: &mut Rng) {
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
