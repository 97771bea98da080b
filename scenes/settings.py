"""The user's settings, kept in `settings.json` in their data folder."""

from typing import Annotated, Literal

from pydantic import Field

from sim.files.spec import Spec, format_up_to


class Settings(Spec):
    format: Annotated[int, format_up_to(1)] = 1
    language: str = "en"
    palette: Literal["day", "night"] = "day"
    text_scale: float = Field(1.0, ge=0.8, le=1.4)
    full_screen: bool = False
    keys: dict[str, tuple[str, ...]] = Field(default_factory=dict)  # only those that differ from the defaults
