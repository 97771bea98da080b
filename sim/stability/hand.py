"""The cadet's hand calculation of a lift, for small angles."""

import math
from dataclasses import dataclass

from pydantic import Field

from sim.constants import SEA_WATER_T_M3
from sim.errors import InfeasibleError
from sim.files.spec import Metres, NonNegative, Positive, Spec


class Hook(Spec):
    load_t: NonNegative
    tip_y_m: Metres
    tip_z_m: Metres
    boom_t: NonNegative = 0.0
    boom_y_m: Metres = 0.0
    # For a load that starts on board: where its centre of gravity was.
    from_y_m: Metres = 0.0
    from_z_m: Metres | None = None


class LiftCase(Spec):
    displacement_t: Positive
    draught_m: Positive
    gm_m: Metres
    waterplane_area_m2: Positive
    water_density_t_m3: Positive = SEA_WATER_T_M3
    heel_limit_deg: float = Field(3.0, gt=0, lt=90)
    tank_lever_m: Positive
    hooks: list[Hook] = Field(min_length=1)


@dataclass(frozen=True)
class HandResult:
    sinkage_m: float
    gm_lifted_m: float
    heel_deg: float  # positive to starboard, with no counter-ballast; ±90 if no GM is left
    required_gm_m: float
    counter_ballast_t: float
    heeling_moment_tm: float


def work_out(case: LiftCase) -> HandResult:
    added_t = sum(hook.load_t for hook in case.hooks if hook.from_z_m is None)
    total_t = case.displacement_t + added_t
    sinkage_m, share = added_t / (case.water_density_t_m3 * case.waterplane_area_m2), added_t / total_t
    # A load from the quay is added at the jib head; one on board is raised to it.
    neutral_z_m = case.draught_m + sinkage_m / 2
    loss_m = (
        sum(h.load_t * (h.tip_z_m - (neutral_z_m if h.from_z_m is None else h.from_z_m)) for h in case.hooks)
        / total_t
    )
    to_port_tm = sum(h.load_t * (h.tip_y_m - h.from_y_m) + h.boom_t * h.boom_y_m for h in case.hooks)
    gm_m = (1 - share) * case.gm_m - loss_m
    needed_m = abs(to_port_tm) / (total_t * math.tan(math.radians(case.heel_limit_deg)))
    heel_deg = math.degrees(math.atan2(-to_port_tm, total_t * max(gm_m, 0.0)))
    return HandResult(
        sinkage_m,
        gm_m,
        heel_deg + 0.0,
        (needed_m + loss_m) / (1 - share),
        abs(to_port_tm) / case.tank_lever_m,
        -to_port_tm,
    )


def work_out_stable(case: LiftCase) -> HandResult:
    result = work_out(case)
    if result.gm_lifted_m <= 0:
        raise InfeasibleError(
            f"GM falls to {result.gm_lifted_m:.2f} m at lift-off, so she has no upright balance. "
            f"She needs {result.required_gm_m:.2f} m before the lift to stay within {case.heel_limit_deg:g}°."
        )
    return result
