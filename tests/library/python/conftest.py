import os
import subprocess
from pathlib import Path

import ledemu
import pytest


@pytest.fixture
def board():
    """An LP55231 at 0x32, in standby."""
    with ledemu.Board("lp55231") as board:
        yield board


@pytest.fixture
def examples():
    return Path(__file__).parents[3] / "examples"


@pytest.fixture
def command():
    """Runs the command, and gives its standard output."""
    def run(*arguments):
        return subprocess.run([os.environ["LEDEMU"], *arguments], stdout=subprocess.PIPE,
                              text=True, check=True, timeout=60).stdout
    return run
