//! Whether a table has its oldest or its newest row first.

use std::cmp::Ordering;

use super::columns::Row;
use crate::read::agree;

/// The evidence from each pair of neighbouring rows. A positive count is for the oldest first.
#[derive(Default)]
pub struct Votes {
    by_time: i32,
    /// The votes from replies, which follow their requests. These decide if the times do not.
    by_replies: i32,
}

impl Votes {
    pub fn count(rows: &[Row]) -> Self {
        let mut votes = Self::default();
        for [upper, lower] in rows.array_windows() {
            let times = upper.marks.time.zip(lower.marks.time);
            let order = times.and_then(|(upper, lower)| lower.compare(&upper));
            votes.by_time += order.unwrap_or(Ordering::Equal) as i32;
            votes.by_replies += i32::from(answers(lower, upper)) - i32::from(answers(upper, lower));
        }
        votes
    }

    /// Whether the times clearly show the order. One step back is not enough, because the clock may
    /// have been set or passed midnight.
    pub fn is_clear(&self) -> bool {
        self.by_time.abs() >= 3
    }

    pub fn is_newest_first(&self) -> bool {
        let is_contradicted = self.by_time.abs() < self.by_replies.abs() && !self.is_clear();
        if is_contradicted { self.by_replies < 0 } else { self.by_time < 0 }
    }
}

fn answers(reply: &Row, request: &Row) -> bool {
    reply.id.is_some()
        && reply.id == request.id.and_then(|id| id.reply())
        && agree(reply.marks.system, request.marks.system)
}
