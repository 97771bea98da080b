"""The one place where bytes from a user's file become text."""

import codecs
import re
from pathlib import Path

from sim.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

_CYRILLIC = re.compile(b"[\xc0-\xff" + "ЁёЄєІіЇїҐґЎўЈјЉљЊњЋћЂђЏџ«»„“”‘’–—…№°·§±\xa0".encode("cp1251") + b"]+")


def read_bytes(path: Path, most_mb: float) -> bytes:
    most = int(most_mb * 1e6)
    try:
        with path.open("rb") as file:
            raw = file.read(most + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None
    except ValueError:
        raise InputError(f"{path}: this system cannot use that file name. Use plain Latin letters.") from None
    if len(raw) > most:
        raise InputError(f"{path}: larger than the limit of {most_mb:g} MB")
    return raw


def read_text(path: Path, most_mb: float) -> str:
    """The file's text with plain line ends, from UTF-8, UTF-16, Windows-1251 or Windows-1252."""
    return decode(read_bytes(path, most_mb), str(path))


def decode(raw: bytes, name: str) -> str:
    encoding = _encoding(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"{name}: byte {error.start} is not {encoding} text. Save it as UTF-8.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a\x00")


def _encoding(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    head = raw[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) == 0:
        return "utf-16-le" if odd else "utf-16-be"
    as_utf8 = raw.decode("utf-8", "replace")
    bad = as_utf8.count("\ufffd") - raw.count("\ufffd".encode())
    if not bad or len(raw) - len(as_utf8) > bad:  # a few bad bytes are damage, and decoding says where
        return "utf-8"
    # Cyrillic words are runs of high bytes; Western accents and degree signs stand alone.
    if any(_CYRILLIC.fullmatch(run) is None for run in re.findall(rb"[\x80-\xff]{6,}", raw)):
        return "utf-8"  # some other code page, which is refused rather than misread
    if re.search(rb"[\xc0-\xff]{3}", raw):
        return "cp1251"
    return "utf-8" if re.search(rb"[\x80-\xff]{5}", raw) else "cp1252"
