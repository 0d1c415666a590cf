"""The toy wiper of device.c, on any python-can bus."""

import threading
import time

import can

import body

LEVER_TIMEOUT_SECONDS = 0.4


def run(bus: can.BusABC, is_over: threading.Event) -> None:
    guard = body.FrameGuard(body.Lever)
    lever, vehicle = body.Lever(), body.Vehicle()
    lever_heard = due = time.monotonic()
    while not is_over.is_set():
        message = bus.recv(0.005)
        frame, now = body.decode_message(message), time.monotonic()
        if isinstance(frame, body.Vehicle):
            vehicle = frame
        elif (
            message
            and isinstance(frame, body.Lever)
            and guard.check(message.data) is not body.CheckResult.CHECKSUM
        ):
            lever, lever_heard = frame, now
        if now >= due:
            due += body.WiperState.CYCLE_TIME or 0
            has_lever = now - lever_heard <= LEVER_TIMEOUT_SECONDS
            bus.send(
                state_for(lever if has_lever else None, vehicle).to_message(can.Message)
            )


def state_for(lever: body.Lever | None, vehicle: body.Vehicle) -> body.WiperState:
    if lever is None:
        return body.WiperState(mode=body.WiperStateMode.FAILSAFE)
    if lever.position == body.LeverPosition.OFF:
        return body.WiperState(mode=body.WiperStateMode.IDLE)
    rate = round(30 * lever.position + vehicle.speed / 5)
    return body.WiperState(mode=body.WiperStateMode.WIPING, rate=rate)
