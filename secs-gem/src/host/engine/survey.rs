//! Finding out, without changing anything, which of the schema's reports the tool has.

use secs_runtime::Item;
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Event;

use super::conversation::{Conversation, Interrupted};
use crate::Error;
use crate::parse::{self, Parsed};
use crate::speech::id;

#[derive(Clone, Copy, PartialEq)]
pub enum Finding {
    /// The tool has it as the schema does.
    Same,
    Absent,
    Different,
    /// The tool cannot say.
    Unknown,
}

/// A finding for each report, by the report's index.
pub type Survey = Vec<(usize, Finding)>;

impl Conversation {
    /// The events that this host asks for, with their indices.
    pub fn wanted_events(&self) -> impl Iterator<Item = (usize, &Event)> {
        let is_wanted = |event: &Event| self.options.takes_every_event || !event.reports.is_empty();
        self.speech.events.iter().enumerate().filter(move |(_, event)| is_wanted(event))
    }

    pub async fn survey(&self) -> Result<Survey, Interrupted> {
        let (mut survey, mut can_say) = (Survey::new(), self.may_send(id(6, 21)));
        for (index, report) in self.speech.reports.iter().enumerate() {
            let request = self.speech.id("RPTID", &report.id);
            let reply = if can_say {
                self.ask_on_line(id(6, 21), Some(&request)).await?.ok()
            } else {
                None
            };
            let own = report.variables.iter().map(|&index| &self.speech.variables[index].id);
            let finding = match reply.and_then(|reply| ids_of_pairs(&reply).ok()) {
                None => Finding::Unknown,
                Some(found) if found.is_empty() => Finding::Absent,
                Some(found) if found.iter().eq(own) => Finding::Same,
                Some(_) => Finding::Different,
            };
            can_say &= finding != Finding::Unknown;
            if report.fixed && matches!(finding, Finding::Absent | Finding::Different) {
                let how =
                    if finding == Finding::Absent { "lacks" } else { "has other variables in" };
                self.problem(Error::other(format_args!(
                    "the tool {how} its fixed report {}",
                    report.name
                )));
            }
            survey.push((index, finding));
        }
        let stale = survey.iter().filter(|(_, finding)| *finding == Finding::Different);
        let stale = stale.map(|&(index, _)| self.speech.reports[index].id.clone()).collect();
        self.with(|it| (it.stale, it.is_surveyed) = (stale, true));
        Ok(survey)
    }

    /// The reports that are linked to an event, if the tool can say.
    pub async fn links(&self, event: &Event) -> Result<Option<Vec<Id>>, Interrupted> {
        let reply = self.ask_on_line(id(6, 15), Some(&self.speech.id("CEID", &event.id))).await?;
        let read = |reply: Item| match reply.is_empty() {
            true => Ok(Vec::new()),
            false => parse::record(&reply).and_then(|[_, _, reports]| ids_of_pairs(reports)),
        };
        Ok(reply.ok().and_then(|reply| read(reply).ok()))
    }
}

fn ids_of_pairs(pairs: &Item) -> Parsed<Vec<Id>> {
    let pairs = if pairs.is_empty() { &[] } else { parse::list(pairs)? };
    pairs.iter().map(|pair| parse::record(pair).and_then(|[id, _]| parse::id(id))).collect()
}
