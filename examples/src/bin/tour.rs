//! Reads a recording of real equipment, runs a host against equipment over SECS-I, and then gets a
//! typed event from a simulated GEM tool.

use secs_examples::oven::commands::Start;
use secs_examples::oven::{DICTIONARY, Event};
use secs_examples::tool::AnyMessage;
use secs_examples::{DEVICE, Result, equipment, host, recording};
use secs_gem::{Cable, Equipment, Host, Notice};
use secs_runtime::link::{Builder, Link, Protocol};

#[tokio::main]
async fn main() -> Result {
    println!("A C-5200's serial line (one byte of the first block is reconstructed):");
    recording::print(include_str!("../../c5200-repaired.hex"))?;

    println!("\nA host and an etcher, both from tool.yaml, over SECS-I:");
    // A pipe in memory stands for the cable. With a real one, `attach` is `serial("COM3")`.
    let (near, far) = tokio::io::duplex(1024);
    let secs1 = |end: Builder| end.protocol(Protocol::Secs1).device(DEVICE).dialect::<AnyMessage>();

    let (etcher, inbox) = secs1(Link::equipment()).attach(far)?;
    tokio::spawn(equipment::serve(etcher, inbox));

    let (link, inbox) = secs1(Link::host()).attach(near)?;
    host::run(&link, inbox).await?;
    link.shutdown().await;

    println!("\nA GEM host and a simulated oven, both from oven.yaml:");
    start_a_lot().await
}

async fn start_a_lot() -> Result {
    let cable = Cable::new();
    let _oven = Equipment::new(DICTIONARY).simulated().plug(&cable)?;
    let (host, mut notices) = Host::new(DICTIONARY).plug(&cable)?;
    host.command(&Start { lotid: "L7".into(), minutes: None }).await?;
    while let Some(notice) = notices.next().await {
        if let Notice::Event(Event::LotStarted { lot }) = notice {
            println!("  LotStarted: lot {} at {} degC", lot.lot_id, lot.temperature);
            break;
        }
    }
    Ok(())
}
