//! Changes to a message's header and to the top of its body.

use secs_runtime::{Direction, MessageId, ReplyRule, Role};
use secs_schema::model::{Blocks, Body, Field, Layout, MessageDef, Model, Shape, TypeKind};
use secs_schema::wording::Hex;

use super::walker::{Place, Walker};
use super::{Breaks, Subject, words};

const SENDERS: [Role; 2] = [Role::Host, Role::Equipment];

impl Walker<'_> {
    pub fn message(&mut self, id: MessageId) {
        let place = Place::of(Subject::Message(id));
        let (before, after) = (self.old, self.new);
        let sides = [before.message(id), after.message(id)];
        let names = sides.map(|message| Some(message?.name.written.clone()));
        let [Some(old), Some(new)] = sides else {
            let breaks = if sides[1].is_none() { Breaks::BOTH } else { Breaks::NOTHING };
            return self.check(&place, "message", names, breaks);
        };
        // The message's ID is always an alias of its type, so a name that equals the ID is never
        // lost.
        let is_lost = old.name.rust != new.name.rust && old.name.rust != id.to_string();
        self.check(&place, "name", names, Breaks::rust_if(is_lost));
        self.header(&place, old, new);
        self.bodies(&place, old, new);
        self.other_forms(&place, old, new);
        self.doc(&place, &old.doc, &new.doc);
        let marks = [old, new].map(|message| message.single_source.to_string());
        self.check(&place, "single_source", marks, Breaks::NOTHING);
        self.check(&place, "examples", [old, new].map(examples), Breaks::NOTHING);
    }

    fn header(&mut self, place: &Place, old: &MessageDef, new: &MessageDef) {
        let senders = [old, new].map(|message| {
            message.direction.sender().map_or("both".into(), |sender| sender.to_string())
        });
        self.check(place, "from", senders, Breaks::wire_if(new.direction != Direction::Both));

        let rules = [old, new].map(|message| format!("{:?}", message.reply).to_lowercase());
        // With no reply there is no `Request` to implement.
        let breaks =
            Breaks { wire: new.reply != ReplyRule::Optional, rust: new.reply == ReplyRule::None };
        self.check(place, "reply", rules, breaks);

        let blocks = [old, new].map(|each| Some(format!("{:?}", each.blocks?).to_lowercase()));
        let is_narrower = (old.blocks, new.blocks) == (Some(Blocks::Multi), Some(Blocks::Single));
        self.check(place, "blocks", blocks, Breaks::wire_if(is_narrower));
    }

    fn bodies(&mut self, place: &Place, old: &MessageDef, new: &MessageDef) {
        if let ([old], [new]) = (old.bodies.as_slice(), new.bodies.as_slice()) {
            return self.body(place, old, new);
        }
        let kinds = [old, new].map(|message| {
            if message.has_body_per_sender() {
                "one for each sender".to_string()
            } else {
                "one".to_string()
            }
        });
        self.check(place, "bodies", kinds, Breaks::RUST);
        let still_sends = |sender: &Role| [old, new].iter().all(|m| m.direction.allows(*sender));
        for sender in SENDERS.into_iter().filter(still_sends) {
            self.body(&place.field(sender), old.body(sender), new.body(sender));
        }
    }

    fn body(&mut self, place: &Place, old: &Body, new: &Body) {
        let (before, after) = (self.old, self.new);
        let is_compared = match (old.layout, new.layout) {
            (Layout::HeaderOnly, Layout::HeaderOnly) | (Layout::Record, Layout::Record) => {
                return self.record(place, &old.fields, &new.fields);
            }
            (Layout::Bare, Layout::Bare) => self.same_field(place, &old.fields[0], &new.fields[0]),
            _ => match (record_in(before, old), record_in(after, new)) {
                // The list is the same, but it has moved into or out of a separate type.
                (Some(old_fields), Some(new_fields)) => {
                    self.retype_body(place, old, new);
                    self.record(place, old_fields, new_fields);
                    true
                }
                (Some(fields), None) => self.widened_body(place, old, fields, new),
                _ => false,
            },
        };
        if !is_compared {
            let (old_words, new_words) = (words::body(before, old), words::body(after, new));
            let rust = rust_fields(before, old) != rust_fields(after, new);
            self.report(place, "body", old_words, new_words).breaking(Breaks { wire: true, rust });
        }
    }

    /// If the new body accepts the old record as one of its alternatives, compares the two and
    /// returns true.
    fn widened_body(&mut self, place: &Place, old: &Body, fields: &[Field], new: &Body) -> bool {
        let after = self.new;
        let ([only], Layout::Bare) = (new.fields.as_slice(), new.layout) else { return false };
        let mut choices = vec![&only.shape];
        match &only.shape {
            Shape::Optional(optional) => choices.push(&optional.present),
            Shape::Type(id) => choices.extend(after[*id].fields.iter().map(|each| &each.shape)),
            _ => {}
        }
        choices.into_iter().any(|choice| {
            let new_fields = fields_of(after, choice);
            (new_fields.is_some() || words::is_anything(after, choice))
                && self.attempt(place, |walker| {
                    walker.retype_body(place, old, new);
                    new_fields.inspect(|new_fields| walker.record(place, fields, new_fields));
                })
        })
    }

    fn retype_body(&mut self, place: &Place, old: &Body, new: &Body) {
        let fields = [rust_fields(self.old, old), rust_fields(self.new, new)];
        self.check(place, "type", fields, Breaks::RUST);
    }

    fn other_forms(&mut self, place: &Place, old: &MessageDef, new: &MessageDef) {
        let sends = |message: &MessageDef, layout| {
            message.bodies.iter().all(|body| body.layout == layout && body.fields.is_empty())
        };
        for (form, layout, flags) in [
            ("header_only", Layout::HeaderOnly, [old.also_header_only, new.also_header_only]),
            ("empty_list", Layout::Record, [old.also_empty_list, new.also_empty_list]),
        ] {
            // If either version sends this form as its body, the change is reported with the body.
            if !sends(old, layout) && !sends(new, layout) {
                let forms = flags.map(|flag| flag.then(|| form.to_string()));
                self.check(place, "also", forms, Breaks::wire_if(flags[0]));
            }
        }
        let tolerated = [old, new]
            .map(|message| message.tolerates_other_body.then(|| "other_body".to_string()));
        self.check(place, "tolerate", tolerated, Breaks::wire_if(old.tolerates_other_body));
    }
}

/// The children of a body that is a list of fixed fields.
fn record_in<'a>(model: &'a Model, body: &'a Body) -> Option<&'a [Field]> {
    match body.layout {
        Layout::HeaderOnly => None,
        Layout::Record => Some(&body.fields),
        Layout::Bare => fields_of(model, &body.fields[0].shape),
    }
}

fn fields_of<'a>(model: &'a Model, shape: &Shape) -> Option<&'a [Field]> {
    match shape {
        Shape::Type(id) if model[*id].kind == TypeKind::Record => Some(&model[*id].fields),
        Shape::Empty => Some(&[]),
        _ => None,
    }
}

fn rust_fields(model: &Model, body: &Body) -> String {
    let stored = body.fields.iter().filter(|field| field.shape != Shape::Empty);
    let declare =
        |field: &Field| format!("{}: {}", field.name.rust, words::rust_type(model, &field.shape));
    format!("{{{}}}", stored.map(declare).collect::<Vec<_>>().join(", "))
}

fn examples(message: &MessageDef) -> Option<String> {
    let bodies: Vec<_> = message.examples.iter().map(|each| Hex(&each.body).to_string()).collect();
    (!bodies.is_empty()).then(|| bodies.join("; "))
}
