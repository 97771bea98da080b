"""Attempts that the server has yet to acknowledge. They wait on disk, through any loss of network or power."""

import secrets
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from instructor import stored
from sim.files.library import home
from sim.files.spec import Spec, format_up_to


class Parcel(Spec):
    format: Annotated[int, format_up_to(1)] = 1
    code: str = ""
    name: str = ""
    run: int = 0
    recording: str = ""


def post(code: str, name: str, run: int, recording: Path) -> None:
    parcel = Parcel(code=code, name=name, run=run, recording=str(recording.resolve()))
    stored.save(home() / "outbox" / f"{secrets.token_hex(8)}.json", parcel)


def waiting(code: str, name: str) -> Iterator[tuple[Path, Parcel]]:
    for path in sorted((home() / "outbox").glob("*.json")):
        with suppress(OSError):
            parcel, _ = stored.load(path, Parcel)
            if (parcel.code, parcel.name.casefold()) == (code, name.casefold()):
                yield path, parcel
