// What counts as a difference, with an emulated board in place of the real one.

#include <gmock/gmock.h>

#include "emulated_port.hpp"
#include "simulation/scenario/parser.hpp"
#include "tests/helpers/files.hpp"
#include "tools/device/playable.hpp"
#include "tools/device/result_table.hpp"
#include "tools/device/scenario_paths.hpp"

namespace ledemu::test {
namespace {

using device::Finding;
using device::TrialResult;
using testing::HasSubstr;

// D1 goes up by one level every 32 ticks for 249 ms, and engine 1 then interrupts.
constexpr std::string_view slow_rise = "mux_sel 1\nramp 8160ticks, 255\nend i\n";

TrialResult play_on(EmulatedPort& port, const std::string& lines,
                    std::string_view program = slow_rise, double tolerance = 0.07) {
    const auto reader = [&](const std::string&, std::uint64_t) { return std::string(program); };
    const std::string text = "chip " + port.placement.info->name + '\n' + lines;
    return device::hold_trial({"t.scenario", "", parse_scenario(text, "t.scenario", reader)},
                              {&port}, {.tolerance = tolerance});
}

std::string findings_of(const TrialResult& result) {
    std::string text;
    for (const Finding& finding : result.findings) text += finding.to_string() + '\n';
    return text;
}

const std::string polling =
    "load p.src\nrepeat 30\nwait 10ms\nread D1_PWM\nread STATUS\nread ENGINE1_PC\nend\n";

TEST(DeviceJudge, AnOscillatorWithinTheToleranceExplainsLiveValuesAndInterrupts) {
    for (const char* error : {"-7%", "-4%", "2.3%", "7%"}) {
        EmulatedPort port("lp55231", error);
        const TrialResult result = play_on(port, polling);
        EXPECT_EQ(findings_of(result), "") << error;
        EXPECT_GT(result.counts.explained, 10) << error;
    }
}

TEST(DeviceJudge, OneOutsideItDoesNot) {
    for (const char* error : {"-10%", "10%"}) {
        EmulatedPort port("lp55231", error);
        const TrialResult result = play_on(port, polling);
        EXPECT_EQ(result.worst, Finding::Kind::difference) << error;
        EXPECT_THAT(findings_of(result), HasSubstr("t.scenario:5: difference: lp55231 at "));
        EXPECT_THAT(findings_of(result), HasSubstr("D1_PWM (0x16) read"));
    }
    EmulatedPort port("lp55231", "4%");
    EXPECT_TRUE(play_on(port, polling, slow_rise, 0.01).failed());
}

TEST(DeviceJudge, AHostThatIsLateCausesNoDifference) {
    for (const Time jitter : {microseconds(300), milliseconds(3), milliseconds(40)}) {
        EmulatedPort port("lp55231", "-7%");
        port.jitter = jitter;
        EXPECT_EQ(findings_of(play_on(port, polling)), "");
    }
}

// Halt freezes a triangle of 16 ticks a step, at a level that lies between those of the first runs.
TEST(DeviceJudge, TimingExplainsAValueThatAWriteFroze) {
    const std::string lines =
        "load p.src\nwait 1s\nwrite ENGINE_CNTRL2 0x30\nwait 50ms\nread D1_PWM\nread D1_PWM\n";
    const std::string_view triangle =
        "mux_sel 1\nloop: ramp 3200ticks, 200\nramp 3200ticks, -200\nbranch 0, loop\n";
    for (const char* error : {"-6.9%", "-2.1%", "0.4%", "3.3%", "6.1%"}) {
        EmulatedPort port("lp55231", error);
        const TrialResult result = play_on(port, lines, triangle);
        EXPECT_EQ(findings_of(result), "") << error;
        EXPECT_EQ(result.counts.explained, 2) << error;
    }
    EmulatedPort port("lp55231");
    port.tamper = [](Byte address, Byte& value) { value = address == 0x16 ? 201 : value; };
    EXPECT_EQ(play_on(port, lines.substr(0, lines.rfind("read")), triangle).finding_count, 1);
}

TEST(DeviceJudge, ADifferenceNamesBothValuesAndWhatTheLineExpects) {
    EmulatedPort port("lp55231");
    port.tamper = [](Byte address, Byte& value) { value ^= address == 0x26 ? 1 : 0; };
    const TrialResult result = play_on(port, "read 0x26 expect 0xAF\nread 0x27 expect 0xAF\n");
    EXPECT_EQ(result.finding_count, 1);
    EXPECT_THAT(findings_of(result), HasSubstr("D1_CURRENT_CONTROL (0x26) read 0xAE on the chip "
                                               "and 0xAF in the model; the line expects 0xAF"));
}

TEST(DeviceJudge, AnExpectationIsUnclearOnlyIfOtherTimingWouldMeetIt) {
    EmulatedPort port("lp55231", "4%");
    const TrialResult near = play_on(port, "load p.src\nwait 125ms\nread D1_PWM expect 128\n");
    EXPECT_EQ(near.worst, Finding::Kind::unclear);
    EXPECT_FALSE(near.failed());
    const TrialResult far = play_on(port, "load p.src\nwait 125ms\nread D1_PWM expect 100\n");
    EXPECT_EQ(far.worst, Finding::Kind::failure);
    EXPECT_TRUE(far.failed());
}

TEST(DeviceJudge, ExpectationsKeepTheirMasksAndFieldsAcrossThePiecesOfARead) {
    EmulatedPort port("lp55231");
    port.longest = 2;
    const TrialResult result = play_on(port,
                                       "write 0x26 1 2 3 4 5\n"
                                       "read 0x26 expect 1 2 3 0xF4 6 mask 255 255 255 15 255\n"
                                       "read MISC.EN_AUTO_INCR expect 1\n"
                                       "read MISC.CP_MODE expect 2\n");
    EXPECT_EQ(findings_of(result),
              "t.scenario:3:1: error: D5_CURRENT_CONTROL (0x2A) read 0x05 and the line expects "
              "0x06; the model fails there too\n"
              "t.scenario:5:1: error: MISC (0x36) read 0x40 and the line expects 0x10 under the "
              "mask 0x18; the model fails there too\n");
}

TEST(DeviceJudge, AChipThatStopsAnsweringEndsTheScenarioWithCauseAndCure) {
    EmulatedPort port("lp55231");
    port.tamper = [&](Byte address, Byte&) {
        const InputSetting off = parse_input_setting("EN=0", *port.placement.info);
        if (address == 0x26) port.board.set_input(0, off.input, off.stimulus);
    };
    const TrialResult result = play_on(port, "read 0x26\nwrite 0x27 1\nwrite 0x28 1\n");
    EXPECT_THAT(findings_of(result),
                HasSubstr("the model acknowledged the address 0x32 and the chip did not\n"
                          "t.scenario:3:1: error: the LP55231 at 0x32 does not acknowledge; check "
                          "its supply, that EN is high"));
    EXPECT_EQ(port.writes, 2);  // The reset and line 3.
}

TEST(DeviceJudge, NestedAndEmptyRepeatsPlayAsWritten) {
    EmulatedPort port("lp5562");
    play_on(port, "repeat 2\nrepeat 3\nwrite 5 1\nend\nrepeat 0\nwrite 6 1\nend\nwrite 7 1\nend\n");
    EXPECT_EQ(port.writes, 1 + 2 * (3 + 1));
}

TEST(DeviceJudge, TheTableKeepsAUsersTextAsText) {
    EmulatedPort port("lp5562");
    TrialResult result = play_on(port, "repeat 6\nread B_CURRENT expect 1\nend\n");
    result.title = "a|b <img> \x1b";
    const std::string table = format_results({&result, 1}, {&port.placement, 1}, port);
    EXPECT_THAT(table, HasSubstr(R"(| FAILS   | a\|b \<img\> \\x1B. Line 3: B_CURRENT (0x05))"));
    EXPECT_THAT(table, HasSubstr("And 2 more. |\n\nScenarios that agree: 0 of 1."));
}

/// Plays a chip's experiments, and returns how many there are.
int expect_experiments_to_agree(EmulatedPort& port) {
    int count = 0;
    for (const std::string& path :
         device::expand_folder(source_path("experiments/" + port.placement.info->name))) {
        const device::Trial trial{path, "", parse_scenario(contents_of(path), path)};
        const TrialResult result = device::hold_trial(trial, {&port}, {});
        EXPECT_EQ(findings_of(result), "");
        EXPECT_EQ(result.counts.explained, 0) << path;
        ++count;
    }
    return count;
}

TEST(Experiments, DependNeitherOnTheOscillatorNorOnTheHost) {
    for (const auto& [error, jitter] :
         {std::pair("-7%", Time()), {"7%", Time()}, {"3%", milliseconds(20)}}) {
        for (const auto& [chip, least] : {std::pair("lp55231", 15), {"lp5562", 8}}) {
            EmulatedPort port(chip, error);
            port.jitter = jitter;
            EXPECT_GE(expect_experiments_to_agree(port), least);
        }
    }
}

TEST(Experiments, TakeUnderAMinuteAndLittleCurrentOnASlowBus) {
    for (const char* chip : {"lp55231", "lp5562"}) {
        EmulatedPort port(chip);
        port.master.set_speed(hertz(100'000));
        double highest_ma = 0;
        port.tamper = [&](Byte, Byte&) {
            for (const std::string& output : port.placement.info->outputs) {
                const SignalId id = port.board.find_signal(0, output + ".current_ma").value();
                highest_ma =
                    std::max(highest_ma, signal_type::milliamps.to_number(port.board.read(id)));
            }
        };
        expect_experiments_to_agree(port);
        EXPECT_LT(port.now(), seconds(60));
        EXPECT_GT(highest_ma, 0);
        EXPECT_LE(highest_ma, 0.5);
    }
}

TEST(Experiments, AreEachLinkedFromTheAccuracyPage) {
    const std::string page = contents_of(source_path("docs/accuracy.md"));
    for (const char* chip : {"lp55231", "lp5562"}) {
        for (const std::string& path :
             device::expand_folder(source_path(std::string("experiments/") + chip))) {
            const std::string link = "(../" + path.substr(path.rfind("experiments/")) + ')';
            EXPECT_NE(page.find(link), std::string::npos) << link;
        }
    }
}

}  // namespace
}  // namespace ledemu::test
