"""NMEA 0183 from real instruments, which break the standard: read what is good, and count what is not."""

import math
import re
from dataclasses import dataclass

import numpy as np
import pynmea2

from instructor.logs.clock import clock_s, past_midnight, spread
from instructor.logs.log import Log
from sim.files.tables import parse_number

SENTENCE = re.compile(r"[$!][A-Z0-9]{4,6},[^$!]*")
_TO_M_S = {"N": 1852 / 3600, "K": 1 / 3.6, "M": 1.0, "S": 0.44704}
_TIME_FIELD = {"GGA": 0, "RMC": 0, "ZDA": 0, "GNS": 0, "GLL": 4}
_ANGLES = {"heel_deg": ("HEEL", "ROLL"), "trim_deg": ("TRIM", "PITCH", "PTCH")}


@dataclass
class Heard:
    """What one line held. Trim is positive with the bow down; wind is off the bow, positive from starboard."""

    stamp_s: float | None = None  # written before the sentence by a logger
    fix_s: float | None = None  # the time of day in a position fix
    heel_deg: float | None = None
    trim_deg: float | None = None
    wind: tuple[float, float] | None = None  # m/s and degrees
    true_wind: bool = False
    bad_fields: int = 0


def hear(line: str) -> Heard | None:
    """None if the line is damaged, or if the heel or wind in it is. Other sentences are good, and empty."""
    match = SENTENCE.search(line)
    if not match:
        return None
    body, star, checksum = match[0][1:].strip().partition("*")
    if star and checksum[:2].upper() != f"{pynmea2.NMEASentence.checksum(body):02X}":
        return None
    (address, *fields), heard = body.split(","), Heard(_stamp_s(line[: match.start()]))
    kind, fields = address[-3:], [field.strip() for field in fields]
    if kind == "XDR":
        return _transducers(fields, heard)
    if kind == "MWV":
        angle, reference, speed, unit, status = (*fields, "", "", "", "", "")[:5]
        angle_deg, size = parse_number(angle), parse_number(speed)
        if angle_deg is None or size is None or unit not in _TO_M_S or status == "V":
            return None
        heard.wind, heard.true_wind = (size * _TO_M_S[unit], math.remainder(angle_deg, 360)), reference == "T"
    elif kind in _TIME_FIELD and (
        time := re.fullmatch(r"(\d\d)(\d\d)(\d\d(\.\d+)?)", (fields + [""] * 5)[_TIME_FIELD[kind]])
    ):
        heard.fix_s = 3600 * int(time[1]) + 60 * int(time[2]) + float(time[3])
    return heard


def _transducers(fields: list[str], heard: Heard) -> Heard | None:
    """Groups of four are not trusted. Each name is found, and its value is looked for just before it."""
    for index, name in enumerate(fields):
        key = next(
            (key for key, names in _ANGLES.items() if re.sub(r"^M5_|[\W_\d]+$", "", name.upper()) in names),
            None,
        )
        if key is None or index < 2:
            continue
        value = parse_number(fields[index - 2])
        value = math.degrees(value) if value is not None and fields[index - 1] == "R" else value
        if value is not None and abs(value) <= 360:
            value = math.remainder(value, 360)
            setattr(
                heard, key, value if key == "heel_deg" else -value
            )  # instruments count bow up as positive
        elif key == "heel_deg":
            return None
        else:
            heard.bad_fields += 1
    return heard


def _stamp_s(before: str) -> float | None:
    if tagged := re.search(r"\bc:(\d+)", before):
        before = tagged[1]
    words = [word for word in re.split(r"[;|\t\[\]]", before) if word.strip()]
    text = words[0].strip(" ,:>-") if words else ""
    seconds = clock_s(text) if ":" in text else parse_number(text)
    return seconds / 1000 if seconds is not None and seconds > 1e11 else seconds


def read_nmea_log(text: str, name: str, rate_hz: float | None) -> Log:
    lines = [line for line in text.split("\n") if line.strip()]
    heard = [(number, each) for number, line in enumerate(lines) if (each := hear(line))]
    heels = np.array(
        [(number, each.heel_deg) for number, each in heard if each.heel_deg is not None]
    ).reshape(-1, 2)
    winds = np.array([(number, *each.wind) for number, each in heard if each.wind]).reshape(-1, 3)
    clock = [(number, each.stamp_s) for number, each in heard if each.stamp_s is not None]
    clock = clock or [(number, each.fix_s) for number, each in heard if each.fix_s is not None]
    untimed = ""
    if rate_hz or len(clock) < 2:
        times_s = np.arange(len(heels)) / (rate_hz or 1.0)
        untimed = (
            ""
            if rate_hz
            else "it has no time stamps or position fixes. Give the heel readings' rate with --rate-hz."
        )
    else:  # each reading takes the last time heard before it
        numbers, stamps_s = np.array(clock, float).T
        index = np.searchsorted(numbers, heels[:, 0], side="right") - 1
        times_s = spread(past_midnight(stamps_s)[np.maximum(index, 0)])
    if len(heels):
        winds[:, 0] = np.interp(winds[:, 0], heels[:, 0], times_s)
    return Log(
        name,
        times_s,
        heels[:, 1],
        len(lines) - len(heard),
        winds,
        untimed=untimed,
        bad_fields=sum(each.bad_fields for _, each in heard),
    )
