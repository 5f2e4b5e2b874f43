//! The time of day, in the forms that GEM has for it.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use jiff::ZonedDateTime;
use jiff::tz::{Offset, TimeZone};
use secs_runtime::{Clock, ClockForm, Text};

/// Returns the time of day for a link's `now`. Tests use it to replace the system clock.
pub type WallClock = Arc<dyn Fn(Duration) -> ZonedDateTime + Send + Sync>;

pub fn system() -> WallClock {
    Arc::new(|_| ZonedDateTime::now())
}

/// The wall clock's time in the standard library's type, which programs are given.
pub fn system_time(wall_clock: &WallClock, now: Duration) -> SystemTime {
    wall_clock(now).timestamp().try_into().unwrap_or(SystemTime::UNIX_EPOCH)
}

/// The digit forms are in local time. The text is empty if the form cannot hold the year.
pub fn write(form: ClockForm, time: &ZonedDateTime) -> Text {
    let utc = (form == ClockForm::Iso).then(|| time.with_time_zone(TimeZone::UTC));
    let clock = Clock::from_jiff(form, utc.as_ref().unwrap_or(time).datetime());
    clock.map(|clock| clock.text().clone()).unwrap_or_default()
}

/// Parses a time in any of GEM's forms. A time with no offset is in `zone`.
pub fn read(text: &Text, zone: &TimeZone) -> Option<ZonedDateTime> {
    let clock = Clock::from(text.trimmed());
    let own = match clock.utc_offset() {
        Some(minutes) => TimeZone::fixed(Offset::from_seconds(i32::from(minutes) * 60).ok()?),
        None => zone.clone(),
    };
    clock.to_jiff()?.to_zoned_datetime(own).ok()
}
