//! A host that connects over HSMS: `host [HOST:PORT]`.

use secs_examples::tool::AnyMessage;
use secs_examples::{DEVICE, Result, address, host};
use secs_runtime::link::Link;

#[tokio::main]
async fn main() -> Result {
    let (link, inbox) = Link::host().device(DEVICE).dialect::<AnyMessage>().connect(address())?;
    let outcome = host::run(&link, inbox).await;
    link.shutdown().await;
    outcome
}
