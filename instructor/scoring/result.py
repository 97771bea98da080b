"""How an attempt came out."""

from dataclasses import asdict, dataclass, field
from typing import Any

from instructor.language import tr
from instructor.scoring.scorer import Penalty


@dataclass(frozen=True)
class Result:
    passed: bool
    completed: bool
    score: float
    sim_time_s: float
    optimal_time_s: float
    max_heel_deg: float
    min_gm_m: float
    ballast_moved_t: float
    ballast_optimal_t: float
    penalties: list[Penalty] = field(default_factory=list)

    @property
    def failure(self) -> Penalty | None:
        return next((penalty for penalty in self.penalties if penalty.fatal), None)

    @property
    def verdict(self) -> str:
        if self.failure:
            return tr("Safety failure")
        return tr("Passed") if self.passed else tr("Not passed") if self.completed else tr("Not finished")

    def summary(self) -> dict[str, Any]:
        """The keys that `run` and `score` print."""
        figures = {k: round(v, 3) if isinstance(v, float) else v for k, v in asdict(self).items()}
        figures["penalties"] = [
            asdict(p) | {"points": round(p.points, 3), "reason": p.reason} for p in self.penalties
        ]
        return figures


def whole(score: float) -> int:
    """Rounded down, so that no failing score is shown as the pass mark."""
    return int(round(score, 1))
