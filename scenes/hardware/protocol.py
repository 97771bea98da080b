"""The console's line protocol: `$KIND,field,field*CC` and a line feed. `docs/hardware.md` defines it."""

import re
from collections.abc import Mapping
from typing import NamedTuple

VERSION = 1
MOST_BYTES = 200
FULL_SCALE = 1000
_LINE = re.compile(rb"\$([A-Z]+(?:,[ -#%-)+-~]*)?)\*([0-9A-Fa-f]{2})\r?")
_CHANNEL = re.compile(r"([A-Z][A-Z0-9]{0,7})=(-?\d{1,4})")


class Message(NamedTuple):
    kind: str
    fields: tuple[str, ...]

    def channels(self) -> dict[str, int] | None:
        """None if any field is not `NAME=number` within full scale."""
        matches = [_CHANNEL.fullmatch(field) for field in self.fields]
        values = {match[1]: int(match[2]) for match in matches if match and abs(int(match[2])) <= FULL_SCALE}
        return values if len(values) == len(matches) else None


def crc8(data: bytes) -> int:
    """Polynomial 0x07, starting from zero."""
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = ((crc << 1) ^ 0x07 if crc & 0x80 else crc << 1) & 0xFF
    return crc


def encode(kind: str, *fields: object) -> bytes:
    body = ",".join([kind, *map(str, fields)]).encode("ascii")
    return b"$%s*%02X\n" % (body, crc8(body))


def encode_channels(kind: str, channels: Mapping[str, int]) -> bytes:
    return encode(kind, *(f"{name}={value}" for name, value in channels.items()))


class Parser:
    """Takes bytes as they come. Garbage, half lines and overlong lines are dropped and counted."""

    def __init__(self) -> None:
        self.dropped = 0
        self._line = b""

    def feed(self, data: bytes) -> list[Message]:
        messages = []
        # A `$` starts afresh, so a half line costs only itself.
        for piece in re.split(rb"([$\n])", data):
            if piece not in (b"$", b"\n"):
                self._line = (self._line + piece)[: MOST_BYTES + 1]
                continue
            line, self._line = self._line, b"$" if piece == b"$" else b""
            match = _LINE.fullmatch(line) if piece == b"\n" and len(line) < MOST_BYTES else None
            if match and int(match[2], 16) == crc8(match[1]):
                kind, *fields = match[1].decode("ascii").split(",")
                messages.append(Message(kind, tuple(fields)))
            elif line.strip():
                self.dropped += 1
        return messages
