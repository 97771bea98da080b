"""Simple against combined motions: the same move, one axis at a time and all at once.

.venv/bin/python -m tests.benchmarks.motions
"""

import copy

import numpy as np

from instructor.operators import OPERATORS, play_until
from instructor.scenario.load import load_scenario
from instructor.session import Session
from tests.support import run

MOVES = {"crane1.hoist": 1.0, "crane1.slew": 0.4, "crane1.luff": 1.0}
NAMES = ("heel_deg", "list_deg", "hoisting_angle_deg", "hook_load_t")


def measure(simulation, groups, seconds):
    traces = []
    for levers in groups:
        simulation.set_levers(levers)
        traces.append(run(simulation, seconds, *NAMES, every=2))
        simulation.set_levers({})
        traces.append(run(simulation, 30, *NAMES, every=2))
    heel, steady, swing, load = np.concatenate(traces, axis=1)
    return np.abs(heel - steady).max(), swing.max(), 100 * (load.max() / 160 - 1)


if __name__ == "__main__":
    session = Session(load_scenario("first-lift"))
    play_until(session, OPERATORS["expert"](), 411)  # hoisted clear, upright and steady
    for label, groups in (("simple", [{k: v} for k, v in MOVES.items()]), ("combined", [MOVES])):
        # The length of a motion decides whether its stop adds to its start, so take the worst over a period.
        figures = np.max(
            [measure(copy.deepcopy(session.simulation), groups, s) for s in range(6, 20)], axis=0
        )
        print(f"{label:9} roll {figures[0]:.2f}°, swing {figures[1]:.2f}°, hook load +{figures[2]:.1f}%")
