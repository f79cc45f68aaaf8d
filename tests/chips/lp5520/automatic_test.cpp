// The ADC, the calibration table, correction, brightness and fading.

#include "bench.hpp"

namespace ledemu::test {
namespace {

int read_adc(Lp5520& chip) {
    const std::vector<Byte> bytes = chip.read(0x08, 2);
    return bytes[0] << 8 | bytes[1];
}

TEST(Lp5520Adc, ConvertsEitherInputAgainst2Point8Volts) {
    struct Row {
        std::string_view input, value;
        int control, code;
    };
    for (const Row& row : {Row{"S1_IN", "0", 0x01, 0},
                           {"S1_IN", "1.4", 0x01, 2048},
                           {"S1_IN", "2.8", 0x01, 4095},
                           {"S2_IN", "0.7", 0x21, 1024},
                           {"S2_IN", "10uA", 0x21, 1462},         // 1 V across 100 kohm
                           {"temperature", "0", 0x01, 2726},      // 1.8639 V
                           {"temperature", "-40", 0x01, 3390},    // 2.3177 V
                           {"temperature", "120", 0x01, 626}}) {  // 0.4280 V
        Lp5520 chip;
        chip.set(row.input, row.value);
        chip.write(0x06, row.control);
        chip.wait(milliseconds(11));
        EXPECT_EQ(read_adc(chip), row.code) << row.input << ' ' << row.value;
        EXPECT_THAT(chip.warnings(), IsEmpty());
    }
}

TEST(Lp5520Adc, AveragesOver134Ms) {
    Lp5520 chip;
    chip.manual();
    chip.wait(seconds(3600));
    chip.set("S2_IN", "1.4");
    chip.wait(milliseconds(67));
    EXPECT_EQ(chip["adc.s2"], 1024);
    chip.wait(milliseconds(58));
    EXPECT_LT(chip["adc.s2"], 2048);
    chip.wait(milliseconds(9));
    EXPECT_EQ(chip["adc.s2"], 2048);
    EXPECT_EQ(chip.board().chip(0).next_change(Stepping::event), never);
}

TEST(Lp5520Adc, TheHighByteHoldsTheLowOneAndMustComeFirst) {
    Lp5520 chip;
    chip.set("temperature", "0");
    chip.manual();
    EXPECT_EQ(chip.read(0x08), 0x0A);
    chip.set("S1_IN", "1.4");
    chip.wait(seconds(1));
    EXPECT_EQ(chip.read(0x09), 0xA6);
    EXPECT_THAT(chip.warnings(), IsEmpty());
    EXPECT_EQ(chip.read(0x09), 0x00);
    EXPECT_THAT(chip.warnings(), ElementsAre("read-order"));
}

TEST(Lp5520Adc, ALightSensorsCurrentGoesThroughItsLoad) {
    Lp5520 chip;
    chip.set("S2_IN", "35uA");
    chip.set("S2_IN.load", "20k");
    chip.write(0x06, 0x21);
    chip.wait(milliseconds(11));
    EXPECT_EQ(chip["S2_IN"], 0.7);
    EXPECT_NEAR(read_adc(chip), 1024, 1);
}

TEST(Lp5520Adc, KeepsItsResultInStandbyAndLosesItInAReset) {
    Lp5520 chip;
    chip.set("S1_IN", "1.4");
    chip.manual();
    chip.write(0x06, 0x00);
    chip.set("S1_IN", "0.7");
    chip.wait(seconds(1));
    EXPECT_EQ(read_adc(chip), 2048);
    chip.pulse("NRST", "0", microseconds(10));
    EXPECT_EQ(read_adc(chip), 0);
}

TEST(Lp5520Adc, TheLm20DrivesS1WhileItIsNotSet) {
    Lp5520 chip;
    chip.set("temperature", "100");
    EXPECT_EQ(chip["S1_IN"], 0.675);
    chip.set("S1_IN", "3");
    chip.manual();
    EXPECT_EQ(chip["adc.s1"], 4095);
    EXPECT_THAT(chip.warnings(), ElementsAre("input-out-of-range"));
    chip.set("S1_IN", "default");
    EXPECT_EQ(chip["S1_IN"], 0.675);
}

TEST(Lp5520Calibration, AsDeliveredIsFlatAndReadsAnLm20WithinTwoDegrees) {
    Lp5520 chip;
    chip.automatic();
    for (int celsius = -40; celsius <= 120; celsius += 5) {
        chip.set("temperature", std::to_string(celsius));
        chip.wait(milliseconds(135));
        EXPECT_NEAR(chip["rgb.temperature_c"], celsius, celsius == 25 ? 0 : 2);
        for (const char* current : {"R.current_ma", "G.current_ma", "B.current_ma"}) {
            EXPECT_EQ(chip[current], 19.975);
        }
    }
}

// Band n of red has base 0xn10 and coefficient n + 1. Green has 0x(n+1)20 and -(n + 1), and blue
// 0x(n+2)30 and 2.
TEST(Lp5520Calibration, FollowsTheMemoryMapInEveryBand) {
    Lp5520 chip;
    chip.use_exact_sensor();
    chip.burn(0x00, std::vector<Byte>(10, 0x10));
    chip.burn(0x0A, std::vector<Byte>(10, 0x20));
    chip.burn(0x14, std::vector<Byte>(10, 0x30));
    chip.burn(0x40, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
    chip.burn(0x4A, {0xFF, 0xFE, 0xFD, 0xFC, 0xFB, 0xFA, 0xF9, 0xF8, 0xF7, 0xF6});
    chip.burn(0x54, std::vector<Byte>(10, 2));
    chip.burn(0x71, {0xBA, 0x98, 0x76, 0x54, 0x32});
    chip.burn(0x76, {0xA9, 0x87, 0x65, 0x43, 0x21});
    chip.burn(0x7B, {0x98, 0x76, 0x54, 0x32, 0x10});
    chip.automatic();

    const auto expect = [&](int celsius, int band, int degrees) {
        SCOPED_TRACE(celsius);
        chip.sense(celsius);
        EXPECT_EQ(chip["rgb.temperature_c"], celsius);
        EXPECT_EQ(chip["R.count"], 0x010 + 0x100 * band + (band + 1) * degrees);
        EXPECT_EQ(chip["G.count"], 0x120 + 0x100 * band - (band + 1) * degrees);
        EXPECT_EQ(chip["B.count"], 0x230 + 0x100 * band + 2 * degrees);
    };
    constexpr std::array starts{-40, -24, -8, 8, 24, 40, 56, 72, 88, 104};
    for (int band = 0; band < 10; ++band) {
        expect(starts[band], band, 0);
        expect(starts[band] + 15, band, 15);
    }
    expect(-50, 0, 0);
    expect(140, 9, 16);
}

TEST(Lp5520Calibration, ATableValueStaysWithinTwelveBits) {
    Lp5520 chip;
    chip.use_exact_sensor();
    chip.burn(0x44, {127});  // Red rises from 4095 at 24 C.
    chip.burn(0x78, {0xF0});
    chip.burn(0x4E, {0x80});  // Green falls from 255.
    chip.power_up(0x0F);
    chip.write(0x04, 0x0E);
    chip.sense(39);
    EXPECT_EQ(chip["R.count"], 2048);
    EXPECT_EQ(chip["G.count"], 0);
}

TEST(Lp5520Calibration, GivesTheCurrentsInPlaceOfTheRegisters) {
    Lp5520 chip;
    chip.burn(0x5F, {10, 20, 200});
    chip.automatic();
    chip.write(0x01, {1, 1, 1});
    EXPECT_EQ(chip["R.current_ma"], 2.35);
    EXPECT_EQ(chip["G.current_ma"], 4.7);
    EXPECT_EQ(chip["B.current_ma"], 47);
}

TEST(Lp5520Calibration, CompSelChoosesTheSensorWhateverIsRead) {
    Lp5520 chip;
    chip.use_exact_sensor();
    chip.set("S2_IN", "1.3675");  // Code 2000, or 50 C.
    chip.automatic();
    chip.sense(10);
    for (const auto& [control, celsius] :
         {std::pair{0x07, 10}, {0x27, 10}, {0x17, 50}, {0x37, 50}}) {
        chip.write(0x06, control);
        EXPECT_EQ(chip["rgb.temperature_c"], celsius);
    }
}

TEST(Lp5520Calibration, SelfHeatingGoesWithRedsDuty) {
    Lp5520 chip;
    chip.use_exact_sensor();
    chip.burn(0x5E, {12});
    chip.burn(0x4E, {0xF6});  // Green loses 10 counts a degree from 24 C.
    chip.automatic();
    chip.sense(24);
    for (const auto& [red_correction, degrees] : {std::pair{128, 12}, {64, 6}, {32, 3}, {0, 0}}) {
        chip.write(0x0A, red_correction);
        EXPECT_EQ(chip["rgb.temperature_c"], 24 + degrees);
        EXPECT_EQ(chip["G.count"], 4095 - 10 * degrees);
    }
}

TEST(Lp5520Brightness, HasTheEightIntensitiesOfTheTable) {
    Lp5520 chip;
    chip.automatic();
    constexpr std::array percent{0.8, 1.6, 3.1, 6.3, 12.5, 25.0, 50.0, 100.0};
    for (int step = 0; step < 8; ++step) {
        chip.write(0x04, 0x08 | step);
        EXPECT_NEAR(chip["rgb.intensity_pct"], percent[step], 0.051);
        EXPECT_NEAR(chip["B.duty_pct"], percent[step], 0.051);
    }
}

TEST(Lp5520Brightness, CorrectionMultipliesIn128thsUpToFullDuty) {
    Lp5520 chip;
    chip.automatic();
    chip.write(0x04, 0x0E);
    for (const auto& [code, count] :
         {std::pair{0, 0}, {1, 16}, {2, 32}, {128, 2048}, {253, 4047}, {255, 4079}}) {
        chip.write(0x0C, code);
        EXPECT_EQ(chip["B.count"], count);
        EXPECT_EQ(chip["G.count"], 2048);
    }
    chip.write(0x04, 0x0F);
    EXPECT_EQ(chip["B.count"], 4095);
}

TEST(Lp5520Fade, Takes520MsWhateverTheDistanceAndKeepsTheBalance) {
    for (const auto& [step, halfway, end] : {std::tuple{6, 3071, 2048}, {0, 2063, 32}}) {
        Lp5520 chip;
        chip.write(0x0B, 64);
        chip.automatic();
        chip.write(0x00, 0x2F);
        chip.write(0x04, 0x08 | step);
        const Time start = chip.written();
        EXPECT_EQ(chip.around(start + milliseconds(260), "R.count").second, halfway);
        EXPECT_NEAR(chip["G.count"], halfway / 2.0, 1);
        EXPECT_EQ(chip.around(start + milliseconds(520), "rgb.fading"), Step(1, 0));
        EXPECT_EQ(chip["R.count"], end);
    }
}

TEST(Lp5520Fade, SwitchesOnAndOffWithAutomaticMode) {
    Lp5520 chip;
    chip.write(0x01, {0, 0, 0});
    chip.power_up(0x20);
    for (const auto& [rgb_control, end] : {std::pair{0x2F, 4095}, {0x27, 0}}) {
        chip.write(0x00, rgb_control);
        const Time start = chip.written();
        EXPECT_EQ(chip.around(start + milliseconds(260), "R.count").second, 2048);
        EXPECT_EQ(chip.label("rgb.mode"), "automatic");
        chip.wait(milliseconds(260));
        EXPECT_EQ(chip["R.current_ma"], 19.975 * end / 4095);
    }
    EXPECT_EQ(chip.label("rgb.mode"), "manual");
    EXPECT_THAT(chip.finish(), IsEmpty());
}

TEST(Lp5520Fade, EndsInTheCurrentRegistersIfTheyAreNotZero) {
    Lp5520 chip;
    chip.automatic();
    chip.write(0x00, 0x27);
    chip.wait(milliseconds(521));
    EXPECT_EQ(chip["R.current_ma"], 19.975);
    EXPECT_THAT(chip.warnings(), ElementsAre("led-left-lit"));
}

TEST(Lp5520Fade, TurnsRoundWhereItIsAndLeavesCorrectionAlone) {
    Lp5520 chip;
    chip.automatic();
    chip.write(0x00, 0x2E);
    chip.wait(milliseconds(260));
    chip.write(0x00, 0x2F);
    chip.wait(milliseconds(260));
    EXPECT_EQ(chip["R.count"], 3071);
    chip.write(0x0B, 32);
    EXPECT_EQ(chip["G.count"], 1024);
    chip.write(0x00, 0x0F);
    EXPECT_EQ(chip["R.count"], 4095);
}

TEST(Lp5520Fade, BringsTheOutputsInAfterStartUpButDoesNotDelayStandby) {
    Lp5520 chip;
    chip.write(0x04, 0x0F);
    chip.write(0x00, 0x2F);
    chip.write(0x06, 0x07);
    EXPECT_EQ(chip.around(chip.written() + milliseconds(30 + 260), "R.count").second, 2048);
    chip.write(0x06, 0x06);
    EXPECT_EQ(chip["R.count"], 0);
    EXPECT_EQ(chip["rgb.fading"], 0);
}

TEST(Lp5520Fade, IsNotAppliedToCompensation) {
    Lp5520 chip;
    chip.use_exact_sensor();
    chip.burn(0x44, {0xF6});  // Red loses 10 counts a degree from 24 C.
    chip.automatic();
    chip.sense(24);
    chip.write(0x00, 0x2F);
    chip.sense(34);
    EXPECT_EQ(chip["R.count"], 3995);
}

}  // namespace
}  // namespace ledemu::test
