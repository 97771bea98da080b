"""Opening ports, and saying what to do when that fails."""

import errno
import socket
import sys
from typing import Protocol
from urllib.parse import urlsplit

import serial
from serial.tools import list_ports

from instructor.language import tr

_READ_S = 0.004
_DENIED = (errno.EACCES, errno.EPERM)


class Port(Protocol):
    def read(self) -> bytes:
        """Whatever has come, after a very short wait."""

    def write(self, data: bytes) -> None: ...
    def close(self) -> None: ...


class _Serial:
    def __init__(self, name: str, baud: int) -> None:
        self._port = serial.serial_for_url(name, baudrate=baud, timeout=_READ_S, write_timeout=0.5)

    def read(self) -> bytes:
        return bytes(self._port.read(4096))

    def write(self, data: bytes) -> None:
        self._port.write(data)

    def close(self) -> None:
        self._port.close()


class _Datagrams:
    def __init__(self, name: str, listen: bool) -> None:
        parts = urlsplit(name)
        self._address = (parts.hostname or "127.0.0.1", parts.port or 10110)
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self._socket.settimeout(_READ_S)
        if listen:
            self._socket.bind(self._address)
        elif self._address[0].endswith(".255"):
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)

    def read(self) -> bytes:
        try:
            return self._socket.recv(65536).rstrip(b"\r\n") + b"\n"
        except TimeoutError:
            return b""

    def write(self, data: bytes) -> None:
        self._socket.sendto(data, self._address)

    def close(self) -> None:
        self._socket.close()


def open_port(name: str, baud: int, listen: bool = False) -> Port:
    """A device, a pyserial URL, or `udp://HOST:PORT`. Raises `OSError` or `ValueError`."""
    return _Datagrams(name, listen) if name.startswith("udp://") else _Serial(name, baud)


def serial_ports() -> list[str]:
    return sorted(port.device for port in list_ports.comports())


def explain(name: str, error: Exception) -> str:
    text = str(error)
    if getattr(error, "errno", None) in _DENIED or "PermissionError" in text or "Access is denied" in text:
        if sys.platform == "linux":
            return tr("{port} is denied. Run 'sudo usermod -aG dialout $USER', then log in again.", port=name)
        return tr(
            "{port} is denied. Close any other program that has it open, such as a serial monitor.", port=name
        )
    if getattr(error, "errno", None) == errno.ENOENT or "FileNotFoundError" in text:
        return tr("{port} is not there. Plug it in, or choose another port.", port=name)
    return f"{name}: {text}"
