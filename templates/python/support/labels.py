class _Labelled(IntEnum):
    label: str
    """The DBC's own text."""

    def __new__(cls, value: int, label: str = "") -> _Labelled:  # noqa: PYI034
        member = int.__new__(cls, value)
        member._value_ = value
        member.label = label
        return member


def _labels(enum: type[_Labelled]) -> dict[int, str]:
    return {int(member): member.label for member in enum}


def _by_value(enum: type[_Labelled]) -> dict[int, int]:
    return {int(member): member for member in enum}


def _table(enum: type[_Labelled], count: int) -> tuple[int, ...]:
    """Return each value below `count` as its member, or as it is if it has no label."""
    return tuple(map(_by_value(enum).get, range(count), range(count)))
