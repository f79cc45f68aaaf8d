// `ledemu device`, always under `ledemu host` and on a bus number that no machine has.

#include <csignal>
#include <filesystem>
#include <list>
#include <thread>

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Device : public CommandTest {
protected:
    static Arguments hosted(const std::string& board, const Arguments& command) {
        Arguments arguments = arguments_of("host --bus 987654 " + board + " --");
        arguments.insert(arguments.begin(), ledemu_path());
        arguments.insert(arguments.end(), command.begin(), command.end());
        return arguments;
    }

    static Arguments device_command(const std::string& line) {
        Arguments arguments = arguments_of("device --bus 987654 " + line);
        arguments.insert(arguments.begin(), ledemu_path());
        return arguments;
    }

    /// `board` has the options of `host`, whose summary ends standard error.
    ProcessResult on(const std::string& board, const std::string& line) const {
        return run_process(hosted(board, device_command(line)), {.folder = folder.path()});
    }

    /// In the script, `device` has its bus and `get REGISTER` reads the chip at `address`.
    ProcessResult script(const std::string& board, const std::string& address,
                         const std::string& text) const {
        const std::string functions =
            "PATH=$PATH:/usr/sbin; device() { \"$0\" device --bus 987654 \"$@\"; }; "
            "get() { i2cget -y 987654 " +
            address + " $1; }; ";
        return run_process(hosted(board, {"sh", "-ec", functions + text, ledemu_path()}),
                           {.folder = folder.path()});
    }

    static void expect_silent_refusal(const ProcessResult& result, const std::string& cause) {
        expect_refusal(result, cause);
        EXPECT_THAT(result.err, HasSubstr("the command made no transfer"));
    }
};

TEST_F(Device, StartsAProgramThatPlaysOnAfterItOnEveryKindOfAdapter) {
    for (const std::string adapter : {"i2c", "smbus", "smbus-basic"}) {
        const ProcessResult result = on("--chip lp55231 --strict --run-on 2s --adapter " + adapter,
                                        "--chip lp55231 blink.hex");
        EXPECT_EQ(result.status, 0) << result.err;
        EXPECT_EQ(result.out, "Loaded, read back and started blink.hex on the LP55231 at 0x32\n");
        EXPECT_THAT(result.err, HasSubstr("D1      0 to 255"));
        EXPECT_THAT(result.err, HasSubstr("Engine 1: running"));
    }
}

TEST_F(Device, StartsAPatternOnTwoKindsOfChip) {
    folder.write("nine.pattern", "track D2\n  blink 200 100ms 100ms\n");
    folder.write("four.pattern", "track W\n  blink 99 100ms 100ms\n");
    const std::string chips = "--chip lp55231 --chip lp5562 ";
    const ProcessResult result =
        on(chips + "--strict --run-on 1s", chips + "nine.pattern four.pattern");
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.err, HasSubstr("0 to 200"));
    EXPECT_THAT(result.err, HasSubstr("0 to 99"));
}

TEST_F(Device, StopDarkensTheChipAndLeavesItsNeighbourAlone) {
    const ProcessResult result =
        script("--chip lp55231 --chip lp55231@0x33", "0x33",
               "device --chip lp55231 --chip lp55231@0x33 blink.hex --set 0x26=9 >/dev/null; "
               "device --chip lp55231 --stop; get 0; get 0x26; "
               "device --chip lp55231@0x33 --stop; get 0");
    EXPECT_EQ(result.out,
              "Stopped the LP55231 at 0x32\n0x60\n0x09\nStopped the LP55231 at 0x33\n0x00\n");
}

TEST_F(Device, MakesTheLaterWritesOfAScript) {
    folder.write("s.sh",
                 "#!/bin/sh\necho 10 > /sys/class/leds/lp5523:channel0/brightness\nsleep 0.05\n"
                 "echo 77 > /sys/class/leds/lp5523:channel0/brightness\n");
    const ProcessResult result =
        script("--chip lp5523", "0x32", "device --chip lp5523 s.sh; get 0x16");
    EXPECT_THAT(result.out, testing::EndsWith("\n0x4d\n")) << result.err;
}

