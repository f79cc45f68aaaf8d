// Linux's drivers run on real boards, so whatever they expect of a chip, the model must do.

#include <gmock/gmock.h>

#include <cmath>

#include "kernel.hpp"

namespace ledemu::test {
namespace {

using namespace std::chrono_literals;
using testing::IsEmpty;

/// Pairs of a tick and the level that begins there.
using Waveform = std::vector<std::pair<long, int>>;

/// Level 200 for 8 x 512 ticks, three steps down of 4 x 16, dark for 8 x 512, and again.
struct Pattern {
    std::string hex;
    long period;

    // Setting the level takes 16 ticks, and a ramp changes it as each step begins.
    Waveform expected() const {
        return {{0, 200}, {4112, 199}, {4176, 198}, {4240, 197}, {4304, 0}, {period, 200}};
    }
};

// After tick 4304 come the set, the wait and go to start. Nine-LED chips then map again.
const Pattern three_led_pattern{"40c848000482400048000000", 4304 + 16 + 4096 + 16};

Pattern nine_led_pattern(const std::string& mapping) {
    return {mapping + "40c850000903400050000000", 4304 + 16 + 4096 + 16 + 16};
}

struct Subject {
    std::string chip;
    uint8_t address;
    std::vector<std::string> outputs;  ///< By Linux's channel number.
    double duty_at_128;                ///< Linux chooses the logarithmic curve on two chips.
};

const std::vector<std::string> nine_leds{"D1", "D2", "D3", "D4", "D5", "D6", "D7", "D8", "D9"};
const Subject lp5521{"lp5521", 0x32, {"R", "G", "B"}, 25};
const Subject lp5562{"lp5562", 0x30, {"R", "G", "B", "W"}, 25};
const Subject lp5523{"lp5523", 0x32, nine_leds, 100.0 * 128 / 255};
const Subject lp55231{"lp55231", 0x32, nine_leds, lp5523.duty_at_128};
const Subject lp8501{"lp8501", 0x32, nine_leds, lp5523.duty_at_128};

using Variant = std::tuple<const Subject*, bool, bool>;

class Linux : public testing::TestWithParam<Variant> {
protected:
    void SetUp() override {
        if (!Kernel::has_drivers()) GTEST_SKIP() << "configure with -DLEDEMU_LINUX_DRIVERS=ON";
        ASSERT_EQ(kernel.probe(), 0);
    }

    void TearDown() override {
        EXPECT_THAT(kernel.errors, IsEmpty());
        board.finish();
        for (const Warning& warning : board.warnings()) {
            ADD_FAILURE() << "a false alarm, " << warning.code << ": " << warning.message;
        }
    }

    std::vector<std::string> lit() {
        std::vector<std::string> names;
        for (const std::string& output : subject.outputs) {
            if (board.signal(output + ".current_ma") > 0) names.push_back(output);
        }
        return names;
    }

    void expect_pattern(const std::string& output, const Pattern& pattern) {
        const std::string level = output + ".level";
        ASSERT_TRUE(board.advance_until(level + " 0", 1s));
        ASSERT_TRUE(board.advance_until(level + " 200", 1s));
        EXPECT_GT(board.signal(output + ".current_ma"), 0);
        const auto start = board.now();
        Waveform seen;
        do {
            seen.emplace_back(std::lround((board.now() - start) / 1.0s * 32768),
                              static_cast<int>(board.signal(level)));
        } while (seen.size() < pattern.expected().size() && board.advance_to_change(level, 1s));
        EXPECT_EQ(seen, pattern.expected()) << output;
    }

    void expect_lasting_darkness() {
        EXPECT_THAT(lit(), IsEmpty());
        for (const std::string& output : subject.outputs) {
            EXPECT_FALSE(board.advance_to_change(output + ".current_ma", 1s)) << output;
        }
    }

