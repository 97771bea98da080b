"""Marks the hand calculation of an assessed lift."""

from sim.stability.hand import LiftCase, work_out

# Each answer's label, and the least error that is forgiven. So is 3% of the right figure.
QUESTIONS = {
    "gm_lifted_m": ("GM with the piece on the hook, m", 0.03),
    "heel_deg": ("Heel with no counter-ballast, °", 0.2),
    "counter_ballast_t": ("Counter-ballast, t", 3.0),
}


def right_answers(case: LiftCase) -> dict[str, float]:
    result = work_out(case)
    return {key: getattr(result, key) for key in QUESTIONS} | {"heel_deg": abs(result.heel_deg)}


def is_right(case: LiftCase, key: str, answer: float) -> bool:
    right = right_answers(case)[key]
    return abs((abs(answer) if key == "heel_deg" else answer) - right) <= max(
        QUESTIONS[key][1], 0.03 * abs(right)
    )
