"""A console in software, on a pseudo-terminal or a loopback socket."""

import os
import select
import socket
import sys
from contextlib import suppress
from threading import Event, Thread

from scenes.hardware.protocol import VERSION, Parser, encode, encode_channels
from sim.errors import InputError

CHANNELS = ("L1", "L2", "L3", "L4", "L5", "L6", "S1", "S2", "S3", "STOP")
_PERIOD_S = 0.01


class Emulator:
    """`port` is what to choose in the settings. Set `channels`; read `outputs`."""

    def __init__(self, over_socket: bool = False, tcp_port: int = 0) -> None:
        self.channels = dict.fromkeys(CHANNELS, 0)
        self.outputs: dict[str, int] = {}
        self.silent = False  # as a hung board, or a cut cable, would be
        self._closing = Event()
        if over_socket or sys.platform == "win32":
            try:
                self._server = socket.create_server(("127.0.0.1", tcp_port))
            except (OSError, OverflowError) as error:
                raise InputError(f"cannot listen on port {tcp_port}: {error}") from None
            self.port, work = f"socket://127.0.0.1:{self._server.getsockname()[1]}", self._serve_socket
        else:
            import tty

            self._ends = os.openpty()
            tty.setraw(self._ends[1])
            os.set_blocking(self._ends[0], False)
            self.port, work = os.ttyname(self._ends[1]), self._serve_terminal
        self._thread = Thread(target=work, daemon=True)
        self._thread.start()

    def unplug(self) -> None:
        self._closing.set()
        self._thread.join()

    def _answer(self, parser: Parser, heard: bytes) -> bytes:
        reply = b""
        for message in parser.feed(heard):
            if message.kind == "HI":
                reply += encode("HELLO", VERSION, "emulator")
            elif message.kind == "OUT":
                self.outputs = message.channels() or {}
        return b"" if self.silent else reply + encode_channels("IN", dict(self.channels))

    def _serve_terminal(self) -> None:
        parser, ours = Parser(), self._ends[0]
        while not self._closing.wait(_PERIOD_S):
            heard = os.read(ours, 4096) if select.select([ours], [], [], 0)[0] else b""
            with suppress(BlockingIOError):  # nobody is reading yet
                os.write(ours, self._answer(parser, heard))
        for end in self._ends:
            os.close(end)

    def _serve_socket(self) -> None:
        with self._server:
            while not self._closing.is_set():
                if select.select([self._server], [], [], 0.1)[0]:
                    with suppress(OSError), self._server.accept()[0] as peer:
                        peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                        parser = Parser()
                        while not self._closing.wait(_PERIOD_S):
                            peer.sendall(
                                self._answer(
                                    parser, peer.recv(4096) if select.select([peer], [], [], 0)[0] else b""
                                )
                            )
