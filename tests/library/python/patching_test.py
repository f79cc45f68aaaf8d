"""Drivers that sleep and open their own buses."""

import asyncio
import builtins
import sys
import threading
import time
from time import sleep
from types import ModuleType

import ledemu
import pytest
from pytest import approx


def imported(source):
    module = ModuleType("driver")
    exec(source, vars(module))
    return module


def test_sleep_advances_the_board_however_it_was_imported(board):
    real = dict(vars(time))
    with board.patch_time():
        time.sleep(3600)
        sleep(0.5)
        time.sleep_ms(20)
        time.sleep_us(3)
        with pytest.raises(ValueError):
            time.sleep(-1)
    assert board.now_ns == 3_600_520_003_000
    assert vars(time) == real and sleep is real["sleep"]


@pytest.mark.parametrize("name", ["monotonic", "perf_counter", "time"])
def test_a_loop_that_watches_the_clock_ends(board, name):
    with board.patch_time():
        clock = getattr(time, name)
        end = clock() + 0.01
        while clock() < end:
            pass
    assert board.now == approx(0.01, abs=50e-6)


def test_ticks_wrap_round(board):
    board.advance((2**30 - 5) / 1000)
    with board.patch_time():
        start = time.ticks_ms()
        time.sleep_ms(10)
        assert time.ticks_ms() == time.ticks_add(start, 10) == 5
        assert time.ticks_diff(5, start) == 10 and time.ticks_diff(start, 5) == -10


def test_a_limit_ends_an_endless_script(board):
    with board.patch_time(limit="2.5s"):
        for _ in range(100):
            try:
                time.sleep(1)
            except Exception:
                pass
    assert board.now == 2.5


def test_other_threads_and_the_standard_library_keep_real_time(board):
    with board.patch_time():
        thread = threading.Thread(target=lambda: time.sleep(0.001))
        thread.start()
        thread.join()
        asyncio.run(asyncio.sleep(0.001))
    assert board.now == 0


def test_a_driver_that_was_imported_once_serves_the_next_board():
    first, second = ledemu.Board("lp55231"), ledemu.Board("lp55231")
    with first.patch_modules(), first.patch_time():
        driver = imported("from smbus2 import SMBus\nfrom utime import sleep_ms")
    with second.patch_modules(), second.patch_time():
        driver.SMBus(987).write_byte_data(0x32, 0x26, 7)
        driver.sleep_ms(1000)
    assert (first.peek(0x26), first.now) == (0xAF, 0)
    assert (second.peek(0x26), second.now) == (7, approx(1, abs=1e-3))
    with pytest.raises(ledemu.Error, match="patch_modules"):
        driver.SMBus(987)
    assert "machine" not in sys.modules and not hasattr(builtins, "const")


def test_a_micropython_script_has_its_bus_and_pins(board):
    with board.patch_modules(pins={15: "EN", 4: "INT", 5: "TRIG"}):
        from machine import I2C, Pin
        i2c = I2C(0, scl=Pin(1), sda=Pin(2), freq=builtins.const(100_000))
        enable = Pin(15, Pin.OUT)
        assert i2c.scan() == []
        enable.on()
        assert i2c.scan() == [0x32]
        start = board.now_ns
        i2c.writeto_mem(0x32, 0x26, b"\1")
        assert board.now_ns - start == 295_000

        trig = Pin(5, Pin.OUT, value=0)
        assert board["TRIG"] == 0
        trig.init(Pin.IN)
        assert trig() == 1

        board.load(".segment program1\n wait 100ms\n end i\n")
        while Pin(4, Pin.IN, Pin.PULL_UP).value():
            assert board.now < 1
    assert board["INT"] == 0


def test_a_circuitpython_script_has_its_bus_and_pins(board):
    with board.patch_modules(pins={"D5": "EN"}):
        script = imported("import board, busio, digitalio\n"
                          "from circuitpython_typing.device_drivers import I2CDeviceDriver\n"
                          "enable = digitalio.DigitalInOut(board.D5)\n"
                          "enable.direction = digitalio.Direction.OUTPUT\n"
                          "i2c = busio.I2C(board.SCL, board.SDA)\n"
                          "i2c.try_lock()\n")
        assert script.board.I2C() is script.board.I2C()
    assert script.i2c.scan() == []
    script.enable.value = True
    assert script.i2c.scan() == [0x32]


def test_a_raspberry_pi_script_has_its_pins(board):
    with board.patch_modules(pins={17: "EN", 27: "TRIG", 22: "INT"}):
        import RPi.GPIO as GPIO
        GPIO.setmode(GPIO.BCM)
        GPIO.setup([17, 27], GPIO.OUT)
        GPIO.setup(22, GPIO.IN, pull_up_down=GPIO.PUD_UP)
        assert (board["EN"], board["TRIG"], GPIO.input(22)) == (0, 0, GPIO.HIGH)
        GPIO.output((17, 27), (GPIO.HIGH, GPIO.LOW))
        assert (board["EN"], board["TRIG"]) == (1, 0)
        GPIO.cleanup()
        assert board["TRIG"] == 1
        with pytest.raises(RuntimeError, match="17 has not been set up"):
            GPIO.output(17, GPIO.LOW)
