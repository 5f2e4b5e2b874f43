"""Prints how many events a second pass between secsgem's two GEM handlers on loopback.

usage: secsgem_events.py HEX

HEX is the body of an S6F11, whose first report gives the values.
"""

import os
import queue
import socket
import sys
import time
from typing import Any

import secsgem.gem  # type: ignore[import-untyped]

CEID = 4001
EVENTS = 300
PATIENCE = 60


def settings(port: int, is_host: bool) -> Any:
    modes, types = secsgem.hsms.HsmsConnectMode, secsgem.common.DeviceType
    return secsgem.hsms.HsmsSettings(
        address="127.0.0.1",
        port=port,
        connect_mode=modes.ACTIVE if is_host else modes.PASSIVE,
        device_type=types.HOST if is_host else types.EQUIPMENT,
    )


def equipment(port: int, body: bytes) -> Any:
    event: Any = secsgem.secs.functions.SecsS06F11()
    event.decode(body)
    tool: Any = secsgem.gem.GemEquipmentHandler(settings(port, False), "ONLINE")
    for vid, sent in enumerate(event.RPT[0].V, start=5000):
        variable: Any = secsgem.gem.StatusVariable(vid, "", "", type(sent.value), False)
        variable.value = sent.get()
        tool.status_variables[vid] = variable
    tool.collection_events[CEID] = secsgem.gem.CollectionEvent(CEID, "Measured", [])
    return tool


def rate(body: bytes) -> float:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    tool = equipment(port, body)
    host: Any = secsgem.gem.GemHostHandler(settings(port, True))
    heard: queue.Queue[Any] = queue.Queue()
    host.events.collection_event_received += heard.put
    tool.enable()
    time.sleep(1)
    host.enable()
    host.waitfor_communicating(PATIENCE)
    tool.waitfor_communicating(PATIENCE)
    host.subscribe_collection_event(CEID, list(range(5000, 5040)))
    start = time.perf_counter()
    tool.trigger_collection_events([CEID] * EVENTS)
    for _ in range(EVENTS):
        heard.get(timeout=PATIENCE)
    return EVENTS / (time.perf_counter() - start)


if __name__ == "__main__":
    # secsgem's threads would keep the interpreter alive.
    try:
        print(rate(bytes.fromhex(sys.argv[1])), flush=True)
    finally:
        os._exit(0)
