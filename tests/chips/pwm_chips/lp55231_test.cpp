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
    rig.start("mux_sel 1; set_pwm 255; mux_clr; end");
    EXPECT_EQ(rig.at(16, "D1.duty_pct"), 100);
    EXPECT_EQ(rig.at(32, "D1.duty_pct"), 0);
}

// D1 is dark for 16 + 512 ticks at a time, which is less than 50 ms.
TEST_P(Lp5523x, LookAheadSeesAMappingOverrideTheOnBit) {
    rig.load("loop: mux_sel 1; set_pwm 255; mux_clr; wait 512ticks; branch 0, loop");
    rig.write(0x05, 0x00);
    configure(rig, config::usual | config::power_save);
    rig.start();
    rig.run_to(16);
    rig.record("power.state");
    EXPECT_EQ(rig.at(100, "D1.duty_pct"), 0);
    rig.run_to(3000);
    EXPECT_EQ(rig.changes("power.state"), Samples{});
}

TEST_P(Lp5523x, LookAheadIgnoresWhatAFaderHides) {
    rig.load("loop: mux_sel 1; set_pwm 255; mux_clr; wait 512ticks; branch 0, loop", {0},
             {"0x05=0", "0x06=0x40", "0x48=0"});
    rig.start();
    configure(rig, config::usual | config::power_save);
    EXPECT_EQ(state(), "power_save");
}

TEST_P(Lp5523x, EachOutputHasItsOwnFaderChoiceAndSlope) {
    rig.write(0x49, 51);
    for (int output = 0; output < 9; ++output) rig.write(0x16 + output, 255);
    for (int output = 0; output < 9; ++output) {
        EXPECT_EQ(rig[duty_of_output(output)], 100);
        rig.write(0x06 + output, 0b10'0'10000);
        EXPECT_NEAR(rig[duty_of_output(output)], 10, 2 * duty_resolution);
    }
}

