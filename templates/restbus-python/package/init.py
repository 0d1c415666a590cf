"""A residual-bus simulation: it plays the rest of a bus, and watches one device."""

from ._engine import Fault
from ._frame import Statistics
from ._names import UnknownNameError
from ._protection import CHECKSUM_FUNCTIONS
from ._rig import Restbus, RestbusError

__all__ = [
    "CHECKSUM_FUNCTIONS",
    "Fault",
    "Restbus",
    "RestbusError",
    "Statistics",
    "UnknownNameError",
]