TEST_F(Device, ReportsADifferenceAndSavesWhatReplayReads) {
    // The board has a clock on its pin, which the model is not told of.
    folder.write("t.scenario",
                 "# Is there a clock?\nchip lp55231\nwrite 0 0x40\nwait 2ms\nwrite MISC 0x42\n"
                 "write 0x26 1 2 3\nread 0x26 3\nread STATUS\n");
    for (const std::string adapter : {"i2c", "smbus", "smbus-basic"}) {
        const ProcessResult result = on("--chip lp55231 --input CLK=32768Hz --adapter " + adapter,
                                        "--chip lp55231 t.scenario --save out.csv");
        const std::string difference =
            "STATUS (0x3A) read 0x48 (EXT_CLK_USED=1) on the chip and 0x40 (EXT_CLK_USED=0)";
        EXPECT_EQ(result.status, 1);
        EXPECT_THAT(result.err, HasSubstr("t.scenario:8: difference: "));
        EXPECT_THAT(result.out, HasSubstr("D1_CURRENT_CONTROL (0x26) = 0x01 0x02"));
        EXPECT_THAT(result.out, HasSubstr("| DIFFERS  | Is there a clock?"));
        EXPECT_THAT(result.out, HasSubstr(difference));
        EXPECT_EQ(result.err.find("is split") != std::string::npos, adapter == "smbus-basic");

        const ProcessResult replayed = ledemu("replay --chip lp55231 out.csv");
        EXPECT_THAT(replayed.err, HasSubstr(difference));
        EXPECT_THAT(replayed.out, HasSubstr("Differences: 1"));
    }
    EXPECT_EQ(
        on("--chip lp55231 --input CLK=32768Hz", "--chip lp55231 --input CLK=32768Hz t.scenario")
            .status,
        0);
}

TEST_F(Device, TheExperimentsPassWithTheOscillatorFourPercentOff) {
    std::list<Process> runs;  // Side by side, since they mostly wait.
    for (const std::string chip : {"--chip lp55231@0x34", "--chip lp5562"}) {
        for (const std::string error : {" --input osc_error=4%", " --input osc_error=-4%"}) {
            runs.emplace_back(hosted(chip + error, device_command(chip + " --experiments")));
        }
    }
    for (Process& run : runs) {
        const ProcessResult result = run.wait();
        EXPECT_EQ(result.status, 0) << result.out;
        EXPECT_THAT(result.out, HasSubstr("| agrees  | The prescaler starts afresh"));
        EXPECT_THAT(result.out, Not(HasSubstr("unclear")));
        EXPECT_THAT(result.err, HasSubstr("Engine 1: disabled"));
    }
}

TEST_F(Device, NamesEachLineThatNeedsAPinOrASignalBeforeAnythingIsSent) {
    folder.write("good.scenario", "chip lp55231\nwrite 0 0x40\n");
    folder.write("t.scenario",
                 "chip lp55231\nwrite 0 0x40\nset EN 0\npulse TRIG low 1ms\nramp vdd 3 over 1s\n"
                 "wait until INT low\nexpect D1.level 0\nprint D1.level\nspi read 0\n");
    const ProcessResult result = on("--chip lp55231", "--chip lp55231 good.scenario t.scenario");
    expect_silent_refusal(result, "t.scenario:3:1: error: 'set EN 0' needs a pin");
    for (int line = 4; line <= 9; ++line) {
        EXPECT_THAT(result.err, HasSubstr("t.scenario:" + std::to_string(line) + ":1: error: "));
    }

    folder.write("signals.txt", "chip lp55231\nexpect D1.level 9\nread 0x26 expect 0xAF\n");
    const ProcessResult skipping =
        on("--chip lp55231", "--chip lp55231 signals.txt --skip-signals");
    EXPECT_EQ(skipping.status, 0);
    EXPECT_THAT(skipping.err, HasSubstr("signals.txt:2:1: 'expect D1.level 9' is skipped"));
}

