import collections
import math
import struct

# A float has None for its bounds.
Signal = collections.namedtuple("Signal", "factor divisor offset initial min max")


def recast(source, target, value):
    return struct.unpack(target, struct.pack(source, value))[0]


def to_raw(signal, value):
    """Rounds half away from zero, and saturates."""
    steps = (value - signal.offset) / signal.divisor
    if signal.min is None:
        return steps
    fraction, whole = math.modf(steps)
    if abs(fraction) >= 0.5:
        whole += math.copysign(1, steps)
    return int(min(max(whole, signal.min), signal.max))


class Frame:
    @classmethod
    def decode(cls, data):
        """Physical values from a payload."""
        pairs = (
            (name, raw, cls.signals[name]) for name, raw in cls.unpack(data).items()
        )
        return {
            name: raw * signal.factor + signal.offset for name, raw, signal in pairs
        }

    @classmethod
    def encode(cls, values):
        """A payload from physical values. Signals that are left out have their start values."""
        raw = {name: signal.initial for name, signal in cls.signals.items()}
        raw.update(
            (name, to_raw(cls.signals[name], value)) for name, value in values.items()
        )
        return cls.pack(raw)
