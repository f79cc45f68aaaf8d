// The modes of operation, and what the chip draws in each.

#include "bench.hpp"

namespace ledemu::test {
namespace {

class Power : public Bench {};
INSTANTIATE_ON(Power, on::three_engines);

TEST_P(Power, StartUpTakes500MicrosecondsAndKeepsTheLedsDark) {
    configure(rig, config::usual);
    if (!nine_leds()) rig.write(mode_register, 0x3F);
    EXPECT_EQ(state(), "standby");
    rig.record("power.state");
    rig.write(enable_register, chip_en);
    light();
    EXPECT_EQ(state(), "startup");
    EXPECT_EQ(rig[led("current_ma")], 0);
    rig.wait(microseconds(500));
    EXPECT_EQ(state(), "normal");
    EXPECT_EQ(stay_us(rig, "power.state"), 500);
    EXPECT_EQ(rig[led("current_ma")], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Power, StandbyDarkensTheLedsAndKeepsTheRegisters) {
    enable(rig);
    light();
    rig.write(enable_register, 0);
    EXPECT_EQ(state(), "standby");
    EXPECT_EQ(rig[led("current_ma")], 0);
    rig.wait(milliseconds(1));
    rig.write(enable_register, chip_en);
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig[led("current_ma")], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Power, EnablePinLowIsStandbyWithoutABus) {
    enable(rig);
    light();
    rig.set("EN", "0");
    EXPECT_EQ(state(), "standby");
    EXPECT_EQ(rig[led("current_ma")], 0);
    EXPECT_EQ(rig.write(sheet().first_level, 1), BusResult::address_refused);

    // Only the LP5562's datasheet has the pin clear CHIP_EN.
    rig.set("EN", "1");
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig.read(enable_register), nine_leds() ? chip_en : 0);
    EXPECT_EQ(state(), nine_leds() ? "normal" : "standby");
    EXPECT_EQ(rig.read(sheet().first_level), 255);
}

TEST_P(Power, HostMustWaitAfterTheEnablePinRises) {
    const Time delay = microseconds(nine_leds() ? 500 : 1000);
    for (const Time wait : {delay, delay - microseconds(50)}) {
        EXPECT_EQ(rig.warnings(), Texts{});
        rig.pulse("EN", "0", milliseconds(1));
        rig.wait(wait);
        EXPECT_EQ(rig.read(mode_register), 0);
    }
    EXPECT_EQ(rig.warnings(), Texts{"write-too-soon"});
}

TEST_P(Power, SupplyBelowOneAndAHalfVoltsResetsTheChip) {
    enable(rig);
    light();
    rig.set("vdd", "1.5");
    EXPECT_EQ(rig.read(sheet().first_level), 255);
    rig.set("vdd", "1.49");
    EXPECT_EQ(state(), "reset");
    EXPECT_EQ(rig.write(enable_register, chip_en), BusResult::address_refused);

    rig.set("vdd", nine_leds() ? "1.499" : "1.89");
    EXPECT_EQ(state(), "reset");
    rig.set("vdd", nine_leds() ? "1.5" : "1.9");
    EXPECT_EQ(state(), "standby");
    EXPECT_EQ(rig.read(enable_register), 0);
    EXPECT_EQ(rig.read(sheet().first_level), 0);
}

TEST_P(Power, SupplyIsSpecifiedFrom2Point7To5Point5Volts) {
    rig.set("vdd", "2");
    rig.wait(host_done);
    rig.set("vdd", "2.7");
    enable(rig);
    rig.wait(host_done);
    rig.set("vdd", "5.5");
    EXPECT_EQ(rig.warnings(), Texts{});
    rig.set("vdd", "5.6");
    EXPECT_EQ(rig.warnings(), Texts{"input-out-of-range"});
}

TEST_P(Power, ThermalShutdownHoldsStartUpFrom150DegreesUntilBelow130) {
    enable(rig);
    light();
    for (const auto& [celsius, expected] : {std::pair{"149", "normal"},
                                            {"150", "startup"},
                                            {"130", "startup"},
                                            {"129", "normal"},
                                            {"149", "normal"}}) {
        rig.set("temperature", celsius);
        rig.wait(milliseconds(1));
        EXPECT_EQ(state(), expected) << celsius;
        EXPECT_EQ(rig[led("current_ma")], state() == "normal" ? 17.5 : 0);
    }
    EXPECT_EQ(rig.finish(), Texts{"thermal-shutdown"});
}

TEST_P(Power, CoolingDownIsFollowedByAWholeStartUp) {
    enable(rig);
    rig.pulse("temperature", "150", seconds(1));
    rig.wait(microseconds(499));
    EXPECT_EQ(state(), "startup");
    rig.wait(microseconds(2));
    EXPECT_EQ(state(), "normal");
}

TEST_P(Power, LossOfTheSupplyForgetsAShutdown) {
    enable(rig);
    rig.set("temperature", "150");
    rig.set("temperature", "140");
    rig.pulse("vdd", "0", milliseconds(1));
    enable(rig);
    EXPECT_EQ(state(), "normal");
}

TEST_P(Power, InterruptedStartUpBeginsAfresh) {
    rig.write(enable_register, chip_en);
    rig.write(enable_register, 0);
    rig.record("power.state");
    rig.write(enable_register, chip_en);
    EXPECT_EQ(supply_ma(), nine_leds() ? 0.6 : 0.25);
    rig.wait(milliseconds(1));
    EXPECT_EQ(stay_us(rig, "power.state"), 500);
}

TEST_P(Power, EnginesKeepTheirPlaceThroughAShutdown) {
    rig.start(for_led("set_pwm 1; wait 512ticks; set_pwm 2; end"));
    rig.run_to(100);
    rig.pulse("temperature", "160", seconds(1));
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig[led()], 1);
    rig.wait(milliseconds(40));
    EXPECT_EQ(rig[led()], 2);
}

TEST_P(Power, StandbyCurrentDependsOnTheEnablePinAndTheClock) {
    const double without_clock = sheet().is(on::lp8501) ? 0.0007 : 0.001;
    EXPECT_EQ(supply_ma(), sheet().is(on::lp5562) ? 0.002 : without_clock);
    rig.set("CLK", "32768Hz");
    EXPECT_EQ(supply_ma(), sheet().is(on::lp5562) ? 0.0024 : 0.0014);
    rig.set("EN", "0");
    EXPECT_EQ(supply_ma(), 0.0002);
    rig.set("vdd", "0");
    EXPECT_EQ(supply_ma(), 0);
}

class NineLedPower : public Bench {};
INSTANTIATE_ON(NineLedPower, on::nine_leds);

TEST_P(NineLedPower, IdleCurrentDependsOnThePump) {
    enable(rig, config::internal_clock);
    EXPECT_EQ(supply_ma(), 0.6);
    configure(rig, config::pump_1x);
    EXPECT_EQ(supply_ma(), 0.8);
    configure(rig, config::pump_1_5x);
    EXPECT_EQ(supply_ma(), 1.8);
}

TEST_P(NineLedPower, LedsAddTheirMeanCurrentTimesThePumpsGain) {
    enable(rig, config::pump_1x);
    light(51);
    rig.write(0x1C, 255);  // D7 is on VDD.
    EXPECT_NEAR(supply_ma(), 0.8 + 3.5 + 17.5, 1e-9);
    configure(rig, config::pump_1_5x);
    EXPECT_NEAR(supply_ma(), 1.8 + 1.5 * 3.5 + 17.5, 1e-9);
}

TEST_P(NineLedPower, PwmPowerSaveDrawsLittleBetweenPulses) {
    const int pwm_power_save = sheet().is(on::lp8501) ? 0x80 : 0x04;
    rig.set("CLK", "32768Hz");
    enable(rig, config::pump_1x | pwm_power_save);
    rig.write(0x1E, 51);
    EXPECT_NEAR(supply_ma(), 3.5 + 0.2 * 0.8 + 0.8 * 0.05, 1e-9);
    light(51);
    EXPECT_NEAR(supply_ma(), 7 + 0.2 * 0.8 + 0.8 * 0.2, 1e-9);
    configure(rig, config::pump_1x | pwm_power_save | config::internal_clock);
    EXPECT_NEAR(supply_ma(), 7 + 0.2 * 0.8 + 0.8 * 0.6, 1e-9);
    EXPECT_EQ(rig["D1.current_ma"], 3.5);
}

TEST(Lp5521, IdleCurrentDependsOnThePumpAndTheDrivers) {
    Rig rig("lp5521");
    enable(rig, config::internal_clock);
    EXPECT_EQ(rig["supply.current_ma"], 0.25);
    configure(rig, config::internal_clock | config::pump_1_5x);
    EXPECT_EQ(rig["supply.current_ma"], 1.5);
    configure(rig, config::internal_clock | config::pump_1x);
    EXPECT_EQ(rig["supply.current_ma"], 0.7);
    rig.write("R_PWM", 255);
    EXPECT_NEAR(rig["supply.current_ma"], 1.2 + 17.5, 1e-9);
}

}  // namespace
}  // namespace ledemu::test
