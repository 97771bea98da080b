"""The commands that draw: the menu, `play` and `screenshot`."""

import argparse
import re
from pathlib import Path

from heavylift.commands.common import Arguments, Commands, add, not_negative, seed, show, speak


def register(commands: Commands) -> None:
    parser = add(commands, "play", play)
    parser.add_argument("scenario", metavar="SCENARIO", help="an id or a path")
    parser.add_argument("--seed", type=seed, default=0)
    parser = add(commands, "screenshot", screenshot)
    parser.add_argument("scenario", metavar="SCENARIO", help="an id or a path")
    parser.add_argument("--at-s", type=not_negative, default=0.0, metavar="T")
    parser.add_argument("--size", type=_size, default=(1920, 1080), metavar="1920x1080")
    parser.add_argument("--seed", type=seed, default=0)
    parser.add_argument("--language", default="en")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE.png")


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)[xX×](\d+)", text)
    if not match or not (640 <= int(match[1]) <= 7680 and 360 <= int(match[2]) <= 4320):
        raise argparse.ArgumentTypeError(f"'{text}' is not a size from 640x360 to 7680x4320")
    return int(match[1]), int(match[2])


def menu(arguments: Arguments) -> None:
    from scenes.launch import open_menu

    open_menu()


def play(arguments: Arguments) -> None:
    """Open an exercise."""
    from instructor.scenario.load import load_scenario
    from scenes.launch import open_exercise

    open_exercise(load_scenario(arguments.scenario), arguments.seed)


def screenshot(arguments: Arguments) -> None:
    """Draw the screen at a moment of the expert's run. It needs no display."""
    from instructor.scenario.load import load_scenario
    from scenes.launch import save_screenshot

    scenario = load_scenario(arguments.scenario)
    speak(arguments.language)
    time_s = save_screenshot(scenario, arguments.seed, arguments.at_s, arguments.size, arguments.output)
    show(arguments, {"file": str(arguments.output), "time_s": time_s})
