"""Weather as data. Directions are compass bearings."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from sim.errors import KeyedError
from sim.files.spec import Spec

H3_PER_HS = 1.32
# For each Beaufort number: the middle wind speed in m/s, and the probable wave height at sea in m.
BEAUFORT = (
    *((0.0, 0.0), (0.9, 0.1), (2.5, 0.2), (4.4, 0.6), (6.7, 1.0), (9.3, 2.0), (12.3, 3.0)),
    *((15.5, 4.0), (18.9, 5.5), (22.6, 7.0), (26.4, 9.0), (30.5, 11.5), (34.0, 14.0)),
)
Bearing = Annotated[float, Field(ge=0, le=360)]


class WeatherSpec(Spec):
    """`beaufort` and `h3_m` are other ways to give the wind and the wave height."""

    SHORTHANDS = ("beaufort", "h3_m")

    wind_m_s: float = Field(0.0, ge=0, le=60)
    wind_from_deg: Bearing = 0.0
    gusts: float = Field(0.1, ge=0, le=0.5)  # standard deviation of the speed, as a share of its mean
    sea: Literal["jonswap", "filter", "regular"] = "jonswap"
    wave_height_m: float = Field(0.0, ge=0, le=15)  # significant; crest to trough in a regular sea
    wave_period_s: float = Field(6.0, ge=2, le=25)  # of the spectrum's peak
    wave_from_deg: Bearing = 0.0
    current_m_s: float = Field(0.0, ge=0, le=5)
    current_to_deg: Bearing = 0.0
    tide_m: float = Field(0.0, ge=-15, le=15)
    tide_m_h: float = Field(0.0, ge=-5, le=5)

    @model_validator(mode="before")
    @classmethod
    def _from_other_measures(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        data = dict(data)
        if "h3_m" in data:
            height_m = data.pop("h3_m")
            if "wave_height_m" in data or not isinstance(height_m, int | float):
                raise KeyedError(("h3_m",), "give one number, in place of `wave_height_m`")
            data["wave_height_m"] = height_m / H3_PER_HS
        if "beaufort" in data:
            force = data.pop("beaufort")
            if force not in range(len(BEAUFORT)):
                raise KeyedError(("beaufort",), "give a whole number from 0 to 12")
            wind_m_s, height_m = BEAUFORT[int(force)]
            data = {"wind_m_s": wind_m_s, "wave_height_m": height_m} | data
        if isinstance(data.get("wave_height_m"), int | float) and data["wave_height_m"] > 0:
            data.setdefault(
                "wave_period_s", round(min(25.0, max(2.5, 4.5 * math.sqrt(data["wave_height_m"]))), 1)
            )
        if "wind_from_deg" in data:
            data.setdefault("wave_from_deg", data["wind_from_deg"])
        return data


ADJUSTABLE = tuple(name for name in WeatherSpec.model_fields if name != "sea")


def beaufort_number(wind_m_s: float) -> int:
    return min(12, round(math.pow(max(wind_m_s, 0.0) / 0.836, 2 / 3)))