    const Subject& subject = *std::get<0>(GetParam());
    Kernel kernel{{.chip = subject.chip,
                   .address = subject.address,
                   .led_count = static_cast<int>(subject.outputs.size()),
                   .external_clock = std::get<1>(GetParam()),
                   .sleeps_longest = std::get<2>(GetParam())}};
    Board& board = kernel.board;
};

using EveryDriver = Linux;
using Lp5523Driver = Linux;
using Lp5521Driver = Linux;
using Lp5562Driver = Linux;

TEST_P(EveryDriver, SetsEachLedsBrightnessAndCurrent) {
    expect_lasting_darkness();
    for (int channel = 0; channel < std::ssize(subject.outputs); ++channel) {
        const std::string& output = subject.outputs[channel];
        kernel.set_brightness(channel, 255);
        board.advance(1ms);
        EXPECT_THAT(lit(), testing::ElementsAre(output));
        EXPECT_NEAR(board.signal(output + ".current_ma"), Kernel::led_current / 10.0, 0.001);

        kernel.write("channel" + std::to_string(channel) + "/led_current", "100");
        kernel.set_brightness(channel, 128);
        EXPECT_NEAR(board.signal(output + ".duty_pct"), subject.duty_at_128, 0.1);
        EXPECT_NEAR(board.signal(output + ".current_ma"), subject.duty_at_128 / 10, 0.01);
        kernel.set_brightness(channel, 0);
    }
}

TEST_P(EveryDriver, RunsAPatternStopsItAndRunsItAgain) {
    const Pattern pattern =
        subject.outputs == nine_leds ? nine_led_pattern("9d01") : three_led_pattern;
    for (int round = 0; round < 2; ++round) {
        kernel.load_firmware(1, pattern.hex);
        if (subject.chip == "lp5562") kernel.write("engine_mux", "RGB");
        kernel.write("run_engine", "1");
        expect_pattern(subject.outputs.front(), pattern);
        EXPECT_THAT(lit(), testing::ElementsAre(subject.outputs.front()));

        kernel.write("run_engine", "0");
        expect_lasting_darkness();
    }
    kernel.set_brightness(0, 7);
    EXPECT_EQ(board.signal(subject.outputs.front() + ".level"), 7);
}

TEST_P(EveryDriver, LeavesTheChipOffAndFindsItAgain) {
    kernel.set_brightness(0, 255);
    kernel.remove();
    expect_lasting_darkness();
    EXPECT_EQ(kernel.probe(), 0);
    expect_lasting_darkness();
}

TEST_P(EveryDriver, FindsNoChipAtAnotherAddress) {
    kernel.remove();
    ++kernel.platform.address;
    EXPECT_EQ(kernel.probe(), -ENXIO);
    EXPECT_THAT(std::exchange(kernel.errors, {}),
                testing::ElementsAre(testing::HasSubstr("detection")));
}

TEST_P(Lp5523Driver, SelfTestPassesAndFindsAnOpenAndAShortedLed) {
    EXPECT_EQ(kernel.read("selftest"), "OK\n");
    board.set_input("D2", "open");
    board.set_input("D5", "short");
    EXPECT_EQ(kernel.read("selftest"), "LED 1 FAIL\nLED 4 FAIL\n");
    board.set_input("D2", "3V");
    board.set_input("D5", "3V");
    board.set_input("D7", "short");
    board.set_input("D9", "open");
    EXPECT_EQ(kernel.read("selftest"), "LED 6 FAIL\nLED 8 FAIL\n");
}

TEST_P(Lp5523Driver, SelfTestFailsIfTheExternalClockIsGone) {
    board.set_input("CLK", "none");
    board.advance(1ms);
    EXPECT_EQ(kernel.read("selftest"), kernel.platform.external_clock ? "FAIL\n" : "OK\n");
}

// 9d80 maps the row that the driver's start-up programs chose while it probed.
TEST_P(Lp5523Driver, RunsThreeEnginesOnTheirOwnLeds) {
    const Pattern pattern = nine_led_pattern("9d80");
    const std::array rows{"100000000", "001100000", "000000001"};
    for (int engine = 1; engine <= 3; ++engine) {
        const std::string stem = "engine" + std::to_string(engine);
        kernel.write(stem + "_mode", "load");
        kernel.write(stem + "_load", pattern.hex);
        kernel.write(stem + "_leds", rows[engine - 1]);
        kernel.write(stem + "_mode", "run");
    }
    for (const char* output : {"D1", "D3", "D4", "D9"}) expect_pattern(output, pattern);
    EXPECT_FALSE(board.advance_to_change("D2.level", 1s));
}

TEST_P(Lp5523Driver, DimsThroughAMasterFader) {
    kernel.write("master_fader2", "51");
    kernel.write("master_fader_leds", "020000000");
    kernel.set_brightness(0, 255);
    kernel.set_brightness(1, 255);
    EXPECT_EQ(kernel.read("master_fader_leds"), "020000000\n");
    EXPECT_EQ(board.signal("D1.duty_pct"), 100);
    EXPECT_NEAR(board.signal("D2.duty_pct"), 20, 0.1);
}

TEST_P(Lp5521Driver, PassesItsSelfTestAndRunsThreeEngines) {
    EXPECT_EQ(kernel.read("selftest"), "OK\n");
    for (const std::string stem : {"engine1", "engine2", "engine3"}) {
        kernel.write(stem + "_mode", "load");
        kernel.write(stem + "_load", three_led_pattern.hex);
        kernel.write(stem + "_mode", "run");
    }
    for (const std::string& output : subject.outputs) expect_pattern(output, three_led_pattern);
}

TEST_P(Lp5562Driver, RunsThreeEnginesOnFourLeds) {
    for (int engine = 1; engine <= 3; ++engine) kernel.load_firmware(engine, three_led_pattern.hex);
    kernel.write("engine_mux", "RGB");
    kernel.write("engine_mux", "W");
    kernel.write("run_engine", "1");
    for (const std::string& output : subject.outputs) expect_pattern(output, three_led_pattern);
}

template <typename... Subjects>
auto variants_of(const Subjects&... subjects) {
    return testing::Combine(testing::Values(&subjects...), testing::Bool(), testing::Bool());
}

std::string variant_name(const testing::TestParamInfo<Variant>& variant) {
    const auto [subject, external_clock, sleeps_longest] = variant.param;
    return subject->chip + (external_clock ? "_external" : "_internal") +
           (sleeps_longest ? "_slow" : "_quick");
}

INSTANTIATE_TEST_SUITE_P(Linux, EveryDriver, variants_of(lp5521, lp5523, lp55231, lp5562, lp8501),
                         variant_name);
INSTANTIATE_TEST_SUITE_P(Linux, Lp5523Driver, variants_of(lp5523, lp55231), variant_name);
INSTANTIATE_TEST_SUITE_P(Linux, Lp5521Driver, variants_of(lp5521), variant_name);
INSTANTIATE_TEST_SUITE_P(Linux, Lp5562Driver, variants_of(lp5562), variant_name);

}  // namespace
}  // namespace ledemu::test
