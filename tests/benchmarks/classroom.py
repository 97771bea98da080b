"""The class server on loopback: .venv/bin/python -m tests.benchmarks.classroom [SEATS ...]

Each seat reports a real status at 10 Hz, the instructor's socket is open, and the wind is injected for all
once a second. The seats share this one process, so at large counts it adds to the delay.
"""

import asyncio
import sys
import tempfile
import time
from pathlib import Path

import aiohttp
import numpy as np
import psutil

from instructor.advice.adviser import Adviser
from instructor.classroom.status import status_of
from instructor.classroom.wire import PROTOCOL
from instructor.recording.writer import trainer_version
from instructor.scenario.load import load_scenario
from instructor.session import Session
from tests.classroom.conftest import Server

SECONDS = 10


async def measure(server, count, status):
    sent, delays = [], []

    async def listen(link):
        async for message in link:
            if message.data.startswith('{"type": "inject"'):
                delays.append(time.perf_counter() - sent[-1])

    async def report(link, phase_s):
        due_s = time.perf_counter() + phase_s
        while True:
            await asyncio.sleep(max(0, (due_s := due_s + 0.1) - time.perf_counter()))
            await link.send_str(status)

    async with aiohttp.ClientSession(connector=aiohttp.TCPConnector(limit=0)) as http:
        links, tasks = [], []
        hello = {"protocol": PROTOCOL, "trainer": trainer_version(), "code": server.code, "key": "k" * 16}
        for number in range(count):
            links.append(await http.ws_connect(f"http://{server.address}/seat"))
            await links[-1].send_json(hello | {"name": f"Seat {number}"})
            await links[-1].receive()
            tasks.append(asyncio.create_task(listen(links[-1])))
        page = await http.ws_connect(f"http://{server.address}/api/live?token={server.token}")
        tasks.append(asyncio.create_task(listen(page)))
        await asyncio.to_thread(server.api, "assign", {"exercise": "first-lift"})
        await asyncio.to_thread(server.api, "control", {"state": "running"})
        tasks += [asyncio.create_task(report(link, 0.1 * n / count)) for n, link in enumerate(links)]
        await asyncio.sleep(2)
        process = psutil.Process(server.process.pid)
        process.cpu_percent()
        for second in range(SECONDS):
            sent.append(time.perf_counter())
            event = {"do": "weather", "target": "wind_m_s", "value": second}
            await asyncio.to_thread(server.api, "inject", {"event": event})
            await asyncio.sleep(1)
        cores = process.cpu_percent() / 100
        for task in tasks:
            task.cancel()
    print(
        f"{count} seats: {cores:.2f} of a core; {len(delays)} of {count * SECONDS} injections arrived, "
        f"95% within {1000 * np.percentile(delays, 95):.0f} ms"
    )


if __name__ == "__main__":
    session = Session(load_scenario("first-lift"))
    text = '{"type":"status",' + status_of(1, session, Adviser(session.scenario)).model_dump_json()[1:]
    for seats in map(int, sys.argv[1:] or (40, 160, 320, 500)):
        running = Server(Path(tempfile.mkdtemp()))
        try:
            asyncio.run(measure(running, seats, text))
        finally:
            running.close()
