"""Emulated LED lighting chips of TI's, in virtual time.

    with ledemu.Board("lp5562") as board:
        bus = board.smbus()
        bus.write_byte_data(0x30, 0x00, 0x40)
        board.advance("1ms")
        bus.write_byte_data(0x30, 0x0E, 0xFF)
        assert board["W.current_ma"] == 17.5
"""

from ._board import Board, Snapshot
from ._errors import AddressNack, DataNack, Error, FatalError, ScenarioFailure
from ._events import Access, ChipWarning, Engine
from ._i2c import I2C, BusioI2C, MachineI2C
from ._native import library as _library
from ._programs import (Compiled, CompileReport, Output, Report, Source, assemble, check,
                        check_text, compile, disassemble)
from ._smbus import SMBus, i2c_msg
from ._times import Time
from ._traces import Picture, Sample, Trace

__version__: str = _library.ledemu_version().decode()

__all__ = [
    "Access", "AddressNack", "Board", "BusioI2C", "ChipWarning", "CompileReport", "Compiled",
    "DataNack", "Engine", "Error", "FatalError", "I2C", "MachineI2C", "Output", "Picture", "Report",
    "SMBus", "Sample", "ScenarioFailure", "Snapshot", "Source", "Time", "Trace", "assemble",
    "check", "check_text", "compile", "disassemble", "i2c_msg",
]
