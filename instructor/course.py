"""A cadet's own progress: best scores, and what to try next."""

import re
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated

from pydantic import Field

from instructor import stored
from instructor.scoring.result import Result
from sim.errors import InputError
from sim.files.library import home
from sim.files.spec import Spec, format_up_to


class Best(Spec):
    score: float = 0.0
    passed: bool = False
    attempts: int = 0


class Profiles(Spec):
    """By the cadet's name, then by exercise, so that several can share a computer."""

    format: Annotated[int, format_up_to(1)] = 1
    cadets: dict[str, dict[str, Best]] = Field(default_factory=dict)


def bests(name: str) -> tuple[dict[str, Best], str]:
    """With a message, if the file could not be read."""
    profiles, message = stored.load(home() / "profile.json", Profiles)
    return profiles.cadets.get(name, {}), message


def note_attempt(name: str, exercise: str, result: Result) -> str:
    """Returns a message if something went wrong. A pass outranks any failure, whatever its points."""
    path = home() / "profile.json"
    profiles, message = stored.load(path, Profiles)
    own = profiles.cadets.setdefault(name, {})
    before = own.get(exercise, Best())
    passed, score = max((before.passed, before.score), (result.passed, result.score))
    own[exercise] = Best(score=score, passed=passed, attempts=before.attempts + 1)
    try:
        stored.save(path, profiles)
    except InputError as error:
        return str(error)
    return message


def next_step(exercises: Sequence[str], own: Mapping[str, Best]) -> str:
    """The first that is not yet passed, or else the weakest."""
    waiting = [name for name in exercises if not own.get(name, Best()).passed]
    return waiting[0] if waiting else min(exercises, key=lambda name: own[name].score)


def recording_path(exercise: str) -> Path:
    folder = home() / "recordings"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None
    stem = time.strftime("%Y-%m-%d_%H-%M-%S_") + re.sub(r"[^\w-]", "_", exercise)[:60]
    return next(
        path for n in range(1000) if not (path := folder / f"{stem}{f'_{n}' if n else ''}.hlt").exists()
    )
