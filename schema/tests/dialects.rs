//! The built-in dialects load, and say what their documents say.

use secs_runtime::{Encoding, RawMessage, ReplyRule, Role};
use secs_schema::Schema;

#[test]
fn every_message_has_a_valid_sample_that_survives_json() {
    for name in Schema::built_in() {
        let schema = Schema::load(name).unwrap();
        assert_eq!(schema.name(), name);
        for message in &schema.model().messages {
            let senders = [Role::Host, Role::Equipment].into_iter();
            let samples = senders
                .filter(|&sender| message.direction.allows(sender))
                .map(|sender| (Some(sender), schema.sample(message.id, sender).unwrap()));
            let examples = message.examples.iter().map(|each| (each.sender, each.body.clone()));
            for (sender, body) in samples.chain(examples) {
                let raw = RawMessage::new(message.id, message.reply != ReplyRule::None, body);
                let inspection = schema.inspect(&raw, sender);
                assert_eq!(inspection.validation().to_string(), "", "{name} {raw}");

                let json = serde_json::to_string(&inspection.fields(Encoding::UTF8)).unwrap();
                let fields = serde_json::from_str(&json).unwrap();
                let composed = schema.compose(message.id, None, &fields, Encoding::UTF8);
                assert_eq!(composed.as_deref(), Ok(raw.body()), "{name} {raw} {json}");
            }
        }
    }
}

#[test]
fn the_catalogue_is_documented_and_has_examples() {
    for name in ["standard", "gem"] {
        let schema = Schema::load(name).unwrap();
        let messages = &schema.model().messages;
        assert!(messages.len() >= 260);
        for message in messages {
            assert!(message.doc.is_some(), "{name} {}", message.id);
            let needs_example = message.fields().next().is_some();
            assert!(!needs_example || !message.examples.is_empty(), "{name} {}", message.id);
        }
    }
}

#[test]
fn every_file_of_the_standard_folder_is_built_in() {
    let on_disk = Schema::load("./standard").unwrap();
    let built_in = Schema::load("standard").unwrap();
    assert_eq!(on_disk.model().messages.len(), built_in.model().messages.len());
}
