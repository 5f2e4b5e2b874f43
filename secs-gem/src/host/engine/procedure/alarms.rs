//! Enabling alarms, one by one.
//!
//! E5 has an S5F3 for all alarms at once, but many tools refuse it and some crash on it. So it is
//! sent only if neither the schema nor the tool lists any alarm.

use std::collections::BTreeSet;

use secs_runtime::codec::gem::{AlarmData, DataItem, EnableAlarm, id, parse};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::AllAlarms;
use secs_runtime::{Item, MessageId};

use crate::Error;
use crate::host::engine::conversation::Conversation;
use crate::host::{Change, Part, id_list};
use crate::request::Requester;

const ENABLE_ALARM: MessageId = id(5, 3);
const LIST_ALARMS: MessageId = id(5, 5);
const LIST_ENABLED_ALARMS: MessageId = id(5, 7);

impl Conversation {
    pub(super) async fn enable_alarms(&self) -> Result<(), Error> {
        let listed = self.list_every_alarm().await;
        if listed.is_none() && self.encoder.alarms.is_empty() {
            return self.enable_all_alarms().await;
        }
        let mut alarms = listed.unwrap_or_default();
        alarms.extend(self.encoder.alarms.iter().map(|alarm| alarm.id.clone()));
        if alarms.is_empty() {
            return Ok(());
        }
        let enabled = self.list_alarms(LIST_ENABLED_ALARMS, None).await.unwrap_or_default();
        let (mut accepted, mut refused, mut failure) = (Vec::new(), Vec::new(), None);
        for alarm in alarms.difference(&enabled) {
            match self.send_s5f3(Some(alarm.clone())).await {
                Ok(()) => accepted.push(alarm.clone()),
                Err(error @ Error::Refused(_)) => {
                    refused.push(alarm.clone());
                    failure.get_or_insert(error);
                }
                Err(error) => {
                    failure = Some(error);
                    break;
                }
            }
        }
        self.with(|known| {
            accepted.retain(|alarm| known.reported_alarms.insert(alarm.clone()));
            if !accepted.is_empty() {
                known.report_routine_change(Change::EnabledAlarms(accepted));
            }
        });
        failure.map_or(Ok(()), |error| Err(error.about(self.name_alarms(&refused))))
    }

    async fn enable_all_alarms(&self) -> Result<(), Error> {
        // The flag stays set if the tool drops the link, so the request is not repeated.
        let may_crash =
            self.with(|known| std::mem::replace(&mut known.all_alarms_went_unanswered, true));
        if may_crash || self.encoder.departures.all_alarms != AllAlarms::Accepted {
            return Err(Error::SetUp(
                "no alarm is enabled: the schema and the tool list none, and the tool does not \
                 take S5F3 for all alarms"
                    .into(),
            ));
        }
        let outcome = self.send_s5f3(None).await;
        self.with(|known| {
            known.all_alarms_went_unanswered = false;
            if outcome.is_ok() && !known.ledger.is_in_force(&Part::Alarms) {
                known.report_routine_change(Change::EnabledAlarms(Vec::new()));
            }
        });
        outcome.map_err(|error| error.about("all alarms"))
    }

    async fn list_every_alarm(&self) -> Option<BTreeSet<Id>> {
        let all = self.encoder.ids(LIST_ALARMS, DataItem::ALID, &[]);
        let listed = self.list_alarms(LIST_ALARMS, Some(&all)).await;
        if listed.is_some() || all.as_list().is_some() {
            return listed;
        }
        // Many tools expect a list, although the standard packs the IDs in one item.
        self.list_alarms(LIST_ALARMS, Some(&Item::List(Vec::new()))).await
    }

    async fn list_alarms(&self, request: MessageId, body: Option<&Item>) -> Option<BTreeSet<Id>> {
        if !self.may_send(request) {
            return None;
        }
        let read = |reply: &Item| {
            let entries = parse::list_or_empty(reply)?.iter();
            Ok(entries.filter_map(|entry| Some(AlarmData::read(entry).ok()?.id)).collect())
        };
        let listed = self.ask(request, body, read).await;
        listed.inspect_err(|error| self.note_if_lacking(request, error)).ok()
    }

    async fn send_s5f3(&self, alarm: Option<Id>) -> Result<(), Error> {
        self.order(ENABLE_ALARM, &EnableAlarm { enable: true, alarm }.write(&self.encoder)).await
    }

    fn name_alarms(&self, ids: &[Id]) -> String {
        match ids {
            [id] if let Some(index) = self.encoder.alarm(id) => {
                format!("alarm {} ({id})", self.encoder.alarms[index].name)
            }
            _ => id_list("alarm", ids),
        }
    }
}
