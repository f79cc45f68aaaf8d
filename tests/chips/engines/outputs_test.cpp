// From an engine's level to duty, current and edges.

#include <fmt/format.h>

#include "tests/chips/rig/datasheets.hpp"

namespace ledemu::test {
namespace {

class Outputs : public ChipTest {
protected:
    void show(int level, const Texts& settings = {}) {
        const char* const first = sheet().is(on::mapping_tables) ? "mux_sel 1" : "set_pwm 0";
        rig.start(fmt::format("{}; set_pwm {}; end", first, level), {0}, settings);
        rig.run_to(1000);
    }

    double duty_at(int level, const Texts& settings = {}) {
        show(level, settings);
        return rig[led("duty_pct")];
    }

    void expect_pwm(double hertz, double share) {
        rig.record(led("pwm"));
        rig.wait(seconds(1));
        std::vector<Change> edges = rig.exact_changes(led("pwm"));
        ASSERT_NEAR(edges.size(), 2 * hertz, 1);
        if (edges[0].value == 0) edges.erase(edges.begin());
        for (std::size_t rise = 0; rise + 2 < edges.size(); rise += 2) {
            ASSERT_NEAR(to_seconds(edges[rise + 2].time - edges[rise].time), 1 / hertz, 1e-9);
            ASSERT_NEAR(to_seconds(edges[rise + 1].time - edges[rise].time), share / hertz, 1e-8);
        }
    }
};
INSTANTIATE_ON(Outputs, on::three_engines);

TEST_P(Outputs, LinearDutyIsTheLevelOutOf255) {
    constexpr double half_a_12_bit_step = 100.0 / 4095 / 2;
    for (const int level : {1, 64, 128, 254}) {
        EXPECT_NEAR(duty_at(level), 100.0 * level / 255, half_a_12_bit_step);
    }
    EXPECT_EQ(duty_at(0), 0);
    EXPECT_EQ(duty_at(255), 100);
}

TEST_P(Outputs, MeanCurrentIsTheDutyOfTheSettingInTenthsOfAMilliamp) {
    show(255);
    EXPECT_EQ(rig[led("current_ma")], 17.5);
    rig.write(sheet().is(on::mapping_tables) ? 0x26 : 0x05, 255);
    EXPECT_EQ(rig[led("current_ma")], 25.5);
    show(51);
    EXPECT_EQ(rig[led("current_ma")], 5.1);
}

TEST_P(Outputs, SwitchAtTheChipsFrequency) {
    show(51);
    expect_pwm(sheet().is(on::mapping_tables) ? 312 : 256, 0.2);
}

TEST_P(Outputs, FullLevelDoesNotSwitch) {
    show(255);
    rig.record(led("pwm"));
    rig.wait(seconds(1));
    EXPECT_EQ(rig.changes(led("pwm")), Samples{});
    EXPECT_EQ(rig[led("pwm")], 1);
}

class NineLedOutputs : public Outputs {};
INSTANTIATE_ON(NineLedOutputs, on::nine_leds);

TEST_P(NineLedOutputs, LogarithmicDutyFollowsTheLp55231sFigure) {
    const Texts logarithmic = {"D1_CONTROL.LOG_EN=1"};
    EXPECT_NEAR(duty_at(1, logarithmic), 100.0 / 4095, 0.0001);
    EXPECT_NEAR(duty_at(64, logarithmic), 1.61, 0.25);
    EXPECT_NEAR(duty_at(128, logarithmic), 6.42, 0.25);
    EXPECT_NEAR(duty_at(192, logarithmic), 25.68, 0.25);
    EXPECT_NEAR(duty_at(224, logarithmic), 51.34, 0.26);
    EXPECT_EQ(duty_at(255, logarithmic), 100);
}

class RgbOutputs : public Outputs {};
INSTANTIATE_ON(RgbOutputs, on::private_memory);

TEST_P(RgbOutputs, LogarithmicDutyHasThreeSegments) {
    const Texts logarithmic = {"ENABLE.LOG_EN=1"};
    EXPECT_EQ(duty_at(64, logarithmic), 12.5);
    EXPECT_EQ(duty_at(128, logarithmic), 25);
    EXPECT_EQ(duty_at(160, logarithmic), 37.5);
    EXPECT_EQ(duty_at(192, logarithmic), 50);
    EXPECT_EQ(duty_at(255, logarithmic), 100);
}

TEST_P(RgbOutputs, PwmHfSwitchesAt558Hertz) {
    show(51, {"CONFIG.PWM_HF=1"});
    expect_pwm(558, 0.2);
}

}  // namespace
}  // namespace ledemu::test
