// The LED test. A voltage is code × 0.03 − 1.478.

#include "bench.hpp"

namespace ledemu::test {
namespace {

constexpr int test_control = 0x41;
constexpr int test_result = 0x42;
constexpr int test_done = 0x80;

class LedTest : public Bench {
protected:
    double measure(int source) {
        rig.write(test_control, 0x80 | source);
        rig.wait(milliseconds(3));
        return rig.read(test_result) * 0.03 - 1.478;
    }

    static constexpr double half_a_step = 0.015;
};
INSTANTIATE_ON(LedTest, on::nine_leds);

TEST_P(LedTest, ThreeAndAHalfVoltsRead166) {
    rig.set("vdd", "3.5");
    enable(rig);
    measure(0x10);
    EXPECT_EQ(rig.read(test_result), 0b1010'0110);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(LedTest, Takes2700MicrosecondsAndSetsABitThatReadingClears) {
    enable(rig);
    rig.write(test_control, 0x90);
    rig.wait(microseconds(2590));  // A read samples 71 us after it begins.
    EXPECT_EQ(status() & test_done, 0);
    EXPECT_EQ(status() & test_done, test_done);
    EXPECT_EQ(rig["INT"], 1);
    rig.wait(milliseconds(10));
    EXPECT_EQ(status() & test_done, 0);
}

TEST_P(LedTest, PullsIntIfAskedUntilTheStatusIsRead) {
    enable(rig);
    rig.write(test_control, 0xD0);
    rig.wait(microseconds(2690));
    EXPECT_EQ(rig["INT"], 1);
    rig.wait(microseconds(10));
    EXPECT_EQ(rig["INT"], 0);
    status();
    EXPECT_EQ(rig["INT"], 1);
}

TEST_P(LedTest, UnreadResultOfAnEarlierTestPullsNoInt) {
    enable(rig);
    for (const int control : {0xD0, 0xF0}) {
        measure(0x10);
        rig.write(test_control, control);
        EXPECT_EQ(rig["INT"], 1);
        rig.wait(microseconds(2700));
        EXPECT_EQ(rig["INT"], 0);
        rig.write(test_control, 0x00);
        EXPECT_EQ(rig["INT"], 0);
        status();
        EXPECT_EQ(rig["INT"], 1);
    }
}

TEST_P(LedTest, ResetReleasesInt) {
    enable(rig);
    measure(0x50);
    EXPECT_EQ(rig["INT"], 0);
    rig.write(0x3D, 0xFF);
    EXPECT_EQ(rig["INT"], 1);
}

TEST_P(LedTest, StandbyOrClearingItsBitAbandonsAConversion) {
    enable(rig);
    for (const int address : {test_control, enable_register}) {
        rig.write(test_control, 0x90);
        rig.write(address, 0x00);
        rig.wait(milliseconds(5));
        EXPECT_EQ(status() & test_done, 0);
        EXPECT_EQ(rig.read(test_result), 0);
    }
}

TEST_P(LedTest, ResultStopsAt255) {
    enable(rig);
    rig.set("INT", "7");
    measure(0x11);
    EXPECT_EQ(rig.read(test_result), 255);
}

TEST_P(LedTest, SeesNothingAtAnOutputWhoseCurrentIs0) {
    enable(rig);
    rig.write(0x1C, 255);
    EXPECT_NEAR(measure(6), 2, half_a_step);
    rig.write(0x2C, 0);
    EXPECT_NEAR(measure(6), 0, half_a_step);
}

TEST_P(LedTest, SeesAnotherChipPullInt) {
    Rig pair(std::array<std::string_view, 2>{sheet().name, "lp55231"});
    enable(pair);
    pair.write(test_control, 0xB1);
    pair.wait(milliseconds(3));
    EXPECT_NEAR(pair.read(test_result) * 0.03 - 1.478, 1.8, half_a_step);
    pair.use(1).start("end i");
    pair.wait(milliseconds(4));
    EXPECT_NEAR(pair.use(0).read(test_result) * 0.03 - 1.478, 0, half_a_step);
}

TEST_P(LedTest, ReadingTheResultOfARequestThatWaitsForStartUpWarns) {
    rig.write(enable_register, chip_en);
    rig.write(test_control, 0x90);
    EXPECT_EQ(rig.read(test_result), 0);
    EXPECT_EQ(rig.warnings(), Texts{"read-order"});
}

TEST_P(LedTest, MeasuresEachLedVoutAndTheIntPin) {
    enable(rig, config::internal_clock | config::pump_1_5x);
    for (int output = 0; output < 9; ++output) {
        const double volts = 2 + output / 10.0;
        rig.set('D' + std::to_string(output + 1), std::to_string(volts));
        rig.write(0x16 + output, 255);
        EXPECT_NEAR(measure(output), volts, half_a_step);
    }
    EXPECT_NEAR(measure(0x0F), 4.5, half_a_step);
    rig.set("INT", "1.2");
    EXPECT_NEAR(measure(0x11), 1.2, half_a_step);
    rig.write(0x3B, 0x05);
    EXPECT_NEAR(measure(0x11), 3.6, half_a_step);
    rig.write(0x3B, 0x04);
    EXPECT_NEAR(measure(0x11), 0, half_a_step);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(LedTest, SeesTheRailAtAnOpenLedAndNothingAtAShortedOrDarkOne) {
    enable(rig);
    EXPECT_NEAR(measure(0), 0, half_a_step);
    for (const int address : {0x16, 0x17, 0x1C}) rig.write(address, 255);
    rig.set("D1", "open");
    rig.set("D2", "short");
    rig.set("D7", "open");
    EXPECT_NEAR(measure(0), 4.5, half_a_step);
    EXPECT_NEAR(measure(1), 0, half_a_step);
    EXPECT_NEAR(measure(6), 3.6, half_a_step);
}

TEST_P(LedTest, SingleResultStaysAndAContinuousOneFollows) {
    enable(rig);
    measure(0x10);
    rig.set("vdd", "3.5");
    rig.wait(milliseconds(10));
    EXPECT_EQ(rig.read(test_result), 169);

    rig.write(test_control, 0xB0);
    rig.wait(seconds(10));
    EXPECT_EQ(rig.read(test_result), 166);
    rig.set("vdd", "3.2");
    rig.wait(microseconds(2700));
    EXPECT_EQ(rig.read(test_result), 156);
    status();
    rig.wait(microseconds(2700));
    EXPECT_EQ(status() & test_done, test_done);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(LedTest, ContinuousConversionRestsInPowerSave) {
    enable(rig, config::usual | config::power_save);
    measure(0x30);
    rig.set("vdd", "3.5");
    rig.wait(milliseconds(10));
    EXPECT_EQ(rig.read(test_result), 169);
    light();
    rig.wait(milliseconds(3));
    EXPECT_EQ(rig.read(test_result), 166);
}

TEST_P(LedTest, RequestMadeBeforeStartUpEndsIsCarriedOutAfterIt) {
    rig.write(enable_register, chip_en);
    rig.write(test_control, 0x90);
    rig.wait(microseconds(2900));
    EXPECT_EQ(status() & test_done, 0);
    rig.wait(microseconds(200));
    EXPECT_EQ(status() & test_done, test_done);
    EXPECT_EQ(rig.read(test_result), 169);
}

TEST(LedTestControl, WriteThatChangesNothingLeavesAConversionRunning) {
    Rig rig("lp55231");
    enable(rig);
    for (int write = 0; write < 3; ++write) {
        rig.write("LED_TEST_CONTROL", 0x90);  // Measure VDD.
        rig.wait(milliseconds(1));
    }
    EXPECT_EQ(rig.read("LED_TEST_ADC"), 169);  // (3.6 + 1.478) / 0.03
}

}  // namespace
}  // namespace ledemu::test