TEST_F(Device, RefusesBeforeAnythingIsSent) {
    folder.write("t.scenario", "chip lp55231\n");
    folder.write("end.src", "end\n");
    for (const auto& [line, cause] : std::vector<std::pair<std::string, std::string>>{
             {"--chip lp55231", "give a program, scenarios, --experiments or --stop"},
             {"blink.hex", "name the chip with --chip"},
             {"--chip lp55231 blink.hex --stop", "a program goes with neither"},
             {"--chip lp55231 blink.hex t.scenario", "a program goes with neither"},
             {"--chip lp55231 blink.hex blink.hex", "one for each --chip"},
             {"--chip lp55231 t.scenario --set 0=1", "--set is for programs"},
             {"--chip lp55231 t.scenario --save t.scenario", "t.scenario"},
             {"--chip lp55231 t.scenario --osc-tolerance 80%", "expected 0% to 50%"},
             {"--chip lp5562 t.scenario", "give --chip lp55231@0x32"},
             {"--chip lp8501 --experiments", "no experiments for the LP8501"},
             {"--chip lm8502 end.src --set 0xB0=0x6B", "give --fire-flash"},
             {"--chip lp55231@0x33 --chip lp55231@0x35 --stop",
              "a kernel driver holds the address 0x35; release it with `echo 987654-0035"}}) {
        expect_silent_refusal(on("--chip lp55231 --busy 0x35", line), cause);
    }
    expect_silent_refusal(run_process(hosted("--chip lp55231", {ledemu_path(), "device", "--chip",
                                                                "lp55231", "--stop"})),
                          "name the bus with --bus");
}

TEST_F(Device, WritesNothingIfAnyChipIsAbsentOrAnother) {
    folder.write("old.csv", "kept");
    for (const auto& [chips, cause] : std::vector<std::pair<std::string, std::string>>{
             {"--chip lp55231 --chip lp55231@0x34", "the LP55231 at 0x34 does not acknowledge"},
             {"--chip lp55231 --chip lp55231@0x33", "look like those of an LP5562"}}) {
        const ProcessResult result =
            on("--chip lp55231 --chip lp5562@0x33 --list", chips + " blink.hex --save old.csv");
        expect_refusal(result, cause);
        EXPECT_THAT(result.err, Not(HasSubstr("  write ")));
        EXPECT_EQ(folder.read("old.csv"), "kept");
    }
}

TEST_F(Device, ASignalEndsAScenarioWithItsReportItsCaptureAndADarkChip) {
    folder.write("t.scenario", "chip lp55231\nload blink.hex\nread 0x26\nwait 1h\n");
    Process run(hosted("--chip lp55231", {"sh", "-c", "exec \"$@\" >out.txt", "sh", ledemu_path(),
                                          "device", "--bus", "987654", "--chip", "lp55231",
                                          "t.scenario", "--stop", "--save", "out.csv"}),
                {.folder = folder.path()});
    const auto is_waiting = [&] {
        return std::filesystem::exists(folder.path("out.txt")) && !folder.read("out.txt").empty();
    };
    for (int tries = 0; tries < 6000 && !is_waiting(); ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    run.send_signal(SIGTERM);
    const ProcessResult result = run.wait();
    EXPECT_EQ(result.status, 128 + SIGTERM);
    EXPECT_THAT(result.err, HasSubstr("Engine 1: disabled"));
    EXPECT_THAT(folder.read("out.txt"), HasSubstr("| interrupted"));
    EXPECT_EQ(ledemu("replay --chip lp55231 out.csv").status, 0);
}

}  // namespace
}  // namespace ledemu::test
