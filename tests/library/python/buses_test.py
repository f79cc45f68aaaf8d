"""The stand-ins for smbus2, machine.I2C and busio.I2C, on an LP55231."""

import errno
import inspect
import json
import os
import sys
from contextlib import contextmanager

import ledemu
import pytest

import smbus_calls

CHIP, NOBODY = 0x32, 0x33
CURRENT, MISC, RESET = 0x26, 0x36, 0x3D
AUTO_INCREMENT = 0x40
UNUSED_BUS = "987"


@contextmanager
def raises_errno(number):
    with pytest.raises(OSError) as error:
        yield
    assert error.value.errno == error.value.args[0] == number


@pytest.mark.skipif(os.environ.get("LEDEMU_HOST") == "0", reason="the command has no `host`")
def test_smbus_acts_as_the_real_smbus2_does_under_host(command):
    smbus2 = pytest.importorskip("smbus2")
    assert not os.path.exists("/dev/i2c-" + UNUSED_BUS)
    real = json.loads(command("host", "--chip", "lp55231", "--bus", UNUSED_BUS, "--",
                              sys.executable, smbus_calls.__file__, UNUSED_BUS))
    assert real["read, no chip"] == ["OSError", errno.ENXIO]
    assert real["reset"] == ["OSError", errno.EIO]
    assert real["read word"] == 0xFDFE
    for i2c_msg in ledemu.i2c_msg, smbus2.i2c_msg:
        assert smbus_calls.outcomes(ledemu.Board("lp55231").smbus(), i2c_msg) == real


def test_smbus_has_smbus2s_methods_and_parameter_names():
    def methods(bus_class):
        return {name: list(inspect.signature(method).parameters)
                for name, method in inspect.getmembers(bus_class, inspect.isfunction)
                if not name.startswith("_")}

    assert methods(ledemu.SMBus) == methods(pytest.importorskip("smbus2").SMBus)


def test_a_transfer_takes_its_time(board):
    board.smbus().write_byte_data(CHIP, CURRENT, 1)
    assert board.now_ns == 73_750  # 27 bits, a start and a stop at 400 kHz.


@pytest.mark.parametrize("make", [ledemu.Board.machine_i2c, ledemu.Board.i2c])
class TestMicroPython:
    def test_memory_operations(self, board, make):
        i2c, buffer = make(board), bytearray(2)
        assert i2c.scan() == [CHIP]
        i2c.writeto_mem(CHIP, MISC, bytes([AUTO_INCREMENT]))
        i2c.writeto_mem(CHIP, CURRENT, b"\x01\x02")
        assert i2c.readfrom_mem(CHIP, CURRENT, 3) == b"\x01\x02\xaf"
        i2c.writeto_mem(CHIP, CURRENT << 8 | 3, b"\x04", addrsize=16)
        i2c.readfrom_mem_into(CHIP, CURRENT, buffer)
        assert buffer == b"\x03\x04"

    def test_bus_operations(self, board, make):
        i2c, buffer = make(board), bytearray(1)
        assert i2c.writevto(CHIP, [bytes([CURRENT]), b"", b"\x07"]) == 2
        assert i2c.writeto(CHIP, bytes([CURRENT]), False) == 1
        assert i2c.readfrom(CHIP, 1) == b"\x07"
        i2c.writeto(CHIP, bytes([CURRENT]))
        i2c.readfrom_into(CHIP, buffer)
        assert buffer == b"\x07"

    def test_primitive_operations(self, board, make):
        i2c, buffer = make(board), bytearray(1)
        i2c.start()
        assert i2c.write(bytes([NOBODY << 1, CURRENT])) == 0
        i2c.start()
        assert i2c.write(bytes([CHIP << 1, CURRENT])) == 2
        i2c.start()
        assert i2c.write(bytes([CHIP << 1 | 1])) == 1
        i2c.readinto(buffer)
        i2c.stop()
        assert buffer == b"\xaf"

    def test_errors(self, board, make):
        i2c = make(board)
        with raises_errno(errno.ENODEV):
            i2c.writeto(NOBODY, b"\0", False)
        assert (board["SCL"], board["SDA"]) == (1, 1)
        with raises_errno(errno.ENODEV):
            i2c.readfrom_mem(CHIP << 1, 0, 1)
        with pytest.raises(TypeError):
            i2c.writeto(CHIP, [CURRENT, 1])
        with pytest.raises(TypeError):
            i2c.readfrom_into(CHIP, b"\0")
        with pytest.raises(ValueError):
            i2c.readfrom_mem(CHIP, 0, 1, addrsize=12)

    def test_a_refused_byte_is_only_left_out_of_the_count(self, board, make):
        assert make(board).writeto(CHIP, bytes([RESET, 0xFF, 0])) == 1


@pytest.mark.parametrize("make", [ledemu.Board.busio_i2c, ledemu.Board.i2c])
class TestCircuitPython:
    def test_transfers_of_slices(self, board, make):
        i2c, buffer = make(board), bytearray([9, CURRENT, 7, 9])
        assert i2c.try_lock() and not i2c.try_lock()
        assert i2c.scan() == [CHIP] and i2c.probe(CHIP) and not i2c.probe(NOBODY)
        i2c.writeto(CHIP, buffer, start=1, end=-1)
        i2c.writeto_then_readfrom(CHIP, buffer, buffer, out_start=1, out_end=2, in_start=3)
        i2c.writeto(CHIP, bytes([CURRENT]))
        i2c.readfrom_into(CHIP, buffer, end=1)
        assert list(buffer) == [7, CURRENT, 7, 7]

    def test_errors(self, board, make):
        with make(board) as i2c:
            with pytest.raises(RuntimeError, match="lock"):
                i2c.writeto(CHIP, b"\0", end=1)
            i2c.try_lock()
            with raises_errno(errno.ENODEV):
                i2c.writeto(NOBODY, b"")
            with raises_errno(errno.EIO):
                i2c.writeto(CHIP, bytes([RESET, 0xFF]))
            with pytest.raises(ValueError):
                i2c.readfrom_into(CHIP, bytearray())
            i2c.unlock()
            with pytest.raises(RuntimeError, match="lock"):
                i2c.writeto_then_readfrom(CHIP, b"\0", bytearray(1))
        with pytest.raises(ValueError, match="deinitialized"):
            i2c.try_lock()


def test_busio_alone_needs_the_lock_for_everything(board):
    i2c = board.busio_i2c()
    for call in i2c.scan, lambda: i2c.writeto(CHIP, b""):
        with pytest.raises(RuntimeError, match="lock"):
            call()
