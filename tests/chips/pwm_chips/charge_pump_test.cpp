// The charge pump, and the headroom that an LED needs.

#include "bench.hpp"

namespace ledemu::test {
namespace {

constexpr double millivolt = 0.001;

/// One LED of 3 V at 17.5 mA on VOUT.
class Pump : public Bench {
protected:
    void light_with(int mode) {
        rig.set(led("vf"), "3");
        enable(rig, config::internal_clock | mode);
        light();
    }

    std::string gain() { return rig.label("supply.gain"); }

    /// Dips the supply so that the pump goes to 1.5x, then raises it to `vdd`. Returns the
    /// milliseconds after which the pump is back in 1x, or -1.
    double return_to_1x_ms(double vdd) {
        rig.set("vdd", "2.9");
        EXPECT_EQ(gain(), "1.5x");
        rig.record("supply.gain");
        rig.set("vdd", std::to_string(vdd));
        const Time raised = rig.board().now();
        rig.wait(seconds(1));
        const std::vector<Change> changes = rig.exact_changes("supply.gain");
        return changes.size() == 1 ? to_seconds((changes[0].time - raised) * 1000) : -1;
    }
};
INSTANTIATE_ON(Pump, on::charge_pump);

TEST_P(Pump, OffLeavesTheLedDark) {
    light_with(0);
    EXPECT_EQ(gain(), "off");
    EXPECT_EQ(rig["supply.vout_v"], 0);
    EXPECT_EQ(rig[led("duty_pct")], 100);
    EXPECT_EQ(rig[led("current_ma")], 0);
    EXPECT_EQ(rig.finish(), Texts{"charge-pump-off"});
}

TEST_P(Pump, BypassHasOneOhm) {
    light_with(config::pump_1x);
    EXPECT_NEAR(rig["supply.vout_v"], 3.6 - 0.0175, millivolt);
    EXPECT_EQ(rig[led("current_ma")], 17.5);
    rig.set("vdd", "2.9");
    EXPECT_EQ(gain(), "1x");
    EXPECT_EQ(rig[led("current_ma")], 0);
    EXPECT_EQ(rig.finish(), Texts{"no-headroom"});
}

TEST_P(Pump, BoostRegulatesTo4Point5VoltsBehindThreeAndAHalfOhms) {
    light_with(config::pump_1_5x);
    EXPECT_EQ(rig["supply.vout_v"], sheet().is(on::lp5521) ? 4.55 : 4.5);
    rig.set("vdd", "2.8");
    EXPECT_NEAR(rig["supply.vout_v"], 1.5 * 2.8 - 3.5 * 0.0175, millivolt);
    EXPECT_EQ(rig[led("current_ma")], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Pump, IsOffInStandbyAndInBypassInPowerSave) {
    light_with(config::pump_1_5x | config::power_save);
    EXPECT_EQ(gain(), "1.5x");
    light(0);
    EXPECT_EQ(gain(), "1x");
    EXPECT_EQ(rig["supply.vout_v"], 3.6);
    rig.write(enable_register, 0);
    EXPECT_EQ(gain(), "off");
}

TEST_P(Pump, AutomaticBoostsOnlyWhenTheLedIsShortOfCurrent) {
    light_with(config::pump_automatic);
    rig.set("vdd", "3.1");
    EXPECT_EQ(gain(), "1x");
    rig.set("vdd", "3.05");
    EXPECT_EQ(gain(), "1.5x");
    EXPECT_EQ(rig[led("current_ma")], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Pump, AutomaticReturnsAfter5MillisecondsWith400MillivoltsToSpare) {
    light_with(config::pump_automatic);
    EXPECT_EQ(return_to_1x_ms(3.39), -1);
    EXPECT_EQ(return_to_1x_ms(3.41), 5);
}

TEST_P(Pump, AutomaticReturnsAfter50MillisecondsOfDarkness) {
    rig.set("vdd", "3");
    light_with(config::pump_automatic);
    light(0);
    rig.wait(microseconds(49'900));
    EXPECT_EQ(gain(), "1.5x");
    rig.wait(microseconds(100));
    EXPECT_EQ(gain(), "1x");
}

TEST_P(Pump, OpenLedDrawsNothingAndMakesItBoost) {
    light_with(config::pump_automatic);
    rig.set(led("vf"), "open");
    EXPECT_EQ(rig[led("current_ma")], 0);
    EXPECT_EQ(gain(), "1.5x");
    rig.set(led("vf"), "short");
    EXPECT_EQ(rig[led("current_ma")], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

class GainControl : public Pump {};
INSTANTIATE_ON(GainControl, on::nine_leds);

TEST_P(GainControl, ThresholdIs400To100Millivolts) {
    light_with(config::pump_automatic);
    for (const auto& [bits, volts] :
         {std::pair{0x00, 0.4}, {0x40, 0.3}, {0x80, 0.2}, {0xC0, 0.1}}) {
        rig.write(0x76, bits);
        EXPECT_EQ(return_to_1x_ms(3 + volts - 0.01), -1) << volts;
        EXPECT_EQ(return_to_1x_ms(3 + volts + 0.01), 5) << volts;
    }
}

TEST_P(GainControl, TimerIs5To50MillisecondsOrInfinite) {
    light_with(config::pump_automatic);
    for (const auto& [bits, ms] : {std::pair{0x00, 5}, {0x08, 10}, {0x10, 50}, {0x18, -1}}) {
        rig.write(0x76, bits | 0x04);
        EXPECT_EQ(return_to_1x_ms(4), ms);

        // The LP55231's intervals need FORCE_1x.
        rig.write(0x76, bits);
        EXPECT_EQ(return_to_1x_ms(4), sheet().is(on::lp5523x) ? std::min(ms, 5) : ms);
    }
    configure(rig, config::usual | config::power_save);
    light(0);
    light();
    EXPECT_EQ(gain(), "1x");
}

TEST_P(GainControl, Force1xNeedsHeadroomButNotTheThreshold) {
    light_with(config::pump_automatic);
    rig.write(0x76, 0x0C);
    EXPECT_EQ(return_to_1x_ms(3.05), -1);
    EXPECT_EQ(return_to_1x_ms(3.1), 10);
}

TEST_P(GainControl, AdaptiveThresholdGrowsWithTheLoadOnTheLp55231) {
    light_with(config::pump_automatic);
    for (int address = 0x17; address <= 0x1B; ++address) rig.write(address, 255);
    rig.write(0x76, 0x20);
    EXPECT_EQ(return_to_1x_ms(3.5), sheet().is(on::lp8501) ? 5 : -1);
    EXPECT_EQ(return_to_1x_ms(3.51), 5);
}

TEST_P(GainControl, D7ToD9NeitherLoadThePumpNorNeedIt) {
    enable(rig, config::internal_clock);
    for (const int number : {7, 8, 9}) {
        rig.write(0x15 + number, 255);
        EXPECT_EQ(rig['D' + std::to_string(number) + ".current_ma"], 17.5);
    }
    configure(rig, config::usual);
    rig.set("D7.vf", "3.7");
    EXPECT_EQ(rig["D7.current_ma"], 0);
    EXPECT_EQ(gain(), "1x");
    EXPECT_EQ(rig["supply.vout_v"], 3.6);
}

// Each source is a resistor of Vsat / 15.75 mA, so 1.5 × 2.7 − 6 × I × 3.5 Ω = 3.6 + I × R.
TEST_P(GainControl, HeavyLoadPullsVoutDownUntilTheLedsShareWhatIsLeft) {
    rig.set("vdd", "2.7");
    enable(rig);
    for (int output = 0; output < 6; ++output) {
        rig.set('D' + std::to_string(output + 1), "3.6");
        rig.write(0x26 + output, 255);
        rig.write(0x16 + output, 255);
    }
    const double source_ohms = (sheet().is(on::lp8501) ? 60 : 45) / 15.75;
    EXPECT_NEAR(rig["D6.current_ma"], 450 / (6 * 3.5 + source_ohms), 0.001);
    EXPECT_EQ(rig.finish(), Texts{"charge-pump-overload"});
}

class Headroom : public Bench {};
INSTANTIATE_ON(Headroom, on::three_engines);

TEST_P(Headroom, CurrentHasDroppedByATenthAtTheSaturationVoltage) {
    const std::string output = nine_leds() ? "D7" : std::string(sheet().leds[0]);
    constexpr int red_on_battery = 0x04;
    enable(rig, config::internal_clock | (nine_leds() ? 0 : red_on_battery));
    rig.write(nine_leds() ? 0x1C : 0x02, 255);
    rig.set(output, "3.5");
    EXPECT_EQ(rig[output + ".current_ma"], 17.5);
    const char* const others = sheet().is(on::lp5521) ? "3.55" : "3.54";
    rig.set(output, sheet().is(on::lp5523x) ? "3.555" : others);
    EXPECT_NEAR(rig[output + ".current_ma"], 15.75, 0.001);
    rig.set(output, "3.6");
    EXPECT_EQ(rig[output + ".current_ma"], 0);
    EXPECT_EQ(rig.finish(), Texts{"no-headroom"});
}

}  // namespace
}  // namespace ledemu::test
