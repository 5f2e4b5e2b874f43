"""secsgem's stock GEM handlers as one end of the conversation in gem.rs.

usage: gem.py host|equipment connect PORT | listen 0 | serial PATH

It reports on standard error, and stays until its standard input ends.
"""

import os
import queue
import sys

import secsgem.gem
from peer import (
    PATIENCE,
    expect,
    fail,
    hold_input_until_connected,
    listening_port,
    say,
    settings_for,
)
from secsgem.secs import variables

RECIPE = "ramp 5; hold 30; " * 40


def start(handler, link):
    hold_input_until_connected(handler.protocol)
    handler.enable()
    if link == "listen":
        say(f"listening on 127.0.0.1:{listening_port(handler.protocol)}")
    expect(handler.waitfor_communicating(PATIENCE), True)
    say("peer is up")


def host(settings, link):
    handler, heard = secsgem.gem.GemHostHandler(settings), queue.Queue()
    handler.events.collection_event_received += lambda event: heard.put(
        (event["ceid"].get(), [each["value"] for each in event["values"]])
    )
    handler.events.alarm_received += lambda alarm: heard.put(
        (alarm["alid"].get(), alarm["code"].get(), alarm["text"].get())
    )
    handler.events.terminal_received += lambda text: heard.put(text["text"].get())
    start(handler, link)

    expect([handler.go_offline(), handler.go_online(), handler.go_online()], [0, 0, 2])
    expect(handler.request_svs([101, 1]).get(), [21.5, 5])
    names = [each["SVNAME"] for each in handler.list_svs().get()]
    expect(names, ["ControlState", "Temperature", "Door", "Zones"])
    expect(handler.list_ecs([301]).get()[0]["ECMAX"], 300)
    expect([handler.set_ec(301, variables.F4(value)) for value in (999, 180)], [3, 0])
    expect(handler.request_ecs([301]).get(), [180])

    expect(handler.send_process_program("CURE", RECIPE), 0)
    expect(handler.get_process_program_list(), ["CURE"])
    expect(handler.request_process_program("CURE")[0], "CURE")
    expect(handler.delete_process_programs(["CURE"]), 0)

    handler.clear_collection_events()
    handler.subscribe_collection_event(310, [201, 101])
    expect(handler.enable_alarm(7), 0)
    expect([each["ALID"] for each in handler.list_alarms()], [7])
    expect(handler.send_remote_command("FLY", []).HCACK.get(), 1)
    expect(handler.send_remote_command("START", [["LOTID", "L7"]]).HCACK.get(), 4)
    alarms = [(7, code, "Chamber above limit") for code in (0x82, 0x02)]
    for expected in [(310, ["L7", 21.5]), *alarms, "Hello"]:
        expect(heard.get(timeout=PATIENCE), expected)
    say("peer is done")


def equipment(settings, link):
    gem = secsgem.gem
    handler = gem.GemEquipmentHandler(settings, initial_control_state="HOST_OFFLINE")
    temperature = gem.StatusVariable(101, "Temperature", "degC", variables.F4, False)
    temperature.value = 80.5
    lot = gem.DataValue(201, "LotId", variables.String, False)
    handler.status_variables[101] = temperature
    handler.data_values[201] = lot
    handler.equipment_constants[301] = gem.EquipmentConstant(
        301, "Setpoint", 20, 250, 150, "degC", variables.F4, False
    )
    handler.collection_events[310] = gem.CollectionEvent(310, "LotStarted", [201])
    handler.alarms[7] = gem.Alarm(7, "Overheat", "Chamber above limit", 2, 320, 321)
    handler.remote_commands["START"] = gem.RemoteCommand("START", "", ["LOTID"], 310)
    handler.callbacks.rcmd_START = lambda LOTID: setattr(lot, "value", LOTID)
    start(handler, link)

    if sys.stdin.readline():
        handler.set_alarm(7)
        handler.clear_alarm(7)
        expect(handler.equipment_constants[301].value, 180)
        say("peer is done")


if __name__ == "__main__":
    sys.excepthook = fail
    role, link, place = sys.argv[1:]
    {"host": host, "equipment": equipment}[role](settings_for(role, link, place), link)
    sys.stdin.read()
    os._exit(0)
