//! Changes to a table of codes.

use std::collections::{BTreeSet, HashMap};

use secs_schema::model::{CodeDef, Codes, ItemDef};

use super::Breaks;
use super::walker::{Place, Walker};

type ByName<'a> = HashMap<&'a str, &'a CodeDef>;

impl Walker<'_> {
    pub fn codes(&mut self, place: &Place, old: &ItemDef, new: &ItemDef) {
        let (Some(before), Some(after)) = (&old.codes, &new.codes) else {
            // Any number can still be read and sent, so only the Rust type is affected.
            let tables = [old, new].map(|item| item.codes.as_ref().map(summary));
            return self.check(place, "codes", tables, Breaks::NOTHING);
        };
        // This breaks nothing, because an unknown code is only a warning.
        let ranges = [old, new].map(|item| item.vendor_range().map(|range| range.to_string()));
        self.check(place, "vendor_codes", ranges, Breaks::NOTHING);
        if before.table == after.table {
            return;
        }
        let tables = [before, after].map(by_name);
        let values: BTreeSet<_> =
            before.table.iter().chain(&after.table).map(|code| code.value).collect();
        for value in values {
            let place = place.with(format_args!("={value}"));
            self.code(&place, [old.code(value), new.code(value)], &tables);
        }
    }

    fn code(
        &mut self,
        place: &Place,
        codes: [Option<&CodeDef>; 2],
        [before, after]: &[ByName<'_>; 2],
    ) {
        let [old, new] = codes;
        let (came_from, went_to) = (moved(new, before), moved(old, after));
        let breaks = match codes {
            [Some(old), Some(new)] if old.name.rust == new.name.rust => Breaks::NOTHING,
            [Some(_), Some(_)] => Breaks::BOTH,
            [Some(_), None] => Breaks { wire: true, rust: went_to.is_none() },
            [None, _] => Breaks::wire_if(came_from.is_some()),
        };
        let [old_name, new_name] = codes.map(|code| Some(code?.name.written.clone()));
        if let Some(change) = self.compare(place, "code", old_name, new_name) {
            let was = came_from.map(|code| format!("{} was {}", code.name.written, code.value));
            let is = went_to.map(|code| format!("{} is now {}", code.name.written, code.value));
            change.breaking(breaks).note = was.or(is);
        }
        if let (Some(old), Some(new)) = (old, new) {
            let verdicts = [old, new].map(|code| code.success.to_string());
            self.check(place, "success", verdicts, Breaks::WIRE);
            if breaks == Breaks::NOTHING {
                self.doc(place, &old.doc, &new.doc);
            }
        }
    }
}

fn by_name(codes: &Codes) -> ByName<'_> {
    codes.table.iter().map(|code| (&*code.name.rust, code)).collect()
}

/// The code in `others` that has this one's name and another value.
fn moved<'a>(code: Option<&CodeDef>, others: &ByName<'a>) -> Option<&'a CodeDef> {
    let code = code?;
    others.get(&*code.name.rust).copied().filter(|other| other.value != code.value)
}

fn summary(codes: &Codes) -> String {
    let entries = codes.table.iter().map(|code| format!("{} {}", code.value, code.name.written));
    entries.collect::<Vec<_>>().join(", ")
}
