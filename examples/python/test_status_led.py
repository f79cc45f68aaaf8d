"""Tests of a driver against an emulated chip. With ledemu installed, run `pytest` here."""

import errno

import ledemu
import pytest

from status_led import StatusLed


@pytest.fixture
def board():
    """The driver's sleeps advance this board, and any warning fails the test."""
    with ledemu.Board("lp5562") as board, board.patch_time():
        yield board
    assert board.warnings == []


def test_shows_a_colour(board):
    StatusLed(board.smbus()).show(255, 128, 0)
    assert [board[f"{led}.level"] for led in "RGB"] == [255, 128, 0]
    assert board["R.current_ma"] == 17.5


def test_the_alarm_flashes_once_a_second(board):
    led = StatusLed(board.smbus())
    trace = board.trace("R.level")
    led.alarm()
    board.advance("59.5s")

    flashes = [time for time, level in trace["R.level"] if level == 255]
    assert len(flashes) == 60
    assert flashes[1] - flashes[0] == pytest.approx(1, abs=0.002)


def test_a_colour_ends_the_alarm(board):
    led = StatusLed(board.smbus())
    led.alarm()
    board.advance("100ms")
    led.show(0, 255, 0)
    assert board["R.level"] == 0
    assert not board.advance_to_change("*.level", limit="1min")


def test_reports_a_missing_chip(board):
    with pytest.raises(OSError) as error:
        StatusLed(board.smbus(), address=0x31)
    assert error.value.errno == errno.ENXIO
