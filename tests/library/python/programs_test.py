"""Programs, scenarios, traces and pictures."""

import html
import json
from xml.etree import ElementTree

import ledemu
import pytest

# Each set_pwm and the start take 16 ticks, and each wait 16384.
BLINK = """
.ENGINE1
    set_pwm 255
    wait 500ms
    set_pwm 0
    wait 500ms
    start
"""
TICK = 1 / 32768
PERIOD_TICKS = 3 * 16 + 2 * 16384


@pytest.fixture
def blinking():
    with ledemu.Board.from_program("lp5562", BLINK) as board:
        yield board


def test_assembles_and_disassembles():
    image = ledemu.assemble("lp5562", BLINK)
    assert image.text.startswith("40 FF 60 00 40 00 60 00")
    source = ledemu.disassemble("lp5562", image)
    assert "set_pwm" in source.text
    assert ledemu.assemble("lp5562", source).data == image.data


def test_a_mistake_is_named_with_its_place(tmp_path):
    path = tmp_path / "bad.src"
    path.write_text(".ENGINE1\n    set_pwm 256\n")
    for use in ledemu.assemble, ledemu.check, ledemu.Board.from_program:
        with pytest.raises(ledemu.Error, match="bad.src:2"):
            use("lp5562", path)


def test_compiles_a_pattern():
    pattern = "track W\nblink 200 250ms 750ms\n"
    program = ledemu.compile("lp5562", pattern)
    assert "# Line 2: blink 200 250ms 750ms" in program.text
    assert program.report["led_map"] == 0x40
    assert program.report["period_s"] == pytest.approx(1, abs=0.01)
    assert set(program.report) == set(ledemu.CompileReport.__annotations__)
    for source in program, pattern:
        with ledemu.Board.from_program("lp5562", source) as board:
            board.advance("100ms")
            assert board["W.level"] == 200


def test_compile_takes_the_commands_options():
    table = "time_s,R.level\n0,255\n0.1001,0\n1,0\n"
    program = ledemu.compile("lp5521", table, "linux", once=True, time_tolerance=0.02,
                             value_tolerance=0)
    assert program.text.startswith("engine1_load=40ff")
    report = program.report
    assert (report["repeats"], report["time_tolerance_s"], report["value_tolerance"]) == (
        False, 0.02, 0)
    with pytest.raises(ledemu.Error, match="it fits with --time-tolerance 1ms"):
        ledemu.compile("lp5521", table, time_tolerance=0)


def test_check_gives_the_commands_report(command, examples):
    assert ledemu.check("lp5562", BLINK)["period_ticks"] == PERIOD_TICKS
    path = examples / "scanner.src"
    assert ledemu.check("lp55231", path) == json.loads(
        command("check", "--chip", "lp55231", path, "--json"))
    assert ledemu.check_text("lp55231", str(path)) == command("check", "--chip", "lp55231", path)


def test_loads_linuxs_strings(board):
    board.load(None, options="engine1=9d8040ff leds1=010000000")
    assert board.advance_until("D2.level 255")
    assert not board.advance_until("D1.level 255", limit="1s")


def test_steps_through_a_program(blinking):
    while blinking.engine(1).pc != 2:
        assert blinking.step()
    engine = blinking.engine(1)
    assert (engine.instruction.split(), engine.source_line) == (["set_pwm", "0"], 5)


def test_skips_a_year(blinking):
    periods = 31_000_000
    blinking.skip_to(periods * PERIOD_TICKS * TICK + 0.25)
    assert blinking["B.level"] == 255
    blinking.advance_to(blinking.now + 0.5)
    assert blinking["B.level"] == 0


def test_runs_a_scenario(examples):
    board = ledemu.Board.from_scenario(examples / "first_light.scenario")
    board.run_scenario()
    assert "D1.current_ma" in board.output[0]
    assert "D1" in board.summary()


def test_a_scenario_in_memory_fails_like_an_assertion():
    board = ledemu.Board.from_scenario(
        "chip lp5562\nload blink.src\nwait 100ms\nexpect B.level 255\nexpect R.level 255\n",
        files={"blink.src": BLINK})
    with pytest.raises(AssertionError, match=":5"):
        board.run_scenario()


def test_a_trace_is_a_list_of_changes(blinking):
    with blinking.trace("b.level,R.level") as trace:
        blinking.advance("1.25s")
    blinking.advance("1s")

    assert list(trace) == ["B.level", "R.level"]
    assert trace["R.level"] == [(0, 0)]
    assert trace.values_of("B.level") == [255, 0, 255]
    on, off, on_again = trace.times_of("B.level")
    assert off - on == pytest.approx((16384 + 16) * TICK)
    assert on_again - on == pytest.approx(PERIOD_TICKS * TICK)
    assert [trace.at("B.level", time) for time in (on, "250ms", off)] == [255, 255, 0]


@pytest.mark.parametrize("signals", ["*", "vdd", "a.*.level", "D?.level,INT", "engine1.*", "EN"])
def test_a_trace_has_the_signals_that_a_file_has(tmp_path, signals):
    with ledemu.Board("lp55231 as a", "lp5562 as b", "lm8502", "lp5520") as board:
        board.start_trace(tmp_path / "out.csv", signals)
        trace = board.trace(signals)
    assert list(trace) == (tmp_path / "out.csv").read_text().splitlines()[0].split(",")[2:]


def test_watches_signals(blinking):
    seen = []
    stop = blinking.watch("B.level", lambda name, _time, value: seen.append((name, value)))
    blinking.advance(0.75)
    stop()
    blinking.advance(1)
    assert seen == [("B.level", 255), ("B.level", 0)]


def test_a_trace_file_is_the_commands(tmp_path, command, examples):
    with ledemu.Board.from_program("lp55231", examples / "scanner.src") as board:
        board.start_trace(tmp_path / "out.csv")
        board.advance("3.5s")
    assert (tmp_path / "out.csv").read_text() == command(
        "run", "--chip", "lp55231", examples / "scanner.src", "--time", "3.5s", "--csv", "-")


def test_jupyter_gets_a_plot(blinking):
    blinking.set_picture_option("title", "<b> & co")
    picture = blinking.picture("2s")
    assert blinking.now == 2
    assert "<b> & co" in ElementTree.fromstring(picture._repr_svg_()).itertext()
    assert picture._repr_html_() is None


def test_jupyter_gets_a_page_in_a_frame(blinking):
    with blinking.picture(format="html") as page:
        blinking.advance(1)
    assert html.unescape(page._repr_html_().split('"')[1]) == page.text
    assert "<script" in page.text


def test_a_picture_outlasts_its_board(blinking):
    picture = blinking.picture(signals="engine1.pc")
    blinking.advance(1)
    blinking.close()
    assert "engine1.pc" in picture.text
