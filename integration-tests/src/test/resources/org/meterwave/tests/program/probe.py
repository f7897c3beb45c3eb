"""Times a sleep, a connect, a read that gets nothing and a connect to a dark meter. Then it asks a server, if given."""

import contextlib
import csv
import os
import signal
import socket
import sys
import time
from collections.abc import Iterator


@contextlib.contextmanager
def timed(name: str) -> Iterator[None]:
    began = time.monotonic_ns()
    with contextlib.suppress(TimeoutError):
        yield
    print(name, (time.monotonic_ns() - began) // 1_000_000, flush=True)


with open(os.environ["METERWAVE_METERS"]) as meters:
    live, dark = ((row["host"], int(row["port"])) for row in csv.DictReader(meters))
print("date", int(time.time()))
with timed("sleep"):
    time.sleep(10)
with timed("connect"):
    meter = socket.create_connection(live, 60)
with timed("silence"):
    meter.settimeout(5)
    meter.recv(1)
with timed("dark"):
    socket.create_connection(dark, 500)
if sys.argv[1:]:
    with timed("outside"), socket.create_connection(("127.0.0.1", int(sys.argv[1])), 30) as server:
        server.sendall(b"?")
        print("answer", (server.recv(1) + server.recv(1)).decode())
signal.pause()
