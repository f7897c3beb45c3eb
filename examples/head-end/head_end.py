"""A head-end in plain Python 3.11: it polls each meter, and stores last gasps, restorations and other events.

    python3 head_end.py METERS.csv EVENTS.csv
"""

import asyncio
import contextlib
import csv
import random
import sys
import time
from datetime import datetime, timedelta, timezone
from typing import TextIO

from mms import Association, Element, tlv

# In seconds. A meter that has sent a last gasp is polled sooner, to find out when its connection is gone.
POLL_INTERVAL, POLL_WHEN_DARK, TIMEOUT = 900, 120, 120
FIRST_WAIT, LONGEST_WAIT = 60, 480

BLOCK = "LLN0$BR$brcbEvents"
MEMBERS = ["last-gasp", "restoration", "meter-event"]
MMS_EPOCH = datetime(1984, 1, 1, tzinfo=timezone.utc)


class Meter:
    def __init__(self, row: dict[str, str], events: TextIO) -> None:
        self.id, self.host, self.port = row["meter_id"], row["host"], int(row["port"])
        self.events = events
        self.entry_id = b""
        self.next_poll = 0.0
        self.wait = FIRST_WAIT

    async def attend(self) -> None:
        """Connects again and again, after waits that double and that differ from meter to meter."""
        chance = random.Random(self.id)
        while True:
            await asyncio.sleep(chance.randint(self.wait * 500, self.wait * 1000) / 1000)
            self.wait = min(2 * self.wait, LONGEST_WAIT)
            try:
                await self.converse()
            except (OSError, EOFError) as failure:
                print(self.id, "lost:", type(failure).__name__, flush=True)

    async def converse(self) -> None:
        reader, writer = await asyncio.wait_for(asyncio.open_connection(self.host, self.port), TIMEOUT)
        with contextlib.closing(writer):
            association = Association(reader, writer, self.id + "MET", self.on_report)
            await asyncio.wait_for(association.open(), TIMEOUT)
            await asyncio.wait_for(self.subscribe(association), TIMEOUT)
            self.wait = FIRST_WAIT
            while True:
                await asyncio.wait_for(self.poll(association), TIMEOUT)
                while (left := self.next_poll - time.monotonic()) > 0:
                    with contextlib.suppress(TimeoutError):
                        await asyncio.wait_for(association.take(), left)

    async def subscribe(self, association: Association) -> None:
        if self.entry_id:  # Resume after the last report that was stored.
            await association.write(BLOCK + "$EntryID", tlv(0x89, self.entry_id))
        if not await association.write(BLOCK + "$RptEna", tlv(0x83, b"\x01")):
            raise ConnectionError("the report block is taken")

    async def poll(self, association: Association) -> None:
        began = time.monotonic()
        self.next_poll = began + POLL_INTERVAL
        await association.read("MMXN1$MX$Vol")
        print(self.id, f"polled in {(time.monotonic() - began) * 1000:.3f} ms", flush=True)

    def on_report(self, report: list[Element]) -> None:
        _id, _options, entry_time, _overflow, self.entry_id, inclusion, *values = (value for _, value in report)
        when = MMS_EPOCH + timedelta(days=int.from_bytes(entry_time[4:]), milliseconds=int.from_bytes(entry_time[:4]))
        included = [event for bit, event in enumerate(MEMBERS) if inclusion[1] & 0x80 >> bit]
        for event, value in zip(included, values):
            if any(value):
                self.store(event, when)
                if event == "last-gasp":
                    self.next_poll = time.monotonic() + POLL_WHEN_DARK

    def store(self, event: str, when: datetime) -> None:
        now = datetime.now(timezone.utc)
        print(self.id, event, when.isoformat(), now.isoformat(), sep=",", file=self.events, flush=True)


async def main(meters_file: str, events_file: str, kind: type[Meter] = Meter) -> None:
    with open(meters_file, newline="") as meters, open(events_file, "w") as events:
        print("meter_id,event,time,stored_at", file=events, flush=True)
        await asyncio.gather(*(kind(row, events).attend() for row in csv.DictReader(meters)))


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1], sys.argv[2]))
