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
        // Blank rows and rows of other news may stand between those that can be compared.
        let times: Vec<_> = rows.iter().filter_map(|row| row.marks.time).collect();
        for [upper, lower] in times.array_windows() {
            votes.by_time += lower.compare(upper).unwrap_or(Ordering::Equal) as i32;
        }
        let messages: Vec<_> = rows.iter().filter(|row| row.id.is_some()).collect();
        for [upper, lower] in messages.array_windows() {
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
