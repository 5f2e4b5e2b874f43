//! GEM's two sides, on tokio's paused clock. What each must send is written out from the rules.

mod difficult;
mod disk;
mod equipment;
mod host;
mod losses;
mod names;
mod peer;
mod together;

use std::sync::Arc;

use jiff::civil::date;
use jiff::tz::TimeZone;
use secs_gem::WallClock;
use secs_runtime::dictionary::Untyped;
use secs_schema::Schema;
use tokio::time::Instant;

/// `coater.yaml` with these keys laid over it.
fn coater(overlay: &str) -> Untyped {
    extend("coater.yaml", overlay)
}

fn extend(parent: &str, overlay: &str) -> Untyped {
    let yaml = format!("version: 1\nextends: {parent}\n{overlay}");
    Schema::from_bytes("gem/overlay.yaml", yaml.as_bytes()).unwrap().dictionary()
}

/// It is now 08:00 on 5 January 2026, an hour ahead of UTC.
fn wall_clock() -> WallClock {
    let zone = TimeZone::fixed(jiff::tz::offset(1));
    let (time, start) =
        (date(2026, 1, 5).at(8, 0, 0, 0).to_zoned_datetime(zone).unwrap(), Instant::now());
    Arc::new(move |_| &time + start.elapsed())
}
