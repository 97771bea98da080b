"""Times as logs write them."""

import re
from datetime import UTC, datetime

import numpy as np

from sim.constants import Array

_CLOCK = re.compile(r"(?:(\d{1,3}):)?(\d{1,2}):(\d\d(?:[.,]\d+)?)\s*([ap]m)?Z?$", re.IGNORECASE)
_DAY_S = 86_400


def clock_s(text: str) -> float | None:
    """Seconds from an ISO date and time, or from the time of day at the end of any other date."""
    try:
        moment = datetime.fromisoformat(text) if ":" in text and "-" in text[:5] else None
    except ValueError:
        moment = None
    if moment:
        return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()
    match = _CLOCK.search(text)
    if not match:
        return None
    hours = int(match[1] or 0)
    hours = hours % 12 + 12 * (match[4].lower() == "pm") if match[4] else hours
    return 3600 * hours + 60 * int(match[2]) + float(match[3].replace(",", "."))


def past_midnight(times_s: Array) -> Array:
    """Times of day that fall back by most of a day have crossed into the next."""
    steps_s = np.diff(times_s, prepend=times_s[:1])
    return np.asarray(times_s + _DAY_S * np.cumsum((steps_s < -0.9 * _DAY_S) & (steps_s > -_DAY_S)))


def spread(times_s: Array) -> Array:
    """Readings stamped by a coarser clock are spread evenly up to its next stamp."""
    firsts = np.flatnonzero(np.diff(times_s, prepend=-np.inf))
    if len(firsts) < 2 or len(firsts) > 0.7 * len(times_s) or (np.diff(times_s) < 0).any():
        return times_s
    counts, tick_s = np.diff(firsts, append=len(times_s)), float(np.median(np.diff(times_s[firsts])))
    usual = np.maximum(counts, np.median(counts))
    place = (
        np.arange(len(times_s))
        - np.repeat(firsts, counts)
        + np.where(np.arange(len(times_s)) < counts[0], usual[0] - counts[0], 0)
    )
    return np.asarray(times_s + tick_s * place / np.repeat(usual, counts))
