//! A host with no async code, which asks the tool what it is: `blocking [HOST:PORT]`.

use std::time::Duration;

use secs_examples::tool::{S1F1, S1F2, S1F13};
use secs_examples::{DEVICE, Result, address};
use secs_runtime::link::{Link, blocking};

fn main() -> Result {
    // With the inbox dropped, whatever the tool asks is answered with function 0.
    let (link, _) = blocking::open(|| Link::host().device(DEVICE).connect(address()))?;
    link.wait_until_up(Duration::from_secs(10))?;

    link.request(&S1F13::Host)?;
    if let S1F2::Equipment { mdln, softrev } = link.request(&S1F1)? {
        println!("model {mdln}, software {softrev}");
    }
    Ok(())
}
