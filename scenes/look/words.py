"""Quantities as a mariner reads them."""

from instructor.language import tr


def sided(value: float, unit: str = "°", digits: int = 1) -> str:
    """Positive is to starboard: `2.1° S`, never a bare sign."""
    figure = f"{abs(value):.{digits}f}{unit}"
    return figure if round(value, digits) == 0 else f"{figure} {tr('S') if value > 0 else tr('P')}"


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
