"""`list`, `check` and `run`."""

from pathlib import Path
from typing import Any

from heavylift.commands.common import Arguments, Commands, add, pairs, protect, seed, show, table
from sim.errors import InputError


def register(commands: Commands) -> None:
    add(commands, "list", list_exercises)
    add(commands, "check", check).add_argument(
        "file", metavar="FILE", help="a scenario or vessel, by path or id"
    )
    parser = add(commands, "run", run)
    parser.add_argument("scenario", metavar="SCENARIO", help="an id or a path")
    parser.add_argument("--operator", choices=["expert", "hasty", "idle", "advised"], default="expert")
    parser.add_argument(
        "--seed", type=seed, default=0, help="varies weights and weather; 0 is the exercise as written"
    )
    parser.add_argument("--record", type=Path, metavar="FILE")


def list_exercises(arguments: Arguments) -> None:
    """List the exercises."""
    from instructor.scenario.load import list_scenarios

    rows = [{"id": item.id, "title": item.error or item.title} for item in list_scenarios()]
    show(arguments, {"scenarios": rows}, table((row["id"], row["title"]) for row in rows))


def check(arguments: Arguments) -> None:
    """Validate a scenario and plan it, a vessel and print its hydrostatics, or a port."""
    from instructor.scenario.check import check_file

    figures = check_file(arguments.file)
    tables = [
        table([list(row.values()) for row in rows], list(rows[0]))
        for rows in figures.values()
        if isinstance(rows, list) and rows
    ]
    show(arguments, figures, pairs(figures), *tables)


def run(arguments: Arguments) -> None:
    """Play an exercise without a window."""
    from instructor.operators import play
    from instructor.recording.writer import Recorder
    from instructor.scenario.choices import Choices
    from instructor.scenario.load import load_scenario
    from instructor.session import Session

    session = Session(
        load_scenario(arguments.scenario),
        Choices(seed=arguments.seed, advice="guided" if arguments.operator == "advised" else None),
    )
    recorder = None
    if arguments.record:
        protect(Path(arguments.scenario), arguments.record)
        recorder = Recorder(arguments.record, session, arguments.operator)
    result = play(session, arguments.operator)
    if recorder and recorder.error:
        raise InputError(recorder.error)
    show_result(arguments, result.summary())


def show_result(arguments: Arguments, figures: dict[str, Any]) -> None:
    lost = [(p["time_s"], p["points"], p["rule"], p["reason"]) for p in figures["penalties"]]
    show(arguments, figures, pairs(figures), table(lost, ("time_s", "points", "rule", "reason")))
