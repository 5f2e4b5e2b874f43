//! Runs each example as a user would.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

const JOB: &str = r#"  S1F13 connect           Accepted
  S7F3  1000-byte recipe  Accepted
  S2F21 PURGE             UnknownCommand
  S2F21 START             Done
  S6F11 event 100         <L [2] <A "OXIDE-7"> <F4 80.5>>
"#;

const RECORDING: &str = r#"A C-5200's serial line (one byte of the first block is reconstructed):
  H->E S2F41 HostCommandSend "SELECT"
               "PTN" = <A "LLA">
               "PPID" = <A "S4SPE-CLOCK     ">
               "MID " = <A "2??????         ">
  H<-E S2F42 HostCommandAck { hcack: Done, parameters: [] }
  H->E S1F1  AreYouThere
  H<-E S1F2  OnLineData::Equipment { mdln: "C-5200", softrev: "E36   " }
"#;

fn output(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

struct KillOnDrop(Child);

impl Drop for KillOnDrop {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

#[test]
fn the_tour_reads_the_recording_and_runs_a_job() {
    let title = "A host and an etcher, both from tool.yaml, over SECS-I:";
    assert_eq!(output(env!("CARGO_BIN_EXE_tour"), &[]), format!("{RECORDING}\n{title}\n{JOB}"));
}

#[test]
fn the_equipment_serves_one_host_after_the_other() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_equipment"));
    let mut equipment =
        KillOnDrop(command.arg("127.0.0.1:0").stdout(Stdio::piped()).spawn().unwrap());
    let mut stdout = BufReader::new(equipment.0.stdout.take().unwrap()).lines();
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || stdout.all(|line| sender.send(line.unwrap()).is_ok()));
    let line = || lines.recv_timeout(Duration::from_secs(60)).unwrap();
    let address = line().replace("listening on ", "");

    assert_eq!(output(env!("CARGO_BIN_EXE_host"), &[&address]), JOB);
    assert_eq!(line(), "the link is up");
    let pairs = ["S1F13 S1F14", "S7F3 S7F4", "S2F21 S2F22", "S2F21 S2F22", "S6F11 S6F12"];
    for id in pairs.into_iter().flat_map(str::split_whitespace) {
        assert_eq!(line().split(' ').nth(1), Some(id));
    }
    assert_eq!(line(), "the link is down: the peer separated");

    let identity = output(env!("CARGO_BIN_EXE_blocking"), &[&address]);
    assert_eq!(identity, "model ETCH-1, software 2.0\n");
}