TEST_P(Lp5523x, OnlyEndWithResetZeroesAnEnginesFader) {
    for (int resetting = 0; resetting < 3; ++resetting) {
        Texts ends(3, "end i; ");
        ends[resetting] = "end r; ";
        Bytes faders(3, 9);
        faders[resetting] = 0;
        rig.start(ends[0] + ends[1] + ends[2], {0, 1, 2}, {"0x48=9", "0x49=9", "0x4A=9"});
        rig.run_to(16);
        EXPECT_EQ(rig.read(0x48, 3), faders);
    }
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
    rig.load("mux_map_start 4; set_pwm 255; set_pwm 51; end; dw 0b100000111");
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

TEST_P(Lp5523x, RatiometricOutputFollowsItsRegisterExceptWhileAnEngineDrivesIt) {
    light(200);
    rig.write("OUTPUT_RATIOMETRIC_LSB.D1_RATIO_EN", 1);
    rig.record("D1.level");
    rig.start("again: mux_sel 1; wait 976.5625us; set_pwm 51; mux_clr; branch 1, again; end");
    rig.run_to(300);
    EXPECT_EQ(rig.changes("D1.level"), (Samples{{48, 40}, {64, 200}, {144, 40}, {160, 200}}));
    light(100);
    EXPECT_EQ(rig["D1.level"], 100);
    rig.write("OUTPUT_RATIOMETRIC_LSB", 0);
    EXPECT_EQ(rig["D1.level"], 100);
}

TEST_P(Lp5523x, EachOutputHasARatiometricBit) {
    for (int chosen = 0; chosen < 9; ++chosen) {
        rig.load("mux_map_start 3; set_pwm 51; end; dw 0b111111111");
        rig.write(0x02, Bytes{static_cast<Byte>(1 << chosen >> 8), static_cast<Byte>(1 << chosen)});
        rig.write(0x16 + chosen, 100);
        rig.start();
        for (int output = 0; output < 9; ++output) {
            EXPECT_EQ(rig.at(16, 'D' + std::to_string(output + 1) + ".level"),
                      output == chosen ? 20 : 51);
        }
    }
}

TEST_P(Lp5523x, RatiometricRampStartsAt0AndEndWithResetZeroesTheRegister) {
    light();
    rig.write(0x03, 0x01);
    rig.record("D1.level");
    rig.start("mux_sel 1; ramp 32ticks, 2; end r");
    rig.run_to(100);
    EXPECT_EQ(rig.changes("D1.level"), (Samples{{16, 1}, {32, 2}, {64, 0}}));
    EXPECT_EQ(rig.read(0x16), 0);
}

TEST_P(Lp5523x, RatiometricOutputThatTheHostTakesBackIsNotLeftLit) {
    rig.write(0x03, 0x01);
    light();
    rig.start("mux_sel 1; set_pwm 255; end");
    rig.run_to(100);
    rig.start("mux_sel 2; set_pwm 255; end");
    light(100);
    rig.run_to(100);
    EXPECT_EQ(rig["D1.level"], 100);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Lp5523x, OrderIsRatiometricFaderCurveCompensation) {
    light(240);
    rig.write(0x03, 0x01);
    rig.write(0x48, 204);
    rig.write(0x06, 0b01'1'10000);
    rig.start(
        "mux_sel 1; set_pwm 170; end");  // 240 × 2/3 × 4/5 is 128, which the curve makes 6.42 %.
    EXPECT_NEAR(rig.at(16, "D1.duty_pct"), 6.42 / 2, 0.05);
}

TEST_P(Lp5523x, VariableDCanBeTheLedTestResult) {
    rig.write(0x3C, 7);
    rig.write(0x41, 0xB1);
    rig.set("INT", "1.522");
    rig.start("mux_sel 1; loop: set_pwm rd; branch 0, loop");
    EXPECT_EQ(rig.at(100, "D1.level"), 7);
    configure(rig, config::usual | 0x80);
    EXPECT_EQ(rig.at(200, "D1.level"), 100);
    rig.set("INT", "3.022");
    EXPECT_EQ(rig.at(400, "D1.level"), 150);
}

TEST_P(Lp5523x, VariablesOutliveTheirProgramButNotAReset) {
    rig.start("ld ra, 1; ld rb, 2; ld rc, 4; end r");
    rig.run_to(100);
    const std::string sum = "add ra, ra, rb; add ra, ra, rc; end";
    rig.start(sum);
    rig.run_to(100);
    EXPECT_EQ(rig.read(0x45), 7);
    rig.write(0x3D, 0xFF);
    rig.start(sum);
    rig.run_to(100);
    EXPECT_EQ(rig.read(0x45), 0);
}

TEST_P(Lp5523x, RunAfterHaltBeginsTheAbortedInstructionAgain) {
    rig.start("mux_sel 1; ramp 5120ticks, 10; end");  // Ten steps of 512 ticks.
    EXPECT_EQ(rig.at(1000, "D1.level"), 2);
    rig.write(mode_register, 0x30);
    rig.wait(milliseconds(1));
    rig.start_with(mode_register, 0x20);
    EXPECT_EQ(rig.at(0, "D1.level"), 3);
    EXPECT_EQ(rig.at(10'000, "D1.level"), 12);
}

TEST_P(Lp5523x, TriggersUnusedBitsDoNotMatter) {
    rig.start("dw 0xEC30; end");
    EXPECT_EQ(rig.at(16, "engine1.pc"), 1);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Lp5523x, MemoryReadsOutsideLoadModeAndPages6And7Read0) {
    rig.load("end; @95 dw 0x1234");
    for (const int page : {5, 6, 7}) {
        rig.write(0x4F, page);
        EXPECT_EQ(rig.read(0x6E, 2), (page == 5 ? Bytes{0x12, 0x34} : Bytes{0, 0}));
    }
}

TEST(Lp5523, DimmedGpoKeepsTheChipOutOfPowerSave) {
    Rig rig("lp5523");
    rig.load("mux_sel 16; set_pwm 128; wait 512ticks; set_pwm 255; end");
    configure(rig, config::usual | config::power_save);
    rig.start();
    for (const auto& [tick, state] :
         {std::pair{0, "power_save"}, {16, "normal"}, {32 + 512, "power_save"}}) {
        rig.run_to(tick);
        EXPECT_EQ(rig.label("power.state"), state) << tick;
    }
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

TEST_P(Temperature, EachWriteOfTheEnableBitStartsTheMeasurementAfresh) {
    rig.set("temperature", "40");
    for (int write = 0; write < 3; ++write) {
        rig.write(0x3E, 0x04);
        rig.wait(milliseconds(15));
        EXPECT_EQ(reading(), 25);
    }
    rig.wait(milliseconds(5));
    EXPECT_EQ(reading(), 40);
}

TEST_P(Temperature, ClearingTheEnableBitOrStandbyAbandonsAMeasurement) {
    for (const int address : {0x3E, enable_register}) {
        rig.write(0x3E, 0x04);
        rig.write(address, 0x00);
        EXPECT_FALSE(measuring());
        EXPECT_EQ(reading_after_change_to(40), 25);
    }
}

// At −41 °C the steepest slopes give (1 ± 0.99) / 2.
TEST_P(Temperature, DutyKeepsWithinItsRangeAtTheExtremes) {
    light();
    measure(-100);
    for (const auto& [bits, percent] : {std::pair{0b01111, 0.5}, {0b11111, 99.5}}) {
        rig.write(0x06, bits);
        EXPECT_NEAR(duty(), percent, 2 * duty_resolution);
    }
}

TEST_P(Temperature, CompensationFollowsTheSensorWhileAnEngineHoldsTheLevel) {
    rig.start("mux_sel 1; set_pwm 255; end", {0}, {"0x06=0x0A", "0x3E=0x06"});  // 1 % a degree
    EXPECT_NEAR(rig.at(100, "D1.duty_pct"), 50, 2 * duty_resolution);
    EXPECT_EQ(reading_after_change_to(45), 45);
    EXPECT_NEAR(duty(), 60, 2 * duty_resolution);
    EXPECT_TRUE(measuring());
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

TEST_P(Temperature, PeriodsAreNotSkippedWhileAConverterMayBringNews) {
    const auto can_leap = [&] {
        rig.wait(host_done);
        return rig.board().can_leap();
    };
    light();
    measure(30);
    EXPECT_TRUE(can_leap());
    for (const int bit : {config::power_save, 0x80}) {  // 0x80 is VARIABLE_D_SEL.
        configure(rig, config::usual | bit);
        EXPECT_FALSE(can_leap()) << bit;
    }
    configure(rig, config::usual);
    rig.write(0x41, 0xB0);
    EXPECT_FALSE(can_leap());
    rig.write(0x41, 0x00);
    rig.write(0x3E, 0x06);
    EXPECT_TRUE(can_leap());
    rig.set("temperature", "40");
    EXPECT_FALSE(rig.board().can_leap());
    EXPECT_TRUE(can_leap());
}

TEST_P(Temperature, SnapshotKeepsAMeasurementUnderWay) {
    rig.set("temperature", "40");
    rig.write(0x3E, 0x04);
    const Board::State snapshot = rig.board().state();
    rig.write(0x3E, 0x00);
    rig.board().restore(snapshot);
    rig.wait(milliseconds(20));
    EXPECT_EQ(reading(), 40);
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
    rig.start(
        "trigger w{e}; mux_sel 8; set_pwm 255; wait 1024ticks; set_pwm 0; mux_sel 9; set_pwm 255; "
        "wait 1024ticks; set_pwm 0; rst");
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
