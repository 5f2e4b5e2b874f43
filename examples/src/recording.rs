//! Reads typed messages from a recording of a serial line.

use secs_runtime::secs1::{ACK, Assembly, Block, ENQ, EOT, Reassembler};
use secs_runtime::{Dialect, Role};

use self::recorded::AnyMessage;
use crate::Result;

mod recorded {
    include!(concat!(env!("OUT_DIR"), "/recorded.rs"));
}

/// Prints the messages of a recording in hex, which has a block and its handshake on each line.
///
/// For a recording of any other shape, or a damaged one, there is `secs decode`.
pub fn print(recording: &str) -> Result {
    let mut reassembler = Reassembler::new();
    for line in recording.lines() {
        let bytes = line.split_whitespace().map(|byte| u8::from_str_radix(byte, 16));
        let bytes = bytes.collect::<std::result::Result<Vec<_>, _>>()?;
        let [ENQ, EOT, block @ .., ACK] = &bytes[..] else {
            return Err("expected ENQ, EOT, a block and ACK".into());
        };
        let block = Block::parse(block)?;
        for step in reassembler.push(&block) {
            match step {
                Assembly::Complete(envelope) => {
                    let sender = block.sender();
                    show(sender, &AnyMessage::decode(envelope.message(), Some(sender))?)?;
                }
                Assembly::Dropped(error) => return Err(error.into()),
                _ => {}
            }
        }
    }
    Ok(())
}

fn show(sender: Role, message: &AnyMessage) -> Result {
    message.validate().into_result()?;
    let arrow = if sender == Role::Host { "H->E" } else { "H<-E" };
    print!("  {arrow} {:5} ", message.id().to_string());
    match message {
        AnyMessage::S2F41(command) => {
            println!("HostCommandSend {:?}", command.rcmd);
            for parameter in &command.parameters {
                println!("{:15}{:?} = {}", "", parameter.cpname, parameter.cpval);
            }
        }
        AnyMessage::S2F42(ack) => println!("{ack:?}"),
        AnyMessage::S1F1(request) => println!("{request:?}"),
        AnyMessage::S1F2(identity) => println!("OnLineData::{identity:?}"),
        other => println!("{other:?}"),
    }
    Ok(())
}
