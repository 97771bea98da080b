"""A ballast problem: tanks, and what their water must add up to at each stage."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from sim.ballast.tank import Tank
from sim.constants import Array

Criterion = Literal["stagewise", "global", "least-water"]
BALANCED = np.array([0.02, 0.5, 0.5])  # t, t·m and t·m: how near a plan must come to the true balance


@dataclass(frozen=True)
class PlanTank:
    """`table` has rows of mass, x and y. Centroids interpolate linearly in mass."""

    name: str
    min_t: float
    max_t: float
    table: Array

    @classmethod
    def of(cls, tank: Tank, min_t: float, max_t: float) -> "PlanTank":
        return cls(tank.id, min_t, max_t, np.column_stack([tank.masses_t, np.array(tank.rows)[:, 1:3]]))

    def moments(self, mass_t: Array) -> Array:
        """Mass and its moments about x = 0 and y = 0, along a new first axis."""
        return np.array(
            [mass_t, *(mass_t * np.interp(mass_t, self.table[:, 0], self.table[:, i]) for i in (1, 2))]
        )


@dataclass(frozen=True)
class Problem:
    tanks: Sequence[PlanTank]
    start_t: Array
    targets: Array  # for each stage: the water's mass, and its moments in x and y
    labels: Sequence[str]  # of the stages, for messages
    slack: Array | None = None  # how far each target may be missed; infinite if it is not held
    # For each pump: its tanks, and the most that it can move in each stage.
    pumps: Sequence[tuple[Sequence[int], Array]] = field(default_factory=tuple)

    def totals(self, tanks_t: Array) -> Array:
        """The true, non-linear sums for each row of masses."""
        return np.asarray(sum(tank.moments(tanks_t[:, i]) for i, tank in enumerate(self.tanks))).T

    def misses(self, tanks_t: Array) -> Array:
        """What the water lacks at each stage, beyond the slack."""
        short = self.targets - self.totals(tanks_t)
        return short if self.slack is None else np.sign(short) * np.maximum(np.abs(short) - self.slack, 0.0)

    def holds(self, tanks_t: Array) -> bool:
        moves_t = np.abs(np.diff(tanks_t, axis=0, prepend=self.start_t[None]))
        in_time = all(
            (moves_t[:, list(tanks)].sum(axis=1) <= most_t + BALANCED[0]).all()
            for tanks, most_t in self.pumps
        )
        return in_time and bool((np.abs(self.misses(tanks_t)) <= BALANCED).all())

    def stages(self, first: int, end: int, start_t: Array) -> "Problem":
        part = slice(first, end)
        return replace(
            self,
            start_t=start_t,
            targets=self.targets[part],
            labels=self.labels[part],
            slack=None if self.slack is None else self.slack[part],
            pumps=[(tanks, most_t[part]) for tanks, most_t in self.pumps],
        )


@dataclass(frozen=True)
class BallastPlan:
    start_t: Array
    tanks_t: Array  # a row for each stage, a column for each tank

    @property
    def moves_t(self) -> Array:
        return np.diff(self.tanks_t, axis=0, prepend=self.start_t[None])

    @property
    def sum_squares_t2(self) -> float:
        return float(np.square(self.moves_t).sum())

    @property
    def moved_t(self) -> float:
        return float(np.abs(self.moves_t).sum())
