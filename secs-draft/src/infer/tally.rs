//! How often something was seen, and where first.

use std::iter::Sum;

use secs_traffic::read::Place;

/// Where a message is. Origins compare in the order of reading.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    file: usize,
    number: u64,
    unit: &'static str,
}

impl Origin {
    pub fn new(file: usize, place: Place) -> Self {
        let (unit, number) = match (place.line, place.packet) {
            (Some(line), _) => ("line", line),
            (None, Some(packet)) => ("packet", packet),
            (None, None) => ("offset", place.offset),
        };
        Self { file, number, unit }
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Tally {
    pub count: u64,
    first: Origin,
}

impl Tally {
    /// Counts one more, and says whether it is the first.
    pub fn add(&mut self, origin: Origin) -> bool {
        self.merge(Self { count: 1, first: origin });
        self.count == 1
    }

    pub fn merge(&mut self, other: Self) {
        if other.any() && (!self.any() || other.first < self.first) {
            self.first = other.first;
        }
        self.count += other.count;
    }

    pub fn any(self) -> bool {
        self.count > 0
    }

    /// `once, at line 7` or `3 times, first at line 7`. The file is named if there are several.
    pub fn describe(self, files: &[String]) -> String {
        let Origin { file, number, unit } = self.first;
        let file = if files.len() > 1 { format!(" of {}", files[file]) } else { String::new() };
        // Messages from a live link have no place.
        let has_place = (unit, number) != ("offset", 0) || !file.is_empty();
        let (times, first) = match self.count {
            1 => ("once".into(), ""),
            2 => ("twice".into(), "first "),
            count => (format!("{count} times"), "first "),
        };
        if has_place { format!("{times}, {first}at {unit} {number}{file}") } else { times }
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        let mut all = Self::default();
        tallies.for_each(|tally| all.merge(tally));
        all
    }
}
