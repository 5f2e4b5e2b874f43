//! A GEM host for `secs simulate --listen 5000 --schema oven.yaml`: `oven-host [HOST:PORT]`.

use secs_examples::oven::variables::{DOOR, SETPOINT, TEMPERATURE};
use secs_examples::oven::{DICTIONARY, Event, commands::Start};
use secs_gem::{Host, Notice};

#[tokio::main]
async fn main() -> secs_examples::Result {
    let (host, mut notices) = Host::new(DICTIONARY).connect(secs_examples::address())?;
    host.set_clock().await?;
    let (celsius, door) = host.get((TEMPERATURE, DOOR)).await?;
    println!("{celsius} degC, door {door}");
    host.set(SETPOINT, 180.0).await?;
    host.send_program("CURE", "ramp 5; hold 30").await?;
    host.command(&Start { lotid: "L7".into(), minutes: None }).await?;
    while let Some(notice) = notices.next().await {
        match notice {
            Notice::Event(Event::LotStarted { lot }) => {
                println!("lot {} started at {} degC", lot.lot_id, lot.temperature);
            }
            Notice::Alarm(alarm) => println!("{alarm}"),
            other => eprintln!("{other:?}"),
        }
    }
    Ok(())
}
