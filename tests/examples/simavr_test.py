"""The light of examples/simavr, whose firmware runs on a simulated ATmega328P."""

import csv
import os
import subprocess
from pathlib import Path

import pytest
from pytest import approx

FIRMWARE = os.environ["AVR_FIRMWARE"]
SOURCE = Path(__file__).parents[2] / "examples" / "simavr" / "firmware.c"
TICK = 1 / 32768


def avr_board(*arguments):
    return subprocess.run([os.environ["AVR_BOARD"], *arguments], capture_output=True, text=True,
                          timeout=60)


def changes_in_run(folder, firmware):
    """For each signal, the time and the new value of its changes."""
    result = avr_board(firmware, "0.5", folder / "out.csv", "D1.level,D2.level,EN,TRIG,INT,SCL")
    assert (result.returncode, result.stderr) == (0, "")
    rows = list(csv.DictReader((folder / "out.csv").read_text().splitlines()))
    assert rows[-1]["time_s"] == "0.5"
    return {name: [(float(row["time_s"]), float(row[name]))
                   for before, row in zip(rows, rows[1:]) if row[name] != before[name]]
            for name in rows[0]}


def altered_firmware(folder, old, new):
    source = SOURCE.read_text()
    assert old in source
    (folder / "altered.c").write_text(source.replace(old, new))
    subprocess.run([os.environ["AVR_GCC"], "-mmcu=atmega328p", "-DF_CPU=16000000UL", "-std=c99",
                    "-Os", "altered.c", "-o", "altered.elf"], cwd=folder, check=True)
    return folder / "altered.elf"


@pytest.fixture(scope="module")
def changes(tmp_path_factory):
    return changes_in_run(tmp_path_factory.mktemp("run"), FIRMWARE)


def test_the_pins_keep_the_firmwares_delays(changes):
    (en_falls, _), (en_rises, _) = changes["EN"]
    (trig_falls, _), (trig_rises, _) = changes["TRIG"]
    assert en_rises - en_falls == approx(1e-3, abs=1e-6)
    assert trig_rises - trig_falls == approx(200e-6, abs=1e-6)


def test_the_bus_runs_at_the_firmwares_bit_rate(changes):
    rises = [time for time, level in changes["SCL"] if level == 1]
    assert rises[8] - rises[0] == approx(8 / 100e3)


def test_trig_starts_a_fade_of_255_steps_of_32_ticks(changes):
    times, levels = zip(*changes["D1.level"])
    assert levels == tuple(range(1, 256))
    assert 0.1 < changes["TRIG"][0][0] < times[0] < changes["TRIG"][0][0] + 64 * TICK
    assert times[-1] - times[0] == approx(254 * 32 * TICK)


def test_int_wakes_the_cpu_which_lights_d2(changes):
    (int_falls, _), (int_rises, _) = changes["INT"]
    [(d2_lights, level)] = changes["D2.level"]
    assert level == 128
    assert changes["D1.level"][-1][0] < int_falls < int_rises < d2_lights
    assert d2_lights - int_falls == approx(7 * 90e-6, abs=150e-6)  # Seven bytes on the bus.


def test_firmware_sees_that_no_chip_answers(tmp_path):
    firmware = altered_firmware(tmp_path, "CHIP_ADDRESS 0x32", "CHIP_ADDRESS 0x33")
    changes = changes_in_run(tmp_path, firmware)
    assert len([level for _, level in changes["SCL"] if level == 1]) == 9  # Only the address.
    assert changes["D1.level"] == changes["TRIG"] == []


def test_the_wiring_outlasts_a_reset_by_the_watchdog(tmp_path):
    firmware = altered_firmware(tmp_path, "int main(void) {", '''
        #include <avr/wdt.h>
        int main(void) {
            if (!(MCUSR & _BV(WDRF))) {
                DDRD |= EN_PIN;
                wdt_enable(WDTO_15MS);
                for (;;) {}
            }
            MCUSR = 0;
            wdt_disable();''')
    changes = changes_in_run(tmp_path, firmware)
    assert [level for _, level in changes["EN"]] == [0, 1, 0, 1]
    assert changes["D1.level"][-1][0] < changes["D2.level"][0][0]


def test_a_warning_is_printed_and_fails_the_run(tmp_path):
    result = avr_board(altered_firmware(tmp_path, "MISC, 0x59", "MISC, 0x58"), "0.5")
    assert result.returncode == 1
    assert "warning[no-clock]" in result.stderr


@pytest.mark.parametrize("arguments, message", [
    ([], "Usage"),
    ([FIRMWARE, "soon"], "Usage"),
    ([FIRMWARE, "-1"], "Usage"),
    ([SOURCE, "1"], "ELF file"),
    ([os.environ["AVR_BOARD"], "1"], "ELF file"),
    ([FIRMWARE, "1", "light.png"], "light.png"),
])
def test_bad_arguments_are_refused(arguments, message):
    result = avr_board(*arguments)
    assert result.returncode == 2
    assert message in result.stderr
