//! Who sends each message, and whether it asks for a reply.

use std::collections::BTreeMap;

use secs_runtime::{Direction, MessageId, ReplyRule, Role};

use super::survey::{Sightings, Survey};
use crate::draft::{self, Entry, Yaml};

/// The `from` and `reply` keys of each message that needs any, with the replies that they imply.
pub fn keys(survey: &Survey<'_>) -> BTreeMap<MessageId, Yaml> {
    let model = survey.base.model();
    let mut headers = BTreeMap::new();
    for (&id, sightings) in &survey.messages {
        let known = model.message(id);
        // Any transaction may be aborted with a bare function 0.
        if id.function() == 0 && known.is_none() && sightings.all().seen.is_empty() {
            continue;
        }
        let from = from(known.map(|known| known.direction), sightings, &survey.files);
        let rule = known.map_or(ReplyRule::None, |known| known.reply);
        let reply = id.reply().and_then(|_| reply(rule, sightings, &survey.files));
        headers.insert(id, Header { from, reply });
    }
    let primaries: Vec<_> =
        headers.keys().copied().chain(model.messages.iter().map(|each| each.id)).collect();
    primaries.into_iter().for_each(|id| provide_reply(id, survey, &mut headers));
    headers.into_iter().map(|(id, header)| (id, header.into_keys())).collect()
}

/// What differs from the base, and why.
#[derive(Default)]
struct Header {
    from: Option<(Direction, Option<String>)>,
    reply: Option<(ReplyRule, Option<String>)>,
}

impl Header {
    fn into_keys(self) -> Yaml {
        let from = self.from.map(|(from, why)| Entry::new("from", from).because(why));
        let reply = self.reply.map(|(rule, why)| Entry::new("reply", rule).because(why));
        Yaml::Map(from.into_iter().chain(reply).collect())
    }
}

fn from(
    known: Option<Direction>,
    sightings: &Sightings,
    files: &[String],
) -> Option<(Direction, Option<String>)> {
    let sent = |sender| sightings.sent_by(sender).tally();
    let seen = draft::direction(sent(Role::Host).any(), sent(Role::Equipment).any());
    let Some(known) = known else {
        let unmarked = !sent(Role::Host).any() && !sent(Role::Equipment).any();
        let reason = if sightings.is_sender_deduced {
            Some("guess: from who sent the known messages")
        } else {
            unmarked.then_some("guess: the traffic does not name its sender")
        };
        return Some((seen, reason.map(String::from)));
    };
    let stranger = known.sender()?.peer();
    let reason = format!("from the {stranger} {}", sent(stranger).describe(files));
    sent(stranger).any().then_some((seen, Some(reason)))
}

fn reply(
    known: ReplyRule,
    sightings: &Sightings,
    files: &[String],
) -> Option<(ReplyRule, Option<String>)> {
    let Sightings { with_wait, without_wait, .. } = sightings;
    let with = || format!("with the W-bit {}", with_wait.describe(files));
    let without = || format!("without the W-bit {}", without_wait.describe(files));
    match (known, with_wait.any(), without_wait.any()) {
        (ReplyRule::None, true, false) => Some((ReplyRule::Required, Some(with()))),
        (ReplyRule::None, true, true) => {
            Some((ReplyRule::Optional, Some(format!("{}; {}", with(), without()))))
        }
        (ReplyRule::Required, _, true) => Some((ReplyRule::Optional, Some(without()))),
        _ => None,
    }
}

/// Adds a missing reply. A schema must define the reply to each primary that asks for one, and the
/// other side must be able to send it.
fn provide_reply(id: MessageId, survey: &Survey<'_>, headers: &mut BTreeMap<MessageId, Header>) {
    let model = survey.base.model();
    let direction = |id| {
        let changed = headers.get(&id).and_then(|header| Some(header.from.as_ref()?.0));
        changed.or(model.message(id).map(|known| known.direction))
    };
    let asks = headers.get(&id).is_some_and(|header| header.reply.is_some())
        || model.message(id).is_some_and(|known| known.reply != ReplyRule::None);
    let Some((reply, asked)) = id.reply().filter(|_| asks).zip(direction(id)) else { return };
    let from = match (direction(reply), asked.sender()) {
        (Some(from), Some(sender)) if !from.allows(sender.peer()) => Direction::Both,
        (Some(_), _) => return,
        (None, _) => draft::answering(asked),
    };
    headers.entry(reply).or_default().from =
        Some((from, Some(format!("so that it can answer {id}"))));
}
