def _nearest(name: str, steps: float, lowest: int, highest: int) -> int:
    """Round half away from zero, which round() does not, and saturate."""
    if steps <= lowest:
        return lowest
    if steps >= highest:
        return highest
    whole = int(_number(name, steps))
    rest = steps - whole
    return whole + 1 if rest >= 0.5 else whole - 1 if rest <= -0.5 else whole
