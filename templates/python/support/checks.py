def _number(name: str, value: float) -> float:
    if isinstance(value, float) and math.isnan(value):
        raise OutOfRangeError(f"{name} is not a number")
    return value


def _within(name: str, value: float, low: float, high: float) -> float:
    if not low <= value <= high:
        raise OutOfRangeError(f"{name} is out of range: {value}")
    return value
