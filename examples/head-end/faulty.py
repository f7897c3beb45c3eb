"""head_end.py with a fault built in, to show what the audit finds.

    python3 faulty.py freezes|drops|duplicates|forgets METERS.csv EVENTS.csv
"""

import asyncio
import itertools
import sys
import threading
from datetime import datetime

from head_end import Meter, main
from mms import Association

gasps = itertools.count(1)


class Freezes(Meter):
    """Deadlocks at the first last gasp. Its sockets stay open, and the kernel takes what arrives."""

    def store(self, event: str, when: datetime) -> None:
        threading.Event().wait()


class Drops(Meter):
    """Loses every fifth last gasp."""

    def store(self, event: str, when: datetime) -> None:
        if event != "last-gasp" or next(gasps) % 5:
            super().store(event, when)


class Duplicates(Meter):
    """Stores the first last gasp twice."""

    def store(self, event: str, when: datetime) -> None:
        super().store(event, when)
        if event == "last-gasp" and next(gasps) == 1:
            super().store(event, when)


class Forgets(Meter):
    """Subscribes once, and not again when it has reconnected."""

    subscribed = False

    async def subscribe(self, association: Association) -> None:
        if not self.subscribed:
            await super().subscribe(association)
            self.subscribed = True


FAULTS: dict[str, type[Meter]] = {"freezes": Freezes, "drops": Drops, "duplicates": Duplicates, "forgets": Forgets}

if __name__ == "__main__":
    asyncio.run(main(sys.argv[2], sys.argv[3], FAULTS[sys.argv[1]]))
