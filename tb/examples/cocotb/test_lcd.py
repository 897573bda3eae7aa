"""A bit-banged I2C host in cocotb, judged by segcom's AiP16C23."""

from dataclasses import dataclass
from typing import Any

import cocotb
from cocotb.triggers import Timer

WRITE_ADDRESS = 0x3E << 1
DISPLAY_DATA = 0x80


@dataclass
class Host:
    """Writes at 400 kHz, with the low phase of SCL as long as it is told."""

    board: Any
    low_ns: int

    async def drive(self, scl: int, sda: int, hold_ns: int) -> None:
        self.board.scl.value = scl
        self.board.host_sda.value = sda
        await Timer(hold_ns, "ns")

    async def bit(self, level: int) -> int:
        await self.drive(0, level, self.low_ns)
        await self.drive(1, level, 2500 - self.low_ns)
        return int(self.board.sda.value)

    async def write(self, *data: int) -> None:
        await self.drive(1, 1, 1300)
        await self.drive(1, 0, 600)
        for byte in (WRITE_ADDRESS, *data):
            for position in reversed(range(8)):
                await self.bit(byte >> position & 1)
            assert await self.bit(1) == 0, f"{byte:02X} was not acknowledged"
        await self.bit(0)
        await self.drive(1, 1, 1300)


async def ram_at(board: Any, address: int) -> int:
    board.lcd.probe_column.value = address
    await Timer(1, "ns")
    return int(board.lcd.probe_ram.value)


@cocotb.test()
async def a_write_reaches_ram_within_the_limits(board: Any) -> None:
    await Host(board, low_ns=1300).write(DISPLAY_DATA, 5, 0x5A)
    assert await ram_at(board, 5) == 0x5A
    assert board.errors.value == 0


@cocotb.test()
async def an_even_clock_breaks_tlow(board: Any) -> None:
    """The byte arrives, so only the monitor can tell that 1250 ns is too short."""
    errors_before = int(board.errors.value)
    await Host(board, low_ns=1250).write(DISPLAY_DATA, 6, 0xC3)
    assert await ram_at(board, 6) == 0xC3
    assert int(board.errors.value) > errors_before
