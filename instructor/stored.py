"""Small JSON files that the trainer keeps for its user, such as settings."""

import json
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from pydantic import ValidationError

from instructor.spreadsheet import write_whole
from sim.errors import InputError
from sim.files.document import describe, first_fault
from sim.files.spec import Spec
from sim.files.text import read_text

Stored = TypeVar("Stored", bound=Spec)


def load(path: Path, model: type[Stored]) -> tuple[Stored, str]:
    """The file's contents, or the defaults and a message. A file that cannot be read is set aside, not lost."""
    if not path.exists():
        return model(), ""
    try:
        return model.model_validate(json.loads(read_text(path, 8))), ""
    except ValidationError as error:
        cause = f"{path}: {describe(*first_fault(error))}"
    except (ValueError, RecursionError) as error:
        cause = f"{path}: not valid JSON: {error}"
    except InputError as error:
        cause = str(error)
    kept = next(
        name for n in range(1, 10_000) if not (name := path.with_name(f"{path.name}.unread{n}")).exists()
    )
    with suppress(OSError):
        path.rename(kept)
    return model(), f"{cause} It is kept as {kept.name}, and the defaults are in use."


def save(path: Path, content: Spec) -> None:
    with suppress(OSError):  # the write names the cause
        path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, content.model_dump_json(indent=2).encode())
