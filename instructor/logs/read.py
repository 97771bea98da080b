"""Opens a log of either kind."""

from pathlib import Path

from instructor.logs.csv_log import read_csv_log
from instructor.logs.log import Log
from instructor.logs.nmea import SENTENCE, read_nmea_log
from sim.errors import InputError
from sim.files.tables import MOST_MB, read_table
from sim.files.text import read_bytes, read_text


def read_log(
    path: Path,
    column: str | None = None,
    time_column: str | None = None,
    unit: str | None = None,
    rate_hz: float | None = None,
) -> Log:
    try:
        text = read_text(path, MOST_MB)
    except InputError:
        # Noise on a serial line leaves bytes that are text in no encoding.
        text = read_bytes(path, MOST_MB).decode("ascii", "replace").replace("\r", "\n")
    if SENTENCE.search(text, 0, 20_000):
        return read_nmea_log(text, str(path), rate_hz)
    return read_csv_log(read_table(path), column, time_column, unit)
