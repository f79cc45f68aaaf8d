// Programs that other people wrote for real chips run cleanly, and take the times they state.

#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <set>

#include "programs/reader.hpp"
#include "tests/chips/rig/rig.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

using testing::DoubleNear;
using testing::Each;

constexpr std::int64_t one_second = ticks_per_second;

/// A stated time is met if it is within half a step of the slow prescaler.
constexpr double rounding = 1.0 / 128 + 0.002;

/// The file is in the folder of the rig's chip.
void load(Rig& rig, const std::string& name, const Texts& settings = {}) {
    const Program program =
        read_program(corpus_path(rig.info().name + '/' + name + ".hex"), rig.info());
    rig.load(program.words, program.starts, settings);
}

void run(Rig& rig, const std::string& name, const Texts& signals, std::int64_t last_tick) {
    load(rig, name);
    for (const std::string& signal : signals) rig.record(signal);
    rig.start();
    rig.run_to(last_tick);
}

std::vector<std::int64_t> ticks_with(const Samples& changes, double value) {
    std::vector<std::int64_t> ticks;
    for (const Sample& change : changes) {
        if (change.value == value) ticks.push_back(change.tick);
    }
    return ticks;
}

/// In seconds, each whole stretch for which the signal kept that value.
std::vector<double> stays_at(const Samples& changes, double value) {
    std::vector<double> stays;
    for (std::size_t index = 0; index + 1 < changes.size(); ++index) {
        if (changes[index].value != value) continue;
        stays.push_back(static_cast<double>(changes[index + 1].tick - changes[index].tick) /
                        one_second);
    }
    return stays;
}

void expect_stays(const Samples& changes, double value, double stated, double within = rounding) {
    const std::vector<double> stays = stays_at(changes, value);
    EXPECT_GE(stays.size(), 2) << "at " << value;
    EXPECT_THAT(stays, Each(DoubleNear(stated, within))) << "at " << value;
}

class Corpus : public testing::Test {
protected:
    void SetUp() override { SKIP_WITHOUT_CORPUS(); }
};

TEST_F(Corpus, EveryProgramRunsWithOnlyTheWarningsItDeserves) {
    const std::map<std::string, std::set<std::string>> deserved = {
        // These wait for a button or a second chip, and here there is neither.
        {"google-whirlwind-ping_pong1", {"waits-for-trigger"}},
        {"google-whirlwind-ping_pong2", {"waits-for-trigger"}},
        {"google-whirlwind-run_lights1", {"waits-for-trigger"}},
        {"google-whirlwind-run_lights2", {"waits-for-trigger"}},
        {"sparkfun-input-trigger", {"waits-for-trigger"}},
        {"sparkfun-interrupt", {"waits-for-trigger"}},
        {"sparkfun-output-trigger", {"waits-for-trigger"}},
        {"sparkfun-ratiometric", {"waits-for-trigger"}},
        // These are an assembler's test cases, never meant to light anything.
        {"asterix24-alu", {"no-led-mapped"}},
        {"asterix24-jump", {"no-led-mapped"}},
        {"asterix24-trigger", {"deadlock", "trigger-lost"}},
        // Its engine 1 triggers itself, while engine 2 waits for it.
        {"asterix24-test2", {"waits-for-trigger"}},
        // Its engines 1 and 2 both drive D1.
        {"asterix24-test1", {"led-conflict"}},
    };
    int programs = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator(corpus_path())) {
        const std::string chip = file.path().parent_path().filename();
        if (file.path().extension() != ".hex") continue;
        const std::string name = file.path().stem();
        Rig rig(chip);
        run(rig, name, {}, 60 * one_second);
        const Texts codes = rig.finish();
        EXPECT_EQ(std::set(codes.begin(), codes.end()),
                  deserved.contains(name) ? deserved.at(name) : std::set<std::string>())
            << name;
        ++programs;
    }
    EXPECT_GE(programs, 35);
}

TEST_F(Corpus, ScannerSweepsTheNineOutputs) {
    const Texts sweep = {"D1.level", "D2.level", "D7.level", "D3.level", "D4.level",
                         "D8.level", "D5.level", "D6.level", "D9.level"};
    constexpr int each = 2 * 255 * 48 + 3 * 16;
    Rig rig("lp55231");
    run(rig, "sparkfun-scanner", sweep, 9 * each);
    for (int place = 0; place < 9; ++place) {
        EXPECT_THAT(ticks_with(rig.changes(sweep[place]), 255),
                    testing::ElementsAre(32 + place * each + 254 * 48));
    }
}

