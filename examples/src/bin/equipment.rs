//! Equipment that listens for HSMS, and prints its traffic: `equipment [HOST:PORT]`.

use secs_examples::tool::AnyMessage;
use secs_examples::{DEVICE, Result, address, equipment};
use secs_runtime::link::{Activity, Link};

#[tokio::main]
async fn main() -> Result {
    let mut builder = Link::equipment().device(DEVICE).dialect::<AnyMessage>();
    let mut monitor = builder.monitor();
    let (link, inbox) = builder.listen(address())?;
    println!("listening on {}", link.local_addr().ok_or("not listening")?);
    tokio::spawn(equipment::serve(link, inbox));

    while let Some(activity) = monitor.next().await {
        match activity {
            Activity::State(state) => println!("the link is {state}"),
            Activity::Received(envelope) => println!("H->E {}", envelope.header()),
            Activity::Sent(envelope) => println!("H<-E {}", envelope.header()),
            _ => {}
        }
    }
    Ok(())
}
