//! One message from all its templates.

use secs_runtime::{Direction, Format, MessageId, ReplyRule, Role};

use super::form::{Form, Leaf, Member};
use super::lower::Lowering;
use super::merge::merge;
use super::remarks::Remarks;
use super::template::{Heading, Standing, Template};
use crate::draft;

pub struct Message<'a> {
    pub id: MessageId,
    /// The message's templates. There are none for a reply that is only implied by its primary.
    pub templates: Vec<&'a Template>,
    pub heading: Option<&'a Heading>,
    pub direction: Option<Direction>,
    pub reply: ReplyRule,
    /// Either one body, or the host's and the equipment's. `None` means header-only.
    pub bodies: Vec<Option<Member>>,
    pub also_header_only: bool,
}

impl<'a> Message<'a> {
    /// The body comes from the `chosen` among the templates.
    pub fn new(
        templates: Vec<&'a Template>,
        chosen: &[&Template],
        heading: Option<&'a Heading>,
        remarks: &mut Remarks,
    ) -> Self {
        let marked = templates.iter().filter_map(|template| template.direction);
        let direction = marked.reduce(|a, b| if a == b { a } else { Direction::Both });
        let mut message = Self {
            id: templates[0].id,
            direction: direction.or(heading.and_then(|heading| heading.direction)),
            reply: reply(&templates, remarks),
            bodies: Vec::new(),
            also_header_only: false,
            templates,
            heading,
        };
        message.set_bodies(chosen, remarks);
        message
    }

    /// A reply that the file lacks.
    pub fn implied(id: MessageId, heading: Option<&'a Heading>) -> Self {
        let body = Member { name: None, doc: None, form: super::form::any(0) };
        let (templates, bodies) = (Vec::new(), vec![Some(body)]);
        Self {
            id,
            templates,
            heading,
            direction: None,
            reply: ReplyRule::None,
            bodies,
            also_header_only: false,
        }
    }

    fn set_bodies(&mut self, chosen: &[&Template], remarks: &mut Remarks) {
        let lower = |template: &&Template| {
            let mut lowering = Lowering { standing: template.standing, remarks };
            let body = template.body.as_ref().map(|body| lowering.member(body, 0));
            let variant = template.case.clone().or(template.name.clone());
            (template.direction.or(self.direction), variant, body)
        };
        let lowered: Vec<_> = chosen.iter().map(lower).collect();
        let sent_by = |sender| -> Vec<_> {
            lowered
                .iter()
                .filter(|(direction, ..)| direction.is_none_or(|way| way.allows(sender)))
                .collect()
        };
        let mut sides = vec![sent_by(Role::Host), sent_by(Role::Equipment)];
        sides.retain(|side| !side.is_empty());
        // A schema can make a body optional only by reading its absence as an empty list.
        self.also_header_only = sides
            .iter()
            .any(|side| side.iter().any(|each| each.2.is_none() != side[0].2.is_none()));
        for side in sides {
            let members = side.into_iter().map(|(_, name, body)| (name.as_deref(), body.clone()));
            self.bodies.push(self.body(members.collect(), remarks));
        }
        self.bodies.dedup_by_key(|body| body.as_ref().map(|body| body.form.signature(true)));
    }

    fn body(
        &self,
        templates: Vec<(Option<&str>, Option<Member>)>,
        remarks: &mut Remarks,
    ) -> Option<Member> {
        let empty = Member { name: None, doc: None, form: Form::Record(Vec::new()) };
        let bodies: Vec<_> =
            templates.into_iter().filter_map(|(name, body)| Some((name, body?))).collect();
        if bodies.is_empty() {
            return self.also_header_only.then_some(empty);
        }
        let mut body =
            merge(bodies.iter().map(|(_, body)| body.clone()).collect(), self.line(), remarks);
        if matches!(body.form, Form::OneOf(_)) {
            // Variants are named after their templates, and not after their items.
            let variant = |(name, body): (Option<&str>, Member)| Member {
                name: name.and_then(draft::identifier),
                ..body
            };
            body = merge(bodies.into_iter().map(variant).collect(), self.line(), remarks);
        }
        if self.also_header_only {
            match &mut body.form {
                Form::List { length, .. } => length.min = 0,
                Form::Optional(_, Format::List) => {}
                form if form.is_empty_list() => {}
                form => *form = Form::Optional(Box::new(form.clone()), Format::List),
            }
        }
        Some(body)
    }

    pub fn leaves(&self) -> impl Iterator<Item = &Leaf> {
        self.bodies.iter().flatten().flat_map(|body| body.form.leaves())
    }

    /// The line of its first template, or else of its heading.
    pub fn line(&self) -> usize {
        let first = self.templates.first().map(|template| template.line);
        first.or(self.heading.map(|heading| heading.line)).unwrap_or(1)
    }

    /// The message's description. A description of only one of several cases is not used.
    pub fn doc(&self) -> Option<&'a str> {
        let all_agree = self.templates.windows(2).all(|pair| pair[0].doc == pair[1].doc);
        let mut general = self.templates.iter().filter(|each| all_agree || each.case.is_none());
        let heading = self.heading.and_then(|heading| heading.doc.as_deref());
        heading.or(general.find_map(|template| template.doc.as_deref()))
    }

    /// The name that its templates share, unless that only repeats the id and there is a title.
    pub fn name(&self) -> Option<&'a str> {
        let mut names = self.templates.iter().filter_map(|template| template.name.as_deref());
        let shared = names.next().filter(|first| names.all(|name| name == *first));
        let repeats_id = |name: &&str| name.to_ascii_uppercase().starts_with(&self.id.to_string());
        let title = self.heading.map(|heading| heading.title.as_str());
        shared.filter(|name| !repeats_id(name)).or(title).or(shared)
    }
}

fn reply(templates: &[&Template], remarks: &mut Remarks) -> ReplyRule {
    // An example often leaves the W-bit out.
    let is_example = |template: &&&Template| template.standing == Standing::Example;
    let all_examples = templates.iter().all(|template| is_example(&template));
    let rules =
        templates.iter().filter(|each| all_examples || !is_example(each)).map(|each| each.reply);
    let rule = rules.reduce(|a, b| if a == b { a } else { ReplyRule::Optional });
    let id = templates[0].id;
    if id.reply().is_some() {
        return rule.unwrap_or(ReplyRule::None);
    }
    if let Some(marked) = templates.iter().find(|template| template.reply != ReplyRule::None) {
        remarks.warn(marked.line, format!("{id} cannot have a reply, so its W-bit is left out"));
    }
    ReplyRule::None
}
