"""The ballast planner on 40 tanks with moving centroids.

.venv/bin/python -m tests.benchmarks.planners
"""

import time

from sim.planning.ballast.case import BallastCase
from sim.planning.ballast.planner import plan_ballast
from tests.support import barge_case

if __name__ == "__main__":
    for stages in (40, 400):
        problem = BallastCase(**barge_case(1, 10, stages, 0.12, lanes=(-12, -4, 4, 12))).problem()
        for criterion in ("stagewise", "global", "least-water"):
            start = time.perf_counter()
            plan = plan_ballast(problem, criterion)
            took_s, cost = (
                time.perf_counter() - start,
                f"{plan.moved_t:.0f} t moved, {plan.sum_squares_t2:.0f} t²",
            )
            print(f"{stages} stages, {criterion:12} {took_s:6.2f} s, {cost}")
