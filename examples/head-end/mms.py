"""Just enough of an IEC 61850 MMS client for head_end.py, on nothing but asyncio."""

import asyncio
from collections.abc import Callable

# A BER element: its tag and its contents.
Element = tuple[int, bytes]


def tlv(tag: int, *parts: bytes) -> bytes:
    body = b"".join(parts)
    length = [len(body)] if len(body) < 128 else [0x81, len(body)]
    return bytes([tag, *length]) + body


def elements(data: bytes) -> list[Element]:
    found = []
    while data:
        extra = data[1] & 0x7F if data[1] > 127 else 0
        size = int.from_bytes(data[2:2 + extra], "big") if extra else data[1]
        found.append((data[0], data[2 + extra:2 + extra + size]))
        data = data[2 + extra + size:]
    return found


def last(data: bytes, depth: int) -> bytes:
    """The contents of the last element of the last element, and so on."""
    return last(elements(data)[-1][1], depth - 1) if depth else data


def in_context(context: int, pdu: bytes) -> bytes:
    return tlv(0x61, tlv(0x30, tlv(0x02, bytes([context])), tlv(0xA0, pdu)))


def association_request() -> bytes:
    """MMS's Initiate, inside the requests of ACSE, the presentation layer and the session layer."""
    hexed = bytes.fromhex
    services = tlv(0xA4, hexed("800101 810305f100 820c03ee1c00000408000079ef18"))
    initiate = tlv(0xA8, hexed("800300fde8 810105 820105 83010a"), services)
    acse = tlv(0x60, hexed("a107060528ca220203"), tlv(0xBE, tlv(0x28, hexed("020103"), tlv(0xA0, initiate))))
    contexts = hexed("a423 300f020101060452010001300406025101 3010020103060528ca220201300406025101")
    selectors = hexed("810400000001 820400000001")
    presentation = tlv(0x31, hexed("a003800101"), tlv(0xA2, selectors, contexts, in_context(1, acse)))
    session = hexed("0506130100160102 14020002 33020001 34020001 c1") + bytes([len(presentation)]) + presentation
    return bytes([0x0D, len(session)]) + session


class Association:
    """One connection to a meter, with one request at a time. Reports that arrive meanwhile go to a callback."""

    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, domain: str,
                 on_report: Callable[[list[Element]], None]) -> None:
        self.reader, self.writer, self.domain, self.on_report = reader, writer, domain, on_report
        self.invoke_id = 0
        self.header = b""

    async def open(self) -> None:
        self.send(bytes.fromhex("11e00000000100c0010dc1020001c2020001"))  # COTP's connection request
        await self.receive()
        self.send(b"\x02\xf0\x80" + association_request())
        if (await self.receive())[3] != 0x0E:
            raise ConnectionError("the association was refused")

    async def read(self, item: str) -> bytes:
        return await self.call(tlv(0xA4, tlv(0xA1, self.variable(item))))

    async def write(self, item: str, value: bytes) -> bool:
        return await self.call(tlv(0xA5, self.variable(item), tlv(0xA0, value))) == b"\x81\x00"

    async def call(self, service: bytes) -> bytes:
        self.invoke_id = self.invoke_id % 127 + 1
        self.send(b"\x02\xf0\x80\x01\x00\x01\x00" + in_context(3, tlv(0xA0, bytes([2, 1, self.invoke_id]), service)))
        while (answer := await self.take()) is None:
            pass
        return answer

    async def take(self) -> bytes | None:
        """Takes the next message: a request's answer, or None if it was a report."""
        tag, pdu = elements(last((await self.receive())[7:], 3))[0]
        if tag == 0xA3:
            self.on_report(elements(last(pdu, 2)))
            return None
        if tag != 0xA1:
            raise ConnectionError("the request was refused")
        return last(pdu, 1)

    def variable(self, item: str) -> bytes:
        return tlv(0xA0, tlv(0x30, tlv(0xA0, tlv(0xA1, tlv(0x1A, self.domain.encode()), tlv(0x1A, item.encode())))))

    def send(self, tpdu: bytes) -> None:
        self.writer.write(b"\x03\x00" + (len(tpdu) + 4).to_bytes(2, "big") + tpdu)

    async def receive(self) -> bytes:
        self.header = self.header or await self.reader.readexactly(4)  # It is kept if the wait is cancelled.
        tpdu = await self.reader.readexactly(int.from_bytes(self.header[2:], "big") - 4)
        self.header = b""
        return tpdu
