import math

import numpy as np
import pytest

TIMES = np.arange(0, 90, 0.1)


def heel_at(times):
    return 9 * np.exp(-0.03 * times) * np.cos(math.tau / 5 * times) + 1


def write(path, header, row, encoding="utf-8"):
    path.write_text(
        "\r\n".join([header, *(row(t, h) for t, h in zip(TIMES, heel_at(TIMES), strict=True))]), encoding
    )
    return path


def test_the_kvlcc2_roll_decay(cli, reference, answers):
    got = cli("calc", "identify", reference / "roll-decay-kvlcc2.csv")
    assert got["period_s"] == pytest.approx(answers["roll-decay-kvlcc2.csv"]["period_s"], rel=0.015)
    assert 0.003 < got["damping_ratio"] < 0.011


@pytest.mark.parametrize(
    ("header", "row", "encoding"),
    [
        ("time_s,heel_deg", lambda t, h: f"{t:.1f},{h:.5f}", "utf-8-sig"),
        (
            "Журнал\n\nЧас, мс;Крен, град;Вітер",
            lambda t, h: f"{1000 * t:.0f};{h:.5f};3".replace(".", ","),
            "cp1251",
        ),
        ("t\tRollRate\tRoll\ns\trad/s\trad", lambda t, h: f"{t:.1f}\t0\t{math.radians(h):.7f}", "utf-16"),
        (
            "Timestamp,Roll (°)",
            lambda t, h: f"2026-03-01T10:{t // 60:02.0f}:{t % 60:04.1f}Z,{h:.5f}",
            "utf-8",
        ),
        ("", lambda t, h: f"  {t:.1f}   {h:.5f}", "ascii"),
    ],
)
def test_logs_as_people_have_them(cli, tmp_path, header, row, encoding):
    path = write(tmp_path / "log.csv", header, row, encoding)
    found, ahead = cli("calc", "identify", path), cli("calc", "forecast", path, "--horizon-s", 3)
    assert (found["period_s"], found["a_per_s"]) == pytest.approx((5, 0.06), rel=0.005)
    assert ahead["heel_deg"] == pytest.approx(heel_at(TIMES[-1] + 3), abs=0.01)


def test_taylor_is_good_for_half_a_second_and_not_for_three(cli, tmp_path):
    path = write(tmp_path / "log.csv", "time_s,heel_deg", lambda t, h: f"{t:.1f},{h:.6f}")
    near, far = (
        cli("calc", "forecast", path, "--horizon-s", h)["taylor_deg"] - heel_at(TIMES[-1] + h)
        for h in (0.5, 3)
    )
    assert abs(near) < 0.01 and abs(far) > 0.5


def test_an_unknown_unit_matters_to_a_forecast_but_not_to_a_period(cli, tmp_path):
    path = write(tmp_path / "log.csv", "time,phi", lambda t, h: f"{t:.1f},{math.radians(h):.6f}")
    assert cli("calc", "identify", path)["period_s"] == pytest.approx(5, rel=0.005)
    assert "--unit" in cli("calc", "forecast", path, "--horizon-s", 1, status=2)
    assert cli("calc", "log", path, "--unit", "rad")["heel_max_deg"] == pytest.approx(10, abs=0.01)


def test_an_ambiguous_column_names_the_flag(cli, tmp_path):
    path = write(tmp_path / "log.csv", "time,roll_a,roll_b", lambda t, h: f"{t:.1f},0,{h:.4f}")
    assert "--column" in cli("calc", "identify", path, status=2)
    assert cli("calc", "identify", path, "--column", "roll_b")["period_s"] == pytest.approx(5, rel=0.005)
    assert "no roll" in cli("calc", "identify", path, "--column", "roll_a", status=3)


def test_the_yacht_log(cli, reference):
    got = cli("calc", "log", reference / "yacht.nmea")
    assert (got["heel_samples"], got["wind_samples"], got["heel_max_deg"], got["bad_fields"]) == (
        141,
        282,
        0.5,
        141,
    )


@pytest.mark.parametrize("stamp", ["{t:.1f} ", "2026-03-01 10:{m:02.0f}:{s:06.3f}: ", "{ms:.0f};N;"])
def test_nmea_with_time_stamps_and_damage(cli, tmp_path, stamp):
    def row(t, h):
        return (
            stamp.format(t=t, m=t // 60, s=t % 60, ms=1.7e12 + 1000 * t)
            + f"$IIXDR,A,A,{h:.3f},D,HEEL,A,-1.-3,D,TRIM"
        )

    path = write(tmp_path / "log.txt", "garbage\n$IIXDR,A,99,D,HEEL*00\n$IIXDR,A,1.-2,D,HEEL", row)
    got = cli("calc", "log", path)
    assert (got["heel_samples"], got["skipped_lines"], got["heel_max_deg"]) == (900, 3, 10)
    assert cli("calc", "identify", path)["period_s"] == pytest.approx(5, rel=0.005)


def test_nmea_with_no_times_asks_for_the_rate(cli, tmp_path):
    path = write(tmp_path / "log.nmea", "", lambda t, h: f"$IIXDR,A,{h:.3f},D,ROLL")
    assert "--rate-hz" in cli("calc", "identify", path, status=2)
    assert cli("calc", "identify", path, "--rate-hz", 10)["period_s"] == pytest.approx(5, rel=0.005)
