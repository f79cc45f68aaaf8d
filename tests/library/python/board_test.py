"""Boards: time, the bus, warnings, callbacks and bad arguments."""

import copy
import gc
import os
import signal
import subprocess
import sys
import threading
from datetime import timedelta

import ledemu
import pytest


def test_lights_an_led():
    with ledemu.Board("lp5562") as board:
        bus = board.smbus()
        bus.write_byte_data(0x30, 0x00, 0x40)
        board.advance("1ms")
        bus.write_byte_data(0x30, 0x0E, 0xFF)
        assert board["W.current_ma"] == 17.5
        assert board.signal_text("power.state") == "normal"
        assert "W.level" in board.signals and "w.level" in board and "D1.level" not in board


@pytest.mark.parametrize("time, ns", [
    ("1.5ms", 1_500_000), ("2 US", 2000), ("1e-3s", 10**6), ("0", 0), ("64ticks", 1_953_125),
    ("2min", 120 * 10**9), ("1500d", 1500 * 86400 * 10**9), (0.1, 10**8), (3, 3 * 10**9),
    (timedelta(hours=1, microseconds=1), 3600 * 10**9 + 1000),
])
def test_takes_times_in_three_forms(board, time, ns):
    board.advance(time)
    assert board.now_ns == ns


@pytest.mark.parametrize("call, message", [
    (lambda board: board.advance("5"), "is not a time"),
    (lambda board: board.advance("1e999999999s"), "is not a time"),
    (lambda board: board.advance(float("nan")), "is not a time"),
    (lambda board: board.advance(-1), "negative"),
    (lambda board: board.advance(2**64), "1500 days"),
    (lambda board: board.advance(10**400), "1500 days"),
    (lambda board: board.write(0x132, 0, 0x40), "the address"),
    (lambda board: board.write(0x32, 0x100, 0x40), "the register"),
    (lambda board: board.write(0x32, 0, [0x40, 256]), "a byte"),
    (lambda board: board.read(0x32, 0, 2**40), "count"),
    (lambda board: board.add_chip("lp5562\0 nonsense"), "NUL"),
    (lambda board: board.add_chip("lp9999"), "lp9999"),
    (lambda board: board["D10.level"], "D10"),
    (lambda board: board.load("no such file"), "cannot read"),
    (lambda board: board.load("/dev/zero"), "limit"),
    (lambda board: board.picture(format="csv"), "svg or html"),
    (lambda board: board.trace("X*"), "X"),
])
def test_a_bad_argument_changes_nothing(board, call, message):
    with pytest.raises(ledemu.Error, match=message):
        call(board)
    assert board.now == 0


def test_a_run_past_the_limit_is_refused_at_once(board):
    board.advance(1)
    with pytest.raises(ledemu.Error, match="cannot run for more"):
        board.advance("1500d")
    assert board.now == 1


def test_transfers_and_their_errors(board):
    board.write(0x32, 0x36, 0x40)  # Auto-increment.
    board.write(0x32, 0x26, b"\x01\x02")
    assert board.read(0x32, 0x26, 3) == b"\x01\x02\xaf"
    assert board.transfer(0x32, [0x27], 1) == b"\x02"
    assert (board.peek(0x26), board.peek("MISC.EN_AUTO_INCR")) == (1, 1)
    with pytest.raises(ledemu.AddressNack):
        board.read(0x33, 0)
    with pytest.raises(ledemu.DataNack):
        board.write(0x32, 0x3D, 0xFF)


def test_spi():
    board = ledemu.Board("lp5520 IFSEL=1")
    board.spi_write(0x00, 0x55)
    assert board.spi_read(0x00) == b"\x55"


def test_inputs_of_several_chips():
    board = ledemu.Board("lp55231 as left", "lp55231 as right address=0x33")
    board.set_input("left.vdd", 3.2)
    board.set_input("right.EN", False)
    assert (board["left.vdd"], board["right.vdd"]) == (3.2, 3.6)
    assert board.i2c().scan() == [0x32]


def test_warnings_outlast_the_board(board):
    seen = []
    board.on_warning(seen.append)
    board.write(0x32, 0x71, 1)
    board.close()
    [warning] = board.warnings
    assert (warning.code, warning.chip) == ("read-only-register", "lp55231")
    assert "warning[read-only-register]" in str(warning)
    assert seen == [warning]
    with pytest.raises(ledemu.Error, match="closed"):
        board.advance(1)


def test_allows_warnings(board):
    board.allow("no-clock", "read-only-register")
    board.write(0x32, 0x71, 1)
    assert board.warnings == []


def test_reports_accesses_until_told_to_stop(board):
    seen = []
    board.on_access(seen.append)
    gc.collect()
    board.write(0x32, 0x26, 7)
    board.on_access(None)
    board.write(0x32, 0x26, 8)
    assert [(each.kind, each.address, each.value) for each in seen] == [("write", 0x26, 7)]


@pytest.mark.parametrize("callback, error", [
    (lambda board: 1 / 0, ZeroDivisionError),
    (lambda board: board.advance(1), ledemu.Error),
    (lambda board: board.close(), ledemu.Error),
])
def test_an_exception_in_a_callback_reaches_the_caller(board, callback, error):
    board.on_access(lambda _access: callback(board))
    with pytest.raises(error):
        board.write(0x32, 0x26, 7)
    assert board.peek(0x26) == 7


def test_restores_a_snapshot(board):
    snapshot = board.snapshot()
    board.write(0x32, 0x26, 7)
    board.restore(snapshot)
    assert (board.now, board.peek(0x26)) == (0, 0xAF)
    with pytest.raises(TypeError, match="snapshot"):
        copy.deepcopy(board)


def test_a_bus_keeps_its_board_alive():
    bus = ledemu.Board("lp55231").smbus()
    gc.collect()
    assert bus.read_byte_data(0x32, 0x26) == 0xAF


def test_threads_take_turns_on_the_bus(board):
    read_back = {}

    def use(register):
        bus = board.smbus()
        for value in range(100):
            bus.write_byte_data(0x32, register, value)
            read_back.setdefault(register, []).append(bus.read_byte_data(0x32, register))

    threads = [threading.Thread(target=use, args=[register]) for register in (0x26, 0x27, 0x28)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert list(read_back.values()) == 3 * [list(range(100))]


def test_ctrl_c_ends_a_long_run(examples):
    board = ledemu.Board.from_program("lp55231", examples / "scanner.src")
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            board.advance("1000d")
    finally:
        signal.signal(signal.SIGALRM, before)
    assert board.now < 1000 * 86400


def test_says_how_to_supply_a_missing_library(tmp_path):
    result = subprocess.run([sys.executable, "-c", "import ledemu"], capture_output=True, text=True,
                            env=os.environ | {"LEDEMU_LIBRARY": str(tmp_path / "none.so")})
    assert "ImportError" in result.stderr and "set LEDEMU_LIBRARY" in result.stderr
