use super::support::{Secs, listener, simulator};

#[track_caller]
fn assert_exit_2(arguments: &str, reason: &str) {
    for command in ["send", "simulate"] {
        let ended = Secs::start(&format!("{command} {arguments}")).wait();
        ended.assert(2, reason);
        assert_eq!(ended.stdout, "");
    }
}

#[test]
fn a_timer_is_a_sensible_number_of_seconds() {
    let values = ["-1", "0", "NaN", "inf", "1e30", "1e-30", "86401", "5s"];
    for (timer, value) in (1..=8).zip(values) {
        assert_exit_2(&format!("--listen 0 --t{timer} {value}"), "expected seconds, from 0.001");
    }
}

#[test]
fn a_link_is_one_place_with_settings_that_fit_it() {
    assert_exit_2("", "--connect");
    assert_exit_2("--listen 0 --serial port", "cannot be used with");
    assert_exit_2("--connect 5000", "expected HOST:PORT");
    assert_exit_2("--listen 65536", "expected PORT or HOST:PORT");
    assert_exit_2("--listen 0 --device 32768", "--device");
    assert_exit_2("--listen 0 --baud 0", "--baud");
    assert_exit_2("--listen 0 --parity mark", "none, even, odd");
    assert_exit_2("--listen 0 --linktest 0", "or `off`");
    assert_exit_2("--listen 0 --first-system 0x100000000", "from 0 to 0xFFFFFFFF");
    assert_exit_2("--serial port --protocol hsms", "a serial port carries SECS-I");
}

#[test]
fn a_link_that_cannot_be_opened_is_not_tried_again() {
    assert_exit_2("--serial no-such-port", "cannot open no-such-port");

    let (_silent, address) = listener();
    assert_exit_2(&format!("--listen {address}"), "cannot listen on");
    assert_exit_2(&format!("--connect {address} --t6 0.05 --t5 600"), "cannot open the link");

    // A port that is ours, and on which nothing listens.
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let address = socket.local_addr().unwrap();
    assert_exit_2(&format!("--connect {address} --t5 600"), "cannot connect to");
}

#[test]
fn a_tool_that_has_a_host_already_says_so() {
    let (_secs, address) = simulator("", &[]);
    let _first = super::support::Peer::connect(&address);
    assert_exit_2(&format!("--connect {address}"), "another connection is already active");
}
