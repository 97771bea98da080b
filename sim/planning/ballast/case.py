"""The file that `calc ballast` reads."""

from itertools import pairwise
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from sim.errors import KeyedError, require_unique
from sim.files.spec import Metres, NonNegative, Positive, Spec
from sim.planning.ballast.problem import PlanTank, Problem


class Centroid(Spec):
    mass_t: NonNegative
    x_m: Metres
    y_m: Metres


class CaseTank(Spec):
    name: str
    min_t: NonNegative = 0.0
    max_t: NonNegative
    initial_t: NonNegative
    table: list[Centroid] = Field(min_length=1)
    rate_t_h: Positive | None = None
    available: bool = True

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if not self.min_t <= self.initial_t <= self.max_t:
            raise KeyedError(
                ("initial_t",), f"it must lie between min_t ({self.min_t:g}) and max_t ({self.max_t:g})"
            )
        if any(a.mass_t >= b.mass_t for a, b in pairwise(self.table)):
            raise KeyedError(("table",), "mass must rise from row to row")
        return self


class CaseStage(Centroid):
    travel_m: Metres
    time_s: Positive | None = None  # from the start; needed with pump rates
    tide_t: float = 0.0  # the displacement to gain for the tide, and the x at which it is gained
    tide_x_m: Metres | None = None


class BallastCase(Spec):
    tanks: list[CaseTank] = Field(min_length=1, max_length=200)
    stages: list[CaseStage] = Field(min_length=1, max_length=2000)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        require_unique((tank.name for tank in self.tanks), "tanks")
        last_s = 0.0
        for index, stage in enumerate(self.stages):
            if stage.tide_t and stage.tide_x_m is None:
                raise KeyedError(
                    ("stages", index, "tide_t"), "give `tide_x_m`, the centre of flotation, with it"
                )
            if any(tank.rate_t_h for tank in self.tanks) and (stage.time_s or 0.0) <= last_s:
                raise KeyedError(
                    ("stages", index, "time_s"),
                    "with pump rates, each stage needs a later time than the last",
                )
            last_s = stage.time_s or 0.0
        return self

    def problem(self) -> Problem:
        tanks = [
            PlanTank(
                tank.name,
                *((tank.min_t, tank.max_t) if tank.available else (tank.initial_t, tank.initial_t)),
                np.array([(row.mass_t, row.x_m, row.y_m) for row in tank.table]),
            )
            for tank in self.tanks
        ]
        start_t = np.array([tank.initial_t for tank in self.tanks])
        held = sum(tank.moments(mass_t) for tank, mass_t in zip(tanks, start_t, strict=True))
        changes = [
            s.tide_t * np.array([1, s.tide_x_m or 0, 0]) - s.mass_t * np.array([1, s.x_m, s.y_m])
            for s in self.stages
        ]
        hours = np.diff([stage.time_s or 0.0 for stage in self.stages], prepend=0.0) / 3600
        return Problem(
            tanks,
            start_t,
            held + np.array(changes),
            [f"stage {index + 1} (travel {stage.travel_m:g} m)" for index, stage in enumerate(self.stages)],
            pumps=[
                ([index], tank.rate_t_h * hours) for index, tank in enumerate(self.tanks) if tank.rate_t_h
            ],
        )
