"""Files that a release stored. They are never rewritten: each new format adds a folder beside them."""

import gzip
import shutil
import zlib
from pathlib import Path

import pytest

from instructor import course, stored
from instructor.classroom.store import Store
from instructor.recording.reader import parse_recording, read_recording
from scenes.settings import Settings

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1"


@pytest.fixture
def kept(home):
    shutil.copytree(FORMAT_1, home)
    for packed in home.glob("*.gz"):
        packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
    return home


def test_a_format_1_recording_opens_whole(cli, kept):
    recording = read_recording(kept / "attempt.hlt")
    assert recording.intact and recording.player == "Курсант 1"
    assert recording.duration_s == pytest.approx(92.4)
    assert recording.result().max_heel_deg == pytest.approx(5.029, abs=0.001)
    assert [penalty.rule for penalty in recording.penalties][:3] == ["heel-warning", "swing", "heel-limit"]
    cli("report", kept / "attempt.hlt", "-o", kept / "report.html")
    assert "Курсант 1" in (kept / "report.html").read_text("utf-8")


def test_a_format_1_class_database_opens_whole(kept):
    store = Store(kept / "class.sqlite")
    [attempt] = store.attempts()
    assert store.code == "ABC234" and attempt["verified"]
    assert [attempt[key] for key in ("cadet", "exercise", "seed")] == ["Курсант 1", "first-lift", 2]
    content = zlib.decompress(store.recording(attempt["id"])["content"]).decode()
    assert parse_recording(content, "stored").duration_s == pytest.approx(attempt["sim_time_s"])
    store.close()


def test_format_1_settings_and_profile_open_whole(kept):
    settings, message = stored.load(kept / "settings.json", Settings)
    assert not message and settings.palette == "night" and settings.keys == {"hook": ("B",)}
    assert settings.joysticks["pad"][0].invert
    assert course.bests("Курсант 1") == ({"first-lift": course.Best(attempts=1)}, "")


@pytest.mark.parametrize("kind", ["scenario", "vessel"])
def test_a_format_1_file_is_valid(cli, kind):
    assert cli("check", FORMAT_1 / f"{kind}.yaml")["kind"] == kind
