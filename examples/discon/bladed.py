"""The host's side of the Bladed DISCON interface, as OpenFAST's ServoDyn plays it."""

import ctypes
import os
import sys
from enum import IntEnum
from pathlib import Path

# ROSCO reads the records of OpenFAST's extended array, which lie beyond the thousandth.
ARRAY_LENGTH = 3300
TEXT_LENGTH = 8192


class Record(IntEnum):
    """Places in the swap array, counted from 1. Units are SI, and a braking torque is positive."""

    STATUS = 1
    TIME = 2
    INTERVAL = 3
    PITCH_1 = 4
    GREATEST_PITCH = 7
    LEAST_PITCH_RATE = 8
    GREATEST_PITCH_RATE = 9
    ACTUATOR_TAKES_RATE = 10
    LAST_PITCH_DEMAND = 11
    LAST_PITCH_RATE_DEMAND = 12
    SHAFT_POWER = 14
    ELECTRICAL_POWER = 15
    GENERATOR_SPEED = 20
    ROTOR_SPEED = 21
    GENERATOR_TORQUE = 23
    WIND_SPEED = 27
    INDIVIDUAL_PITCH = 28
    PITCH_2 = 33
    PITCH_3 = 34
    CONTACTOR = 35
    BRAKE = 36
    PITCH_DEMAND_1 = 42
    PITCH_DEMAND = 45
    PITCH_RATE_DEMAND = 46
    TORQUE_DEMAND = 47
    MESSAGE_LENGTH = 49
    INPUT_NAME_LENGTH = 50
    RUN_NAME_LENGTH = 51
    AZIMUTH = 60
    BLADES = 61
    LOG_CAPACITY = 62
    LOG_START = 63
    RUN_NAME_CAPACITY = 64
    EXTENT = 129


class Status(IntEnum):
    FIRST = 0
    STEP = 1
    LAST = -1


class ControllerError(Exception):
    """The controller cannot be loaded, or has raised its failure flag."""


class Controller:
    """A loaded controller. `controller[record]` reads and writes its swap array."""

    def __init__(self, library: Path, procedure: str, parameters: Path, run_name: Path) -> None:
        # A Fortran controller that cannot open its file ends the whole process.
        if not parameters.is_file():
            raise ControllerError(f"there is no parameter file {parameters}; check the path")
        try:
            self._procedure = ctypes.CDLL(str(library.resolve()))[procedure]
        except OSError as error:
            raise ControllerError(f"cannot load the controller: {error}") from None
        except AttributeError:
            raise ControllerError(f"{library} has no {procedure}; give --procedure") from None
        self._procedure.restype = None
        self._swap = (ctypes.c_float * ARRAY_LENGTH)()
        self._input_name = os.fsencode(parameters)
        self._run_name = os.fsencode(run_name)
        self._run_name_buffer = ctypes.create_string_buffer(TEXT_LENGTH)
        self._message = ctypes.create_string_buffer(TEXT_LENGTH)
        self._last_warning = ""
        self[Record.MESSAGE_LENGTH] = self[Record.RUN_NAME_CAPACITY] = TEXT_LENGTH
        self[Record.INPUT_NAME_LENGTH] = len(self._input_name) + 1
        self[Record.RUN_NAME_LENGTH] = len(self._run_name) + 1
        self[Record.LOG_START], self[Record.LOG_CAPACITY] = 165, 300
        self[Record.EXTENT] = ARRAY_LENGTH

    def __getitem__(self, record: int) -> float:
        return float(self._swap[record - 1])

    def __setitem__(self, record: int, value: float) -> None:
        self._swap[record - 1] = value

    def call(self, status: Status) -> None:
        """Calls the controller, prints a new warning of its, and raises its failure."""
        flag = ctypes.c_int(0)
        self[Record.STATUS] = status
        # The controller may have put the names of its log's channels here.
        self._run_name_buffer.value = self._run_name
        self._message.value = b""
        self._procedure(
            self._swap, ctypes.byref(flag), self._input_name, self._run_name_buffer, self._message
        )
        if flag.value == 0:
            return
        text = self._message.value.decode(errors="replace").strip() or "it gave no message"
        if flag.value < 0:
            raise ControllerError(f"the controller failed at {self[Record.TIME]:g} s: {text}")
        if text != self._last_warning:
            print(f"warning: the controller, at {self[Record.TIME]:g} s: {text}", file=sys.stderr)
        self._last_warning = text
