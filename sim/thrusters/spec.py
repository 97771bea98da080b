"""Thrusters as data."""

from typing import Literal

from pydantic import Field

from sim.files.spec import Id, Metres, Positive, Share, Spec

Role = Literal["bow", "stern", "main", "rudder"]


class ThrusterSpec(Spec):
    """All of one role answer the same lever. A rudder's force is that at full helm and 5 m/s."""

    id: Id
    name: str = ""
    role: Role
    x_m: Metres
    z_m: Metres = 1.5
    force_kn: Positive
    astern: Share = 0.6  # of a main propeller's force
    lag_s: float = Field(1.0, ge=0.2, le=60)
    kw_per_kn: Positive = 7.0
