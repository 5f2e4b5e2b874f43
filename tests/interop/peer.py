"""secsgem as one end of the conversation in links.rs.

usage: peer.py host|equipment connect PORT | listen 0 | serial PATH

It reports on standard error, and stays until its standard input ends. With HOST_ONLY set,
the conversation leaves out the alarms and the event. With AT_ONCE set to a number, there is
no conversation: both ends send that many requests at the same time.
"""

import concurrent.futures
import os
import queue
import socket
import sys
import threading
import time
import traceback

import secsgem.common
import secsgem.hsms
import secsgem.secs
import secsgem.secsi
from secsgem.secs import functions, variables

PATIENCE = 60
RECIPE = bytes(range(256)) * 8
PRIMARIES = [(1, 1), (1, 3), (1, 13), (2, 21), (5, 1), (5, 3), (6, 11), (7, 3), (7, 5)]


class RemoteCommand(functions.SecsS02F21):
    """secsgem's own S2F21 never sets the W-bit."""

    _is_reply_required = True


def say(text):
    print(text, file=sys.stderr, flush=True)


def expect(found, expected):
    if found != expected:
        raise AssertionError(f"expected {expected!r}, found {found!r}")


def settings_for(role, link, place):
    common = {"device_type": secsgem.common.DeviceType[role.upper()], "session_id": 1}
    if link == "serial":
        return secsgem.secsi.SecsISettings(port=place, **common)
    modes = secsgem.hsms.HsmsConnectMode
    mode = modes.ACTIVE if link == "connect" else modes.PASSIVE
    return secsgem.hsms.HsmsSettings(
        address="127.0.0.1", port=int(place), connect_mode=mode, **common
    )


def hold_input_until_connected(protocol):
    """secsgem starts to read before its state says connected, and can lose a prompt Select."""
    connected = threading.Event()
    protocol.events.connected += lambda _: connected.set()
    deliver = protocol._on_connection_data_received

    def deliver_when_connected(data):
        connected.wait(PATIENCE)
        deliver(data)

    protocol._on_connection_data_received = deliver_when_connected


def listening_port(protocol):
    """secsgem listens on another thread, and has no event for it."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        server = protocol._connection._server_sock
        if server and server.getsockopt(socket.SOL_SOCKET, socket.SO_ACCEPTCONN):
            return server.getsockname()[1]
        time.sleep(0.01)
    raise TimeoutError("secsgem is not listening")


class Peer:
    def __init__(self, role, link, place):
        self.handler = secsgem.secs.SecsHandler(settings_for(role, link, place))
        self.inbox = queue.Queue()
        for stream, function in PRIMARIES:
            self.handler.register_stream_function(
                stream, function, lambda _, message: self.inbox.put(message)
            )
        up = threading.Event()
        self.handler.events.communicating += lambda _: up.set()
        hold_input_until_connected(self.handler.protocol)
        # Like other libraries, it then numbers from 1 and pairs by system bytes alone.
        self.handler.protocol._system_counter = 0
        self.handler.enable()
        if link == "listen":
            say(f"listening on 127.0.0.1:{listening_port(self.handler.protocol)}")
        expect(up.wait(PATIENCE), True)
        say("peer is up")

    def check(self, message, expected, wait):
        header = message.header
        expect((header.stream, header.function), (expected.stream, expected.function))
        expect((header.session_id, header.require_response), (1, wait))
        expect(
            self.handler.settings.streams_functions.decode(message).get(),
            expected.get(),
        )
        expect(bytes(message.data), expected.encode())

    def ask(self, request, reply):
        self.check(self.handler.send_and_waitfor_response(request), reply, wait=False)

    def answer(self, request, reply):
        message = self.inbox.get(timeout=PATIENCE)
        self.check(message, request, wait=True)
        expect(self.handler.send_response(reply, message.header.system), True)


def host_transactions():
    identity = ["ETCH-1", "2.0"]
    recipe = {"PPID": "OXIDE-7", "PPBODY": variables.Binary(RECIPE)}
    return [
        (
            functions.SecsS01F13(),
            functions.SecsS01F14({"COMMACK": 0, "MDLN": identity}),
        ),
        (functions.SecsS01F01(), functions.SecsS01F02(identity)),
        (functions.SecsS07F03(recipe), functions.SecsS07F04(0)),
        (functions.SecsS07F05("OXIDE-7"), functions.SecsS07F06(recipe)),
        (RemoteCommand("PURGE"), functions.SecsS02F22(1)),
        (RemoteCommand("START"), functions.SecsS02F22(0)),
    ]


def event_transaction():
    values = [variables.String("OXIDE-7"), variables.F4(80.5), variables.I2([-2, 3])]
    event = {"DATAID": 1, "CEID": 100, "RPT": [{"RPTID": 7, "V": values}]}
    return functions.SecsS06F11(event), functions.SecsS06F12(0)


def alarm_transactions():
    """secsgem waits for these replies, though it does not set the W-bit."""
    enable = functions.SecsS05F03({"ALED": 0x80, "ALID": variables.U4(1001)})
    alarm = {"ALID": variables.U4(1001), "ALTX": "Door open"}
    reports = [functions.SecsS05F01({"ALCD": code, **alarm}) for code in (0x82, 0x02)]
    return (enable, functions.SecsS05F04(0)), [
        (report, functions.SecsS05F02(0)) for report in reports
    ]


def converse(as_host, as_equipment):
    for transaction in host_transactions():
        as_host(*transaction)
    if "HOST_ONLY" in os.environ:
        return
    enable, reports = alarm_transactions()
    as_host(*enable)
    for transaction in [*reports, event_transaction()]:
        as_equipment(*transaction)


def send_at_once(as_host, as_equipment, count):
    def report_events():
        for number in range(count):
            event = {"DATAID": variables.U4(number), "CEID": 100, "RPT": []}
            as_equipment(functions.SecsS06F11(event), functions.SecsS06F12(0))

    with concurrent.futures.ThreadPoolExecutor() as pool:
        events = pool.submit(report_events)
        for number in range(count):
            values = [variables.U4(number)]
            as_host(functions.SecsS01F03(values), functions.SecsS01F04(values))
        events.result()


def main(role, link, place):
    peer = Peer(role, link, place)
    parts = (peer.ask, peer.answer) if role == "host" else (peer.answer, peer.ask)
    if "AT_ONCE" in os.environ:
        send_at_once(*parts, int(os.environ["AT_ONCE"]))
    else:
        converse(*parts)
    say("peer is done")
    sys.stdin.read()


def fail(*exception):
    traceback.print_exception(*exception)
    os._exit(1)


if __name__ == "__main__":
    # secsgem's threads would keep the interpreter alive, so both ways out are abrupt.
    sys.excepthook = fail
    main(*sys.argv[1:])
    os._exit(0)
