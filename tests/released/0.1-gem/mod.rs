//! What release 0.1 added for GEM. Literals have suffixes wherever they pin a type.

mod api {
    mod dictionary;
    mod equipment;
    mod host;
    mod messages;
    mod traffic;
    mod traits;
}

pub mod kiln {
    include!(concat!(env!("OUT_DIR"), "/0.1-gem/kiln.rs"));
}

pub mod hot_kiln {
    include!(concat!(env!("OUT_DIR"), "/0.1-gem/hot-kiln.rs"));
}

use secs_runtime::RawMessage;
use secs_schema::Schema;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/released/0.1-gem");

fn raw(sml: &str) -> RawMessage {
    sml.parse().unwrap()
}

fn schema(name: &str) -> Schema {
    Schema::load_in(FOLDER, format!("schemas/{name}.yaml")).unwrap()
}

/// Skips notices or requests until one matches, since a later release may give more of them.
/// The clock is paused, so one that never comes fails the test at once.
macro_rules! until {
    ($stream:ident, $pattern:pat $(if $guard:expr)? => $value:expr) => {{
        let find = async {
            loop {
                if let $pattern = $stream.next().await.unwrap() $(&& $guard)? {
                    break $value;
                }
            }
        };
        let an_hour = std::time::Duration::from_secs(3600);
        tokio::time::timeout(an_hour, find).await.expect(stringify!($pattern))
    }};
}
use until;