TEST_F(Corpus, InParallelEngine2sPcReads0To7) {
    Rig rig("lp55231");
    run(rig, "sparkfun-parallel", {"engine2.pc"}, 20 * one_second);
    std::set<double> pcs;
    for (const Sample& change : rig.changes("engine2.pc")) pcs.insert(change.value);
    EXPECT_EQ(pcs, (std::set<double>{0, 1, 2, 3, 4, 5, 6, 7}));
    EXPECT_EQ(rig.read("ENG2_PROG_START_ADDR"), 4);
}

TEST_F(Corpus, OutputTriggerPulsesForAbout100MicrosecondsAndWaits) {
    Rig rig("lp55231");
    run(rig, "sparkfun-output-trigger", {"TRIG"}, 10 * one_second);
    constexpr int sent = 32 + 2 * (24 * 16 + 255 * 7 * 16) + 16;
    EXPECT_EQ(rig.changes("TRIG"), (Samples{{sent, 0}, {sent + 3, 1}}));
    EXPECT_EQ(rig.label("engine1.state"), "wait");
}

TEST_F(Corpus, InputTriggerFadesInOnOnePressAndOutOnTheNext) {
    Rig rig("lp55231");
    run(rig, "sparkfun-input-trigger", {}, one_second);
    for (const int level : {0, 250, 0}) {
        EXPECT_EQ(rig["D9.level"], level);
        rig.pulse("TRIG", "low", milliseconds(20));
        rig.wait(seconds(1));
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Corpus, InterruptComesAfterOneFadeInAndOut) {
    Rig rig("lp55231");
    run(rig, "sparkfun-interrupt", {"INT"}, 40);
    rig.pulse("TRIG", "low", microseconds(100));
    rig.run_to(3 * one_second);
    EXPECT_EQ(rig.changes("INT"), (Samples{{48 + 2 * 255 * 7 * 16 + 24 * 16 + 32, 0}}));
}

TEST_F(Corpus, RatiometricPeaksAtThePwmRegisters) {
    const std::vector<Byte> peaks = {0xFF, 0x80, 0x80, 0xFF, 0x40, 0x80, 0x40, 0x40, 0xFF};
    Rig rig("lp55231");
    load(rig, "sparkfun-ratiometric", {"0x02=0x01", "0x03=0xFF"});
    for (int led = 0; led < 9; ++led) rig.write(0x16 + led, peaks[led]);
    rig.start();
    rig.run_to(32 + 24 * 16 + 255 * 7 * 16);
    for (int led = 0; led < 9; ++led) {
        EXPECT_NEAR(rig["D" + std::to_string(led + 1) + ".duty_pct"], peaks[led] / 2.55, 0.02);
        EXPECT_EQ(rig.read(0x16 + led), peaks[led]);
    }
}

// The "0.1 s" ramp became 255 steps of 16 ticks.
TEST_F(Corpus, RunLightsLoopsThreeTimesWithCount2) {
    constexpr int ramp = 255 * 16;
    constexpr int body = 2 * ramp + 32;
    constexpr int period = 3 * body + 48;
    Rig rig("lp55231");
    run(rig, "google-gale-run_lights1", {"D1.level", "D2.level", "D3.level"}, 2 * period);
    for (int led = 0; led < 3; ++led) {
        const int peak = 64 + led * body + ramp - 16;
        EXPECT_THAT(ticks_with(rig.changes("D" + std::to_string(led + 1) + ".level"), 255),
                    testing::ElementsAre(peak, peak + period));
    }
}

TEST_F(Corpus, PingPongSpendsHalfItsTimeOnEachColour) {
    Rig rig("lp55231");
    run(rig, "google-gale-ping_pong1", {"D1.level"}, 10 * one_second);
    const std::vector<std::int64_t> ticks = ticks_with(rig.changes("D1.level"), 160);
    constexpr int half = 12 * 16 + 6 * (6 * 512 + 16);
    ASSERT_GE(ticks.size(), 3);
    EXPECT_EQ(ticks[2] - ticks[1], 2 * half + 16);
    EXPECT_NEAR(stays_at(rig.changes("D1.level"), 160).back() * one_second / (2 * half + 16), 0.5,
                0.01);
}

class Whirlwind : public Corpus {
protected:
    void run_both(const std::string& name, const std::string& signal) {
        for (const int chip : {0, 1}) {
            load(rig.use(chip), "google-whirlwind-" + name + std::to_string(chip + 1));
            rig.record(signal);
        }
        rig.use(0).start();
        rig.wait(milliseconds(2));
        rig.use(1).start();
        rig.run_to(20 * one_second);
        EXPECT_EQ(rig.finish(), Texts{});
    }

    Rig rig{std::array<std::string_view, 2>{"lp55231", "lp55231"}};
};

TEST_F(Whirlwind, PingPongKeepsTwoChipsInStep) {
    run_both("ping_pong", "D2.level");
    const Samples first = rig.changes("a.D2.level");
    const Samples other = rig.changes("b.D2.level");
    ASSERT_GT(first.size(), 20);
    ASSERT_NEAR(first.size(), other.size(), 1);
    for (std::size_t index = 0; index < std::min(first.size(), other.size()); ++index) {
        EXPECT_NEAR(first[index].tick, other[index].tick, 128);
    }
    EXPECT_NEAR(stays_at(first, 0x18).back() / stays_at(first, 0x50).back(), 1, 0.01);
}

TEST_F(Whirlwind, RunLightsPassesFromChipToChip) {
    run_both("run_lights", "D1.level");
    const std::vector<std::int64_t> first = ticks_with(rig.changes("a.D1.level"), 255);
    const std::vector<std::int64_t> other = ticks_with(rig.changes("b.D1.level"), 255);
    constexpr int three_leds = 3 * (2 * 255 * 16 + 32);
    ASSERT_GE(first.size(), 10);
    ASSERT_GE(other.size(), 10);
    for (int lap = 0; lap < 9; ++lap) {
        EXPECT_NEAR(other[lap] - first[lap], three_leds, 100);
        EXPECT_NEAR(first[lap + 1] - other[lap], three_leds, 100);
    }
}

TEST_F(Corpus, BlinkDevIsOnFor300MillisecondsAndOffFor1100) {
    Rig rig("lp5562");
    run(rig, "google-blink_dev1", {"R.level", "B.level"}, 10 * one_second);
    expect_stays(rig.changes("R.level"), 0x62, 0.3);
    expect_stays(rig.changes("R.level"), 0, 1.1);
    expect_stays(rig.changes("B.level"), 0xEA, 0.3);
}

TEST_F(Corpus, BlinkInvalidIsRedThenYellowFor600MillisecondsEach) {
    Rig rig("lp5562");
    run(rig, "google-blink_invalid1", {"R.level", "G.level"}, 10 * one_second);
    EXPECT_EQ(rig.changes("R.level"), (Samples{{16, 255}}));
    const Samples green = rig.changes("G.level");
    ASSERT_FALSE(green.empty());
    expect_stays(green, green[0].value, 0.6);
    expect_stays(green, 0, 0.6);
}

TEST_F(Corpus, BlinkRunsOnceMoreThanItsCountsAndInterrupts) {
    const Texts leds = {"B.level", "G.level", "R.level"};
    Rig rig("lp5562");
    run(rig, "sizigi-blink", leds, 10 * one_second);
    for (int engine = 0; engine < 3; ++engine) {
        const Samples changes = rig.changes(leds[engine]);
        EXPECT_EQ(ticks_with(changes, 255).size(), 4 + engine + 1);
        expect_stays(changes, 255, 0.2);
        expect_stays(changes, 0, 0.5);
    }
    EXPECT_EQ(rig.read("STATUS"), 0b111);
}

TEST_F(Corpus, BreathingDelaysEachColourBy400Milliseconds) {
    Rig rig("lp5562");
    run(rig, "sizigi-breathing", {"B.level", "G.level", "R.level"}, one_second);
    const auto onset = [&](const char* led) {
        return static_cast<double>(rig.changes(led).at(0).tick) / one_second;
    };
    EXPECT_NEAR(onset("G.level") - onset("B.level"), 0.4, rounding);
    EXPECT_NEAR(onset("R.level") - onset("B.level"), 0.8, rounding);
}

TEST_F(Corpus, TouchPadsQuickPulsesPauseUnder2500MillisecondsAndLongOnesMore) {
    for (const std::string kind : {"quick", "quickshort", "long", "longshort"}) {
        Rig rig("lm8502");
        run(rig, "touchpad-pulse_" + kind, {"D1.level"}, 20 * one_second);
        const std::vector<double> pauses = stays_at(rig.changes("D1.level"), 0);
        ASSERT_GE(pauses.size(), 2) << kind;
        EXPECT_EQ(pauses.back() < 2.5, kind.starts_with("quick")) << kind;

        // Engine 2 has ramped down with an empty row, which is no mistake.
        EXPECT_EQ(rig.label("engine2.state"), "ended");
        EXPECT_EQ(rig.finish(), Texts{});
    }
}

}  // namespace
}  // namespace ledemu::test
