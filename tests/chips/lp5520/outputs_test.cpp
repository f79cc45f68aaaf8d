// Manual mode, the pulses, sequential mode and the boost converter.

#include <cmath>

#include "bench.hpp"

namespace ledemu::test {
namespace {

using ::testing::DoubleNear;
using ::testing::Pointwise;

constexpr double cycle_us = 1e6 / 1220;

/// The edges of a recorded signal in microseconds from `origin`.
std::vector<double> edges_us(Lp5520& chip, std::string_view signal, Time origin) {
    std::vector<double> times;
    for (const Change& change : chip.exact_changes(signal)) {
        times.push_back(to_seconds(change.time - origin) * 1e6);
    }
    return times;
}

TEST(Lp5520Manual, CurrentIsTheCodeTimes235Microamps) {
    Lp5520 chip;
    chip.manual();
    for (const auto& [code, milliamps] :
         {std::pair{0, 0.0}, {1, 0.235}, {2, 0.47}, {0x55, 19.975}, {255, 59.925}}) {
        chip.write(0x02, code);
        EXPECT_EQ(chip["G.level"], code);
        EXPECT_EQ(chip["G.current_ma"], milliamps);
        EXPECT_EQ(chip["B.current_ma"], 19.975);
    }
}

TEST(Lp5520Manual, EachOutputHasItsOwnCurrentRegister) {
    Lp5520 chip;
    chip.manual();
    chip.write(0x01, {10, 20, 200});
    EXPECT_EQ(chip["R.current_ma"], 2.35);
    EXPECT_EQ(chip["G.current_ma"], 4.7);
    EXPECT_EQ(chip["B.current_ma"], 47);
}

TEST(Lp5520Manual, EachOutputHasItsBitAndIgnoresTheInternalPwm) {
    Lp5520 chip;
    chip.manual();
    chip.write(0x04, 0x08);
    chip.write(0x0A, {0, 0, 0});
    for (int enables = 0; enables < 8; ++enables) {
        chip.write(0x00, 0x20 | enables);
        EXPECT_EQ(chip["R.duty_pct"], 100 * (enables & 1));
        EXPECT_EQ(chip["G.duty_pct"], 100 * (enables >> 1 & 1));
        EXPECT_EQ(chip["B.duty_pct"], 100 * (enables >> 2));
    }
}

TEST(Lp5520Manual, ThePwmPinsSwitchTheirOutputs) {
    Lp5520 chip;
    chip.manual();
    chip.record("G.pwm");
    const Time start = chip.board().now();
    chip.set("PWMR", "0");
    chip.set("PWMG", "1kHz 20%");
    chip.wait(microseconds(1500));
    EXPECT_EQ(chip["R.current_ma"], 0);
    EXPECT_EQ(chip["G.current_ma"], 3.995);
    EXPECT_EQ(chip["B.current_ma"], 19.975);
    EXPECT_THAT(edges_us(chip, "G.pwm", start), Pointwise(DoubleNear(1e-6), {200, 1000, 1200}));
}

TEST(Lp5520Pwm, ThePinsGateAutomaticModeToo) {
    Lp5520 chip;
    chip.automatic();
    chip.write(0x04, 0x0E);
    chip.set("PWMR", "0");
    chip.set("PWMG", "100Hz 50%");
    EXPECT_EQ(chip["R.duty_pct"], 0);
    EXPECT_NEAR(chip["G.duty_pct"], 25, 0.01);
}

TEST(Lp5520Pwm, RedBeginsTheCycleGreenIsCentredAndBlueEndsIt) {
    for (const auto& [rgb_control, hertz] : {std::pair{0x0F, 1220.0}, {0x1F, 19520.0}}) {
        Lp5520 chip;
        for (const char* signal : {"R.pwm", "G.pwm", "B.pwm"}) chip.record(signal);
        chip.write(0x00, rgb_control);
        chip.write(0x04, 0x0D);
        chip.write(0x06, 0x07);
        const Time start = chip.written() + milliseconds(30);
        const double cycle = 1e6 / hertz;
        const double width = cycle * 1024 / 4095;
        chip.board().run_until(start + nanoseconds(std::lround(cycle * 1010)));

        const auto near = DoubleNear(0.002);
        EXPECT_THAT(edges_us(chip, "R.pwm", start), Pointwise(near, {0.0, width, cycle}));
        EXPECT_THAT(edges_us(chip, "G.pwm", start),
                    Pointwise(near, {(cycle - width) / 2, (cycle + width) / 2}));
        EXPECT_THAT(edges_us(chip, "B.pwm", start), Pointwise(near, {cycle - width, cycle}));
    }
}

TEST(Lp5520Pwm, FastModeDropsPulsesRatherThanGoBelow200Ns) {
    Lp5520 chip;
    chip.record("G.pwm");
    chip.write(0x0B, 12);  // 4095 x 12/128 x 1/128 is 3 counts.
    chip.write(0x00, 0x1F);
    chip.write(0x04, 0x08);
    chip.write(0x06, 0x07);
    const Time start = chip.written() + milliseconds(30);
    chip.board().run_until(start + microseconds(819));
    const std::vector<double> edges = edges_us(chip, "G.pwm", start);
    ASSERT_EQ(edges.size(), 6);
    for (const int pulse : {0, 2, 4}) EXPECT_NEAR(edges[pulse + 1] - edges[pulse], 0.2, 0.001);
}

// A correction of 4 n at the lowest brightness is n counts. Pulses are counted over ten cycles.
TEST(Lp5520Pwm, FastModeHasUpTo16PulsesThatAddUpToTheCount) {
    for (const char* signal : {"R.pwm", "G.pwm", "B.pwm"}) {
        for (const int count : {1, 15, 16, 17, 63}) {
            SCOPED_TRACE(signal + std::to_string(count));
            Lp5520 chip;
            chip.record(signal);
            chip.write(0x0A, std::vector<Byte>(3, 4 * count));
            chip.write(0x00, 0x1F);
            chip.write(0x04, 0x08);
            chip.write(0x06, 0x07);
            const Time start = chip.written() + milliseconds(30);
            chip.board().run_until(start + microseconds(8200));
            std::vector<double> edges = edges_us(chip, signal, start);
            std::erase_if(edges, [](double edge) { return edge > 10 * cycle_us + 0.001; });

            const std::size_t pulses = edges.size() / 2;
            ASSERT_EQ(pulses, 10 * std::min(count, 16));
            double high = 0;
            for (std::size_t pulse = 0; pulse < pulses; ++pulse) {
                high += edges[2 * pulse + 1] - edges[2 * pulse];
            }
            EXPECT_NEAR(high, 10 * cycle_us * count / 4095, 0.01);
        }
    }
}

TEST(Lp5520Sequential, PulsesKeepTheirPlacesAndSimultaneousTriggersShareABurst) {
    Lp5520 chip;
    for (const char* pin : {"PWMG", "PWMB"}) chip.set(pin, "0");
    chip.power_up(0x4F);
    chip.write(0x04, 0x0E);
    for (const char* signal : {"G.pwm", "B.pwm"}) chip.record(signal);
    const Time start = chip.board().now();
    for (const char* pin : {"PWMG", "PWMB"}) chip.set(pin, "1");
    chip.rest();

    const double quarter = cycle_us / 4;
    const auto near = DoubleNear(0.2);
    EXPECT_THAT(edges_us(chip, "G.pwm", start),
                Pointwise(near, {quarter, 3 * quarter, 5 * quarter, 7 * quarter}));
    EXPECT_THAT(edges_us(chip, "B.pwm", start),
                Pointwise(near, {2 * quarter, 4 * quarter, 6 * quarter, 8 * quarter}));
    EXPECT_THAT(chip.finish(), IsEmpty());
}

TEST(Lp5520Sequential, ATriggerGivesItsOutputTwoThreeOrFourPulses) {
    for (const auto& [rgb_control, pulses] : {std::pair{0x4F, 2}, {0x8F, 3}, {0xCF, 4}}) {
        Lp5520 chip;
        chip.set("PWMR", "0");
        chip.power_up(rgb_control);
        chip.write(0x04, 0x0E);
        chip.record("R.pwm");
        const Time start = chip.board().now();
        chip.pulse("PWMR", "1", microseconds(1));
        EXPECT_NEAR(chip["R.duty_pct"], 50, 0.02);
        EXPECT_EQ(chip["G.duty_pct"], 0);
        chip.rest();

        std::vector<double> expected;
        for (int pulse = 0; pulse < pulses; ++pulse) {
            expected.push_back(pulse * cycle_us);
            expected.push_back((pulse + 2048.0 / 4095) * cycle_us);
        }
        EXPECT_THAT(edges_us(chip, "R.pwm", start), Pointwise(DoubleNear(0.002), expected));
        EXPECT_EQ(chip.label("rgb.mode"), "sequential");
        EXPECT_THAT(chip.finish(), IsEmpty());
    }
}

TEST(Lp5520Sequential, AWaveTriggersEveryFrameAndFastPwmKeepsTheTiming) {
    Lp5520 chip;
    chip.set("PWMB", "0");
    chip.power_up(0x5F);
    chip.record("B.duty_pct");
    const Time start = chip.board().now();
    chip.set("PWMB", "200Hz 10%");
    chip.wait(milliseconds(9));
    EXPECT_THAT(edges_us(chip, "B.duty_pct", start),
                Pointwise(DoubleNear(0.001), {0.0, 2 * cycle_us, 5000.0, 5000 + 2 * cycle_us}));
}

// Two cycles take 1639 us, or 1708 us on an oscillator that is 4 % slow.
TEST(Lp5520Sequential, ATriggerThatComesTooSoonClipsTheOutputBefore) {
    for (const auto& [error, warnings] :
         {std::pair{"0", Texts{}}, {"-4", Texts{"input-out-of-range"}}}) {
        Lp5520 chip;
        for (const char* pin : {"PWMR", "PWMG"}) chip.set(pin, "0");
        chip.set("osc_error", error);
        chip.power_up(0x4F);
        chip.pulse("PWMR", "1", microseconds(1650));
        chip.set("PWMG", "1");
        EXPECT_EQ(chip["R.duty_pct"], 0);
        EXPECT_EQ(chip["G.duty_pct"], 100);
        EXPECT_EQ(chip.warnings(), warnings);
    }
}

TEST(Lp5520Sequential, WarnsOfATriggerBelow1Us) {
    Lp5520 chip;
    for (const char* pin : {"PWMR", "PWMG"}) chip.set(pin, "0");
    chip.power_up(0x4F);
    chip.pulse("PWMR", "1", nanoseconds(999));
    EXPECT_THAT(chip.warnings(), ElementsAre("input-out-of-range"));
    chip.rest();
    chip.set("PWMG", "100Hz 0.009%");
    ASSERT_EQ(chip.warnings(), Texts(2, "input-out-of-range"));
    EXPECT_THAT(chip.diagnostics()[1].message, HasSubstr("PWMG lasts 900 ns"));
}

TEST(Lp5520Boost, FixedVoltageIsTheRegisterWithin5To20) {
    Lp5520 chip;
    chip.manual();
    chip.write(0x06, 0x03);
    EXPECT_EQ(chip.label("boost.mode"), "fixed");
    for (int code = 0; code < 32; ++code) {
        chip.write(0x05, code);
        EXPECT_EQ(chip["supply.vout_v"], std::clamp(code, 5, 20));
    }
}

TEST(Lp5520Boost, AdaptsToTheHighestEnabledString) {
    struct Row {
        int enables, red_code;
        std::string_view green_volts;
        double lowest, highest;
    };
    for (const Row& row : {Row{0x07, 127, "12", 12.85, 13.35},
                           {0x07, 128, "12", 13.0, 13.5},
                           {0x05, 85, "12", 8.85, 9.35},
                           {0x02, 85, "3", 5, 5},
                           {0x07, 85, "open", 20, 20}}) {
        Lp5520 chip;
        chip.set("R.vf", "8");
        chip.set("G.vf", row.green_volts);
        chip.write(0x01, row.red_code);
        chip.power_up(row.enables);
        EXPECT_DOUBLE_EQ(chip["supply.vout_v"], (row.lowest + row.highest) / 2);
        EXPECT_THAT(chip.finish(), IsEmpty());
    }
}

TEST(Lp5520Boost, ASinkLosesATenthOf60MaAt550Mv) {
    Lp5520 chip;
    chip.manual();
    chip.write(0x01, 255);
    chip.write(0x05, {12, 0x03});
    chip.set("R.vf", "11.45");
    chip.rest();
    EXPECT_EQ(chip["R.current_ma"], 54);
    EXPECT_THAT(chip.warnings(), IsEmpty());
    chip.set("R.vf", "12");
    EXPECT_EQ(chip["R.current_ma"], 0);
    EXPECT_THAT(chip.finish(), ElementsAre("no-headroom"));
}

TEST(Lp5520Boost, CannotReachAStringAbove20V) {
    Lp5520 chip;
    chip.set("B.vf", "20.5");
    chip.manual();
    EXPECT_EQ(chip["B.current_ma"], 0);
    ASSERT_THAT(chip.warnings(), ElementsAre("no-headroom"));
    EXPECT_THAT(chip.diagnostics()[0].message, HasSubstr("fewer LEDs"));
}

TEST(Lp5520Boost, Carries70MaAt20VFrom2Point9ButNotAllThatTheSinksCanTake) {
    Lp5520 chip;
    chip.set("vdd", "2.9");
    chip.manual();
    chip.write(0x01, {100, 100, 100, 0x0F, 20, 0x03});
    chip.rest();
    EXPECT_THAT(chip.warnings(), IsEmpty());
    chip.write(0x01, {255, 255, 255});
    chip.rest();
    EXPECT_THAT(chip.warnings(), ElementsAre("current-limit"));
}

TEST(Lp5520Supply, DrawsTheTypicalCurrents) {
    struct Row {
        int rgb_control, control;
        double milliamps;
        bool skipping;
    };
    constexpr double per_load_milliamp = 5 / 3.6 / 0.85;
    for (const Row& row : {Row{0x00, 0x00, 0.0017, false},
                           {0x00, 0x01, 0.9, false},
                           {0x00, 0x03, 1.4, true},
                           {0x00, 0x0B, 1.4 + per_load_milliamp, false},
                           {0x01, 0x0B, 1.4 + 19.975 * per_load_milliamp, false}}) {
        Lp5520 chip;
        chip.write(0x00, row.rgb_control);
        chip.write(0x06, row.control);
        chip.wait(milliseconds(31));
        EXPECT_NEAR(chip["supply.current_ma"], row.milliamps, 0.0001);
        EXPECT_EQ(chip["boost.skipping"] != 0, row.skipping);
    }
}

// 5.5 V less the diode's 0.4 V is above the lowest setting.
TEST(Lp5520Supply, ABatteryAboveTheSetVoltageFeedsTheLedsDirectly) {
    Lp5520 chip;
    chip.set("vdd", "5.5");
    chip.power_up(0x01);
    chip.write("CONTROL.VOUT_AUTO", 0);
    EXPECT_EQ(chip["supply.vout_v"], 5.1);
    EXPECT_NEAR(chip["supply.current_ma"], 1.4 + 19.975, 0.0001);
}

}  // namespace
}  // namespace ledemu::test
