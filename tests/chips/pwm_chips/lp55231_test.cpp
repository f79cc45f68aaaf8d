// What the LP55231 and the LP5523 alone have.

#include "bench.hpp"

namespace ledemu::test {
namespace {

class Lp5523x : public Bench {
protected:
    Lp5523x() { enable(rig); }

    static std::string duty_of_output(int output) {
        return 'D' + std::to_string(output + 1) + ".duty_pct";
    }
    double duty() { return rig["D1.duty_pct"]; }
};
INSTANTIATE_ON(Lp5523x, on::lp5523x);

TEST_P(Lp5523x, EachOutputHasAnOnBit) {
    for (int output = 0; output < 9; ++output) rig.write(0x16 + output, 255);
    for (int on = 0; on < 9; ++on) {
        rig.write(0x04, Bytes{static_cast<Byte>(1 << on >> 8), static_cast<Byte>(1 << on)});
        for (int output = 0; output < 9; ++output) {
            EXPECT_EQ(rig[duty_of_output(output)], output == on ? 100 : 0);
        }
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Lp5523x, MappingOverridesTheOnBit) {
    rig.write(0x05, 0x00);
    rig.start({0x9D01, 0x40FF, 0x9D00, 0xC000});
    EXPECT_EQ(rig.at(16, "D1.duty_pct"), 100);
    EXPECT_EQ(rig.at(32, "D1.duty_pct"), 0);
}

TEST_P(Lp5523x, EachMasterFaderScalesItsOutputs) {
    for (int fader = 0; fader < 3; ++fader) {
        rig.write(0x16 + fader, 100);
        rig.write(0x06 + fader, (fader + 1) << 6);
        EXPECT_EQ(rig[duty_of_output(fader)], 0);
    }
    rig.write(0x48, Bytes{51, 102, 255});
    for (const auto& [output, level] : {std::pair{0, 20}, {1, 40}, {2, 100}}) {
        EXPECT_NEAR(rig[duty_of_output(output)], level / 2.55, duty_resolution);
    }
    EXPECT_EQ(rig["D1.level"], 100);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Lp5523x, FaderThatTheHostSetsTo0IsNoMistake) {
    rig.write(0x48, 0);
    rig.write(0x06, 0x40);
    light();
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Lp5523x, RatiometricEngineScalesEachPwmRegisterAndLeavesItAlone) {
    rig.load({0x9C04, 0x40FF, 0x4033, 0xC000, 0x0107});
    for (const int address : {0x16, 0x18, 0x1E}) rig.write(address, 200);
    rig.write(0x17, 100);
    rig.write(0x02, Bytes{0x01, 0x03});  // D3 is not ratiometric.
    rig.start();
    const auto levels_at = [&](int tick) {
        rig.run_to(tick);
        return std::vector{rig["D1.level"], rig["D2.level"], rig["D3.level"], rig["D9.level"]};
    };
    EXPECT_EQ(levels_at(16), (std::vector<double>{200, 100, 255, 200}));
    EXPECT_EQ(levels_at(32), (std::vector<double>{40, 20, 51, 40}));
    EXPECT_EQ(rig.read(0x16), 200);
    light(50);
    EXPECT_EQ(rig["D1.level"], 10);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Lp5523x, RatiometricOutputWithoutAnEngineFollowsItsRegister) {
    light(200);
    rig.write(0x03, 0x01);
    EXPECT_EQ(rig["D1.level"], 200);
    rig.start({0x9D01, 0x4033, 0x9D00, 0xC000});
    EXPECT_EQ(rig.at(100, "D1.level"), 40);
    light(100);
    EXPECT_EQ(rig["D1.level"], 100);
    rig.write(0x03, 0x00);
    EXPECT_EQ(rig["D1.level"], 100);
}

TEST_P(Lp5523x, OrderIsRatiometricFaderCurveCompensation) {
    light(240);
    rig.write(0x03, 0x01);
    rig.write(0x48, 204);
    rig.write(0x06, 0b01'1'10000);
    rig.start({0x9D01, 0x40AA, 0xC000});  // 240 × 2/3 × 4/5 is 128, which the curve makes 6.42 %.
    EXPECT_NEAR(rig.at(16, "D1.duty_pct"), 6.42 / 2, 0.05);
}

TEST_P(Lp5523x, VariableDCanBeTheLedTestResult) {
    rig.write(0x3C, 7);
    rig.write(0x41, 0xB1);
    rig.set("INT", "1.522");
    rig.start({0x9D01, 0x8463, 0xA001});  // set_pwm d, for ever
    EXPECT_EQ(rig.at(100, "D1.level"), 7);
    configure(rig, config::usual | 0x80);
    EXPECT_EQ(rig.at(200, "D1.level"), 100);
    rig.set("INT", "3.022");
    EXPECT_EQ(rig.at(400, "D1.level"), 150);
}

class Temperature : public Lp5523x {
protected:
    int reading() { return static_cast<std::int8_t>(rig.read(0x3F)); }
    bool measuring() { return (rig.read(0x3E) & 0x80) != 0; }

    int measure(int celsius, int control = 0x04) {
        rig.set("temperature", std::to_string(celsius));
        rig.write(0x3E, control);
        rig.wait(milliseconds(20));
        return reading();
    }

    int reading_after_change_to(int celsius) {
        rig.set("temperature", std::to_string(celsius));
        rig.wait(milliseconds(21));
        return reading();
    }
};
INSTANTIATE_ON(Temperature, on::lp5523x);

TEST_P(Temperature, DatasheetsExampleGives21Point4Percent) {
    light(230);  // 90 %
    rig.write(0x06, 0b01111);
    measure(-10);
    EXPECT_NEAR(duty(), 21.4, 0.05);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Temperature, SlopeIsASignAndTenthsOfAPercent) {
    light();
    measure(65);
    for (const auto& [bits, percent] : {std::pair{0b00000, 100},
                                        {0b10000, 50},
                                        {0b00001, 52},
                                        {0b01111, 80},
                                        {0b10001, 48},
                                        {0b11111, 20}}) {
        rig.write(0x06, bits);
        EXPECT_NEAR(duty(), percent, 2 * duty_resolution) << bits;
    }
}

TEST_P(Temperature, MeasurementTakes20Milliseconds) {
    rig.set("temperature", "40");
    rig.write(0x3E, 0x04);
    rig.wait(microseconds(19'750));
    EXPECT_TRUE(measuring());
    EXPECT_EQ(reading(), 25);
    rig.wait(microseconds(100));
    EXPECT_FALSE(measuring());
    EXPECT_EQ(reading(), 40);
}

TEST_P(Temperature, SensorReadsFromMinus41To89) {
    EXPECT_EQ(measure(-60), -41);
    EXPECT_EQ(measure(-1), -1);
    EXPECT_EQ(measure(120), 89);
    EXPECT_EQ(measure(30, 0x02), 89);  // CONTINUOUS_CONV alone measures nothing.
}

TEST_P(Temperature, SingleMeasurementIsRepeatedOnlyOnWakingAndStarting) {
    measure(30);
    EXPECT_EQ(reading_after_change_to(40), 30);
    configure(rig, config::usual | config::power_save);
    light();
    EXPECT_EQ(reading_after_change_to(50), 50);
    rig.pulse("EN", "0", milliseconds(1));
    EXPECT_EQ(reading_after_change_to(60), 60);
}

TEST_P(Temperature, ContinuousMeasurementRestsInPowerSave) {
    measure(30, 0x06);
    rig.wait(seconds(100));
    EXPECT_EQ(reading_after_change_to(40), 40);
    configure(rig, config::usual | config::power_save);
    rig.wait(milliseconds(20));
    EXPECT_EQ(reading_after_change_to(50), 40);
}

TEST_P(Temperature, HostMaySupplyOneFromMinus39To89) {
    light();
    rig.write(0x06, 0b01010);  // 1 % a degree
    rig.write(0x40, 45);
    EXPECT_NEAR(duty(), 50, 2 * duty_resolution);
    rig.write(0x3E, 0x01);
    for (const auto& [written, taken] : {std::pair{45, 45}, {100, 89}, {-100, -39}}) {
        rig.write(0x40, written & 0xFF);
        EXPECT_EQ(rig.read(0x40), taken & 0xFF);
        EXPECT_NEAR(duty(), (100 + taken - 25) / 2.0, 2 * duty_resolution);
    }
}

// The application example: TRIG turns a motor one way for 30 ms on D8, then the other way on D9.
TEST(Lp55231Example, HapticSequenceFollowsEachTrigger) {
    Rig rig("lp55231");
    rig.start({0xF000, 0x9D08, 0x40FF, 0x4400, 0x4000, 0x9D09, 0x40FF, 0x4400, 0x4000, 0x0000});
    for (const char* signal : {"D8.current_ma", "D9.current_ma"}) rig.record(signal);
    for (int touch = 0; touch < 2; ++touch) {
        rig.pulse("TRIG", "low", milliseconds(80));
        rig.wait(milliseconds(200));
    }
    for (const char* signal : {"D8.current_ma", "D9.current_ma"}) {
        EXPECT_EQ(rig.changes(signal).size(), 4);
        EXPECT_NEAR(stay_us(rig, signal, 2), 30'000, 2000);
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
