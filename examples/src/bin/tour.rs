//! Reads a recording of real equipment, then runs a host against equipment over SECS-I.

use secs_examples::tool::AnyMessage;
use secs_examples::{DEVICE, Result, equipment, host, recording};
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
    Ok(())
}
