"""Limits on wrong guesses and on message rates, and the check of a request's origin."""

import secrets
import time
from collections import deque
from urllib.parse import urlsplit

from aiohttp import web

MOST_GUESSES, GUESS_WINDOW_S = 10, 60.0
MESSAGES_A_SECOND, MESSAGE_BURST = 80, 240


class Secret:
    """Counts wrong guesses by address."""

    def __init__(self, value: str) -> None:
        self._value = value.encode()
        self._wrong: dict[str, deque[float]] = {}

    def locked(self, address: str | None) -> bool:
        times_s = self._wrong.get(address or "", ())
        return len(times_s) == MOST_GUESSES and time.monotonic() - next(iter(times_s)) < GUESS_WINDOW_S

    def matches(self, guess: str, address: str | None) -> bool:
        if secrets.compare_digest(guess.encode(errors="replace"), self._value):
            return True
        self._wrong.setdefault(address or "", deque(maxlen=MOST_GUESSES)).append(time.monotonic())
        return False


class Rate:
    def __init__(self) -> None:
        self._allowed, self._then_s = float(MESSAGE_BURST), time.monotonic()

    def allows(self) -> bool:
        now_s = time.monotonic()
        self._allowed = min(MESSAGE_BURST, self._allowed + (now_s - self._then_s) * MESSAGES_A_SECOND) - 1
        self._then_s = now_s
        return self._allowed >= 0


def from_elsewhere(request: web.Request) -> bool:
    """A browser names the page that a request comes from. Only our own page may be that."""
    origin = request.headers.get("Origin")
    return origin is not None and urlsplit(origin).netloc != request.host
