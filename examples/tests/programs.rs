//! Runs each example as a user would.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use secs_examples::oven::DICTIONARY;
use secs_examples::oven::variables::SETPOINT;
use secs_gem::Equipment;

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

/// A running program, and the way to its next line.
fn start(program: &str, argument: &str) -> (KillOnDrop, impl Fn() -> String + use<>) {
    let mut child = Command::new(program).arg(argument).stdout(Stdio::piped()).spawn().unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap()).lines();
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || stdout.all(|line| sender.send(line.unwrap()).is_ok()));
    (KillOnDrop(child), move || lines.recv_timeout(Duration::from_secs(60)).unwrap())
}

#[test]
fn the_tour_reads_the_recording_and_runs_a_job() {
    let title = "A host and an etcher, both from tool.yaml, over SECS-I:";
    let gem =
        "A GEM host and a simulated oven, both from oven.yaml:\n  LotStarted: lot L7 at 21.5 degC";
    let expected = format!("{RECORDING}\n{title}\n{JOB}\n{gem}\n");
    assert_eq!(output(env!("CARGO_BIN_EXE_tour"), &[]), expected);
}

#[test]
fn the_equipment_serves_one_host_after_the_other() {
    let (_equipment, line) = start(env!("CARGO_BIN_EXE_equipment"), "127.0.0.1:0");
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

#[tokio::test(flavor = "multi_thread")]
async fn the_gem_host_has_30_lines_and_outlives_a_restart_of_its_tool() {
    assert!(include_str!("../src/bin/oven-host.rs").lines().count() <= 30);
    let (oven, _) = Equipment::new(DICTIONARY).simulated().listen("127.0.0.1:0").unwrap();
    let address = oven.local_addr().unwrap();
    let (_host, line) = start(env!("CARGO_BIN_EXE_oven-host"), &address.to_string());
    assert_eq!([line(), line()], ["21.5 degC, door Closed", "lot L7 started at 21.5 degC"]);
    assert_eq!((oven.get(SETPOINT).unwrap(), oven.programs()), (180.0, vec!["CURE".into()]));
    oven.shutdown().await;

    let (oven, _) = Equipment::new(DICTIONARY).simulated().listen(address).unwrap();
    let script = "wait enabled LotStarted \n set Temperature 99 \n event LotStarted LotId=L8
                  wait enabled Overheat \n alarm Overheat set";
    oven.play(script).await.unwrap();
    assert_eq!(
        [line(), line()],
        ["lot L8 started at 99 degC", "Overheat set: Chamber above limit"]
    );
}
