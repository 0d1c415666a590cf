Payload = bytes | bytearray | memoryview
_T = TypeVar("_T")
# Makes a frame whose fields are yet to be set.
_blank = object.__new__


class CodecError(ValueError):
    """A frame cannot be encoded or decoded."""


class TooShortError(CodecError):
    """A payload is shorter than its frame."""


class OutOfRangeError(CodecError):
    """A signal cannot take a value."""


class _SignalTuple(NamedTuple):
    name: str
    length: int
    factor: float
    offset: float
    unit: str
    limits: tuple[float, float] | None


class Signal(_SignalTuple):
    """What the DBC says of a signal."""

    size: int = 0
    """The bytes that a payload needs for it and its multiplexers."""
    labels: Mapping[int, str] = MappingProxyType({})
    """By raw value."""
    _error = _not_available = (math.inf, -math.inf)

    def is_error(self, value: float | None) -> bool:
        """Return whether a physical value is J1939's "error"."""
        return value is not None and self._error[0] <= value <= self._error[1]

    def is_not_available(self, value: float | None) -> bool:
        """Return whether a physical value is J1939's "not available"."""
        low, high = self._not_available
        return value is not None and low <= value <= high

    def label(self, value: float | None) -> str | None:
        """Return the label of a physical value, if it has one."""
        raw = self._raw(value)
        return None if raw is None else self.labels.get(raw)

    def _raw(self, value: float | None) -> int | None:
        if isinstance(value, int) and self.factor == 1 and self.offset == 0:
            return value
        if value is None:
            return None
        steps = (value - self.offset) / (self.factor or 1)
        return round(steps) if math.isfinite(steps) else None

    def _with(self, **details: object) -> Signal:
        vars(self).update(details)
        return self


class CanMessage(Protocol):
    """What is needed of a `can.Message`."""

    @property
    def arbitration_id(self) -> int: ...
    @property
    def is_extended_id(self) -> bool: ...
    @property
    def is_remote_frame(self) -> bool: ...
    @property
    def is_error_frame(self) -> bool: ...
    @property
    def data(self) -> Payload: ...


class RawFrame(ABC):
    """A frame's signals as they are on the wire."""

    __slots__ = ()

    @classmethod
    @abstractmethod
    def unpack(cls, data: Payload) -> RawFrame:
        """Read a payload. Signals that no multiplexer selects are None."""

    @abstractmethod
    def pack(self) -> bytes:
        """Return the payload. Each value is cut to the bits of its signal."""

    @abstractmethod
    def check_ranges(self) -> None:
        """Raise OutOfRangeError if a value breaks the DBC's limits or does not fit."""


class Frame(ABC):
    """A frame's signals as physical values."""

    __slots__ = ()

    NAME: ClassVar[str]
    ID: ClassVar[int]
    SIZE: ClassVar[int]
    IS_EXTENDED: ClassVar[bool] = False
    IS_FD: ClassVar[bool] = False
    SWITCHES_BITRATE: ClassVar[bool] = False
    PGN: ClassVar[int | None] = None
    CYCLE_TIME: ClassVar[float | None] = None
    """In seconds."""
    SIGNALS: ClassVar[Mapping[str, Signal]]
    """By the name of the field."""
    RAW: ClassVar[type[RawFrame]]

    @classmethod
    @abstractmethod
    def decode(cls, data: Payload) -> Frame:
        """Read a payload. Signals that no multiplexer selects are None."""

    @classmethod
    def _decode_unchecked(cls, data: Payload) -> Frame:
        return cls.decode(data)

    @abstractmethod
    def to_raw(self) -> RawFrame:
        """Round each value to the nearest that its signal can hold."""

    def encode(self) -> bytes:
        """Return the payload."""
        return self.to_raw().pack()

    def to_message(self, message_type: Callable[..., _T], **settings: object) -> _T:
        """Return a message for python-can: `frame.to_message(can.Message)`."""
        fields = {
            "arbitration_id": self.ID,
            "is_extended_id": self.IS_EXTENDED,
            "is_fd": self.IS_FD,
            "bitrate_switch": self.SWITCHES_BITRATE,
            "data": self.encode(),
        }
        return message_type(**(fields | settings))
