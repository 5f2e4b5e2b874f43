//! Reports and traces: the lists of variables that a tool sends unasked.

use std::collections::HashSet;
use std::time::Duration;

use super::Index;
use super::rows::{Carrier, Row};
use crate::load::Node;
use crate::model::{ReportDef, TraceDef};
use crate::resolve::tables::Table;
use crate::resolve::{Resolver, bounds, size};

/// DSPER is `hhmmsscc`.
const MAX_HUNDREDTHS: f64 = 100.0 * 3600.0 * 100.0 - 1.0;

impl Resolver<'_> {
    pub(super) fn reports(&mut self, index: &Index<'_>) {
        let carrier = self.carrier("VID");
        for row in index.rows(Table::Reports) {
            let fixed = row.keys.flag("fixed", self.report);
            let variables = self.listed(index, row, (!fixed).then_some(carrier));
            let report = ReportDef { heading: row.heading.clone(), variables, fixed };
            self.model.dictionary.reports.push(report);
        }
    }

    pub(super) fn traces(&mut self, index: &Index<'_>) {
        let carrier = self.carrier("SVID");
        for row in index.rows(Table::Traces) {
            let samples = row.keys.get("samples").and_then(|node| self.count(node, u32::MAX));
            let most = samples.unwrap_or(u32::MAX);
            let trace = TraceDef {
                heading: row.heading.clone(),
                period: self.period(row).unwrap_or_default(),
                variables: self.listed(index, row, Some(carrier)),
                samples,
                group: row.keys.get("group").and_then(|node| self.count(node, most)).unwrap_or(1),
            };
            self.model.dictionary.traces.push(trace);
        }
    }

    /// Resolves the row's `variables`. With a `carrier`, the host sends their IDs in that item.
    fn listed(&mut self, index: &Index<'_>, row: &Row<'_>, carrier: Option<Carrier>) -> Vec<usize> {
        let list = row.keys.get("variables").filter(|list| !list.one_or_many().is_empty());
        let Some(list) = list else {
            let name = &row.heading.name.written;
            self.report.error(row.span, format!("`{name}` has no `variables`"));
            return Vec::new();
        };
        if !size::allows(list.one_or_many().len(), size::VARIABLES, list, self.report) {
            return Vec::new();
        }
        let found = index.find_all(Table::Variables, Some(list), self.report);
        let (all, mut seen) = (index.rows(Table::Variables), HashSet::new());
        for &(place, span) in found.iter().filter(|(place, _)| all[*place].id_span.is_some()) {
            let Some(carrier) = carrier else { break };
            let (id, name) = (&all[place].heading.id, &all[place].heading.name.written);
            carrier.holds(id, span, self.report);
            if !seen.insert(place) {
                self.report.warning(span, format!("`{name}` is listed twice"));
            }
            let before = place.checked_sub(1).map(|before| &all[before]);
            if let Some(other) = before
                .filter(|variable| variable.heading.id == *id && variable.class != all[place].class)
            {
                let other = &other.heading.name.written;
                let message = format!("the tool would take the ID of `{name}` for `{other}` here");
                self.report.error(span, message);
            }
        }
        found.into_iter().map(|(place, _)| place).collect()
    }

    fn period(&mut self, row: &Row<'_>) -> Option<Duration> {
        let Some(node) = row.keys.get("period") else {
            let message = format!("`{}` has no `period`", row.heading.name.written);
            self.report.error(row.span, message).help("give it in seconds, such as `period: 0.5`");
            return None;
        };
        let hundredths = bounds::float(node, self.report)? * 100.0;
        let whole = hundredths.round();
        if (hundredths - whole).abs() > 1e-6 || !(1.0..=MAX_HUNDREDTHS).contains(&whole) {
            return node.unexpected("seconds in steps of 0.01, below 100 hours", self.report);
        }
        Some(Duration::from_millis(whole as u64 * 10))
    }

    fn count(&mut self, node: &Node, most: u32) -> Option<u32> {
        bounds::within(node, 1..=most, self.report)
    }
}
