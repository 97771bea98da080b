"""Speed and memory. Run on an idle machine:

    .venv/bin/python -m tests.benchmarks.speed [hull] [headless] [frames] [EXERCISE ...]

Frames are drawn in software. Under `xvfb-run -s "-screen 0 1920x1080x24"` they include the flip to X.
"""

import os
import sys
import tempfile
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["HEAVYLIFT_HOME"] = tempfile.mkdtemp()
if not os.environ.get("DISPLAY"):
    os.environ["SDL_VIDEODRIVER"] = "dummy"

import numpy as np
import psutil

from instructor.operators import OPERATORS, play, play_until
from instructor.scenario.choices import Choices
from instructor.scenario.load import list_scenarios, load_scenario
from instructor.session import Session
from scenes.launch import opened
from scenes.screens.exercise import Exercise
from sim.hull.hydrostatics import heel_through
from sim.hull.spec import read_hull

REFERENCE = Path(__file__).resolve().parents[3] / "shared" / "reference"


def timed(work):
    start = time.perf_counter()
    outcome = work()
    return time.perf_counter() - start, outcome


def memory_mb():
    return psutil.Process().memory_info().rss / 1e6


def hull(_):
    mesh = read_hull(REFERENCE / "dtmb5415.stl").mesh()
    times = [timed(lambda: heel_through(mesh, 8635, (71.67, 0, 7.555), range(0, 65, 5)))[0] for _ in range(9)]
    print(f"DTMB 5415, 13 angles: {1000 * np.median(times):.0f} ms")


def headless(names):
    for name in names:
        scenario = load_scenario(name)
        plan_s, session = timed(lambda scenario=scenario: Session(scenario))
        run_s, result = timed(lambda session=session: play(session, "expert"))
        print(
            f"{name:22} plan {plan_s:.2f} s, {result.sim_time_s / run_s:.0f}x real time, score {result.score}"
        )


def frames(names):
    """The expert plays with advice on. 150 frames at x1 and 40 at x16 are timed, at four points of the job."""
    with opened((1920, 1080)) as app:
        for name in names:
            session, expert = Session(load_scenario(name), Choices(advice="guided")), OPERATORS["expert"]()
            screen, times = Exercise(app, session), {1: [], 16: []}
            screen.station.desk.orders = lambda *_, session=session, expert=expert: expert(session)
            app.push(screen)
            for share in (0.05, 0.3, 0.55, 0.8):
                play_until(session, expert, share * session.signals["optimal_time_s"])
                app.frame(1 / 60)
                for pace, count in ((1, 150), (16, 40)):
                    for _ in range(count):
                        screen.pace, session.signals["pace"] = pace, 16.0
                        times[pace].append(1000 * timed(lambda: app.frame(1 / 60))[0])
            median, worst = np.percentile(times[1], [50, 99])
            fast = f"x16 {np.mean(times[16]):.1f} ms"
            print(f"{name:22} median {median:.1f} ms, 99% {worst:.1f} ms, {fast}, {memory_mb():.0f} MB")
            app.quit()


BENCHMARKS = {"hull": hull, "headless": headless, "frames": frames}

if __name__ == "__main__":
    exercises = [word for word in sys.argv[1:] if word not in BENCHMARKS] or [
        item.id for item in list_scenarios()
    ]
    for chosen in [word for word in sys.argv[1:] if word in BENCHMARKS] or BENCHMARKS:
        BENCHMARKS[chosen](exercises)
