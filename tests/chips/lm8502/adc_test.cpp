#include "bench.hpp"

namespace ledemu::test {
namespace {

int measure(Lm8502& rig, int source) {
    rig.write(0x41, 0x80 | source);
    rig.wait(microseconds(2700));
    return rig.read(0x42);
}

// A step is 30 mV. VOUT is 4.5 V, and each sink has what its LED leaves of that.
TEST(Lm8502Adc, MeasuresTheSourcesOfTable49) {
    Lm8502 rig;
    rig.write(0xE0, 0x40);
    rig.write(0xA0, 0x56);
    for (int output = 0; output < 10; ++output) {
        rig.set("D" + std::to_string(output + 1), std::to_string(3000 + 30 * output) + "mV");
        rig.write(0x26 + output, 0xFF);
    }
    for (int output = 0; output < 10; ++output) EXPECT_EQ(measure(rig, output), 50 - output);

    rig.set("FLASH2", "3.0");
    EXPECT_EQ(measure(rig, 0x0A), 110);
    EXPECT_EQ(measure(rig, 0x0B), 100);
    EXPECT_EQ(measure(rig, 0x0C), 0);
    rig.write(0xA0, 0x55);
    EXPECT_EQ(measure(rig, 0x0C), 67);
    EXPECT_EQ(measure(rig, 0x0F), 150);
    rig.set("ALS1", "0.6");
    EXPECT_EQ(measure(rig, 0x10), 20);
    rig.write("INT_PWM_CONFIG.INT_CONFIG", 1);
    rig.set("INT", "2.4");
    EXPECT_EQ(measure(rig, 0x11), 80);
    EXPECT_THAT(rig.finish(), IsEmpty());
}

TEST(Lm8502Adc, TellsAnOpenLedFromAShortedOne) {
    Lm8502 rig;
    rig.write(0x06, 0x01);
    rig.write(0x26, 0xFF);
    for (const auto& [led, code] : {std::pair{"3.0", 20}, {"open", 0}, {"short", 120}}) {
        rig.set("D1", led);
        EXPECT_EQ(measure(rig, 0), code) << led;
    }
}

TEST(Lm8502Adc, SeesThePinsInTheirOtherUses) {
    Lm8502 rig;
    rig.write(0x21, {0x01, 51});
    EXPECT_EQ(measure(rig, 0x0A), 33);
    EXPECT_EQ(measure(rig, 0x0B), 133);
    rig.write("CONFIG1.LEDI_NTC", 1);
    EXPECT_EQ(measure(rig, 0x0C), 60);
    rig.write(0x1D, 0x01);
    rig.set("ALS2", "0.9");
    EXPECT_EQ(measure(rig, 0x09), 30);
}

TEST(Lm8502Adc, ConvertsOnceIn2700MicrosecondsAndInterruptsIfAsked) {
    for (const int interrupts : {0, 1}) {
        Lm8502 rig;
        rig.set("ALS1", "0.3");
        rig.record("INT");
        rig.write(0x41, 0x90 | interrupts << 6);
        const Time start = rig.landed();
        rig.rest();
        EXPECT_EQ(rig.steps("INT", start), (interrupts != 0 ? Steps{{2700, 0}} : Steps{}));
        EXPECT_EQ(rig.read(0x3A), 0x80);
        EXPECT_EQ(rig["INT"], 1);

        rig.set("ALS1", "0.6");
        rig.rest();
        EXPECT_EQ(rig.read(0x3A), 0x00);
        EXPECT_EQ(rig.read(0x42), 10);
    }
}

TEST(Lm8502Adc, ContinuousConversionsKeepTheirPhaseThroughADayOfSleep) {
    Lm8502 rig;
    rig.write(0x36, 0x89);
    rig.write(0x41, 0xB0);
    const Time morning = rig.landed() + microseconds(2700) * 32'000'000;
    rig.rest();
    EXPECT_TRUE(rig.sleeps());
    rig.record("variable.d");
    rig.board().run_until(morning + milliseconds(1));
    rig.pulse("ALS1", "0.9", milliseconds(5));
    rig.rest();
    EXPECT_EQ(rig.steps("variable.d", morning), (Steps{{2700, 30}, {8100, 0}}));
}

// The program sets D1 from variable D for ever.
TEST(Lm8502Adc, GivesTheEnginesVariableDIfSelected) {
    Rig rig("lm8502");
    rig.set("INT", "3.0");
    rig.start("mux_sel 1; again: set_pwm rd; branch 0, again", {0},
              {"VARIABLE=7", "INT_PWM_CONFIG.INT_CONFIG=1", "ADC_CONTROL=0xB1"});
    EXPECT_EQ(rig.at(200, "D1.level"), 7);
    rig.write("MISC.VAR_INPUT_SEL", 1);
    EXPECT_EQ(rig.at(400, "D1.level"), 100);
    rig.set("INT", "1.5");
    EXPECT_EQ(rig.at(600, "D1.level"), 50);
    EXPECT_EQ(rig.read(0x3C), 7);
}

TEST(Lm8502Adc, MistakesAreReported) {
    for (const auto& [source, code] : {std::pair{0x0D, "reserved-bit"},
                                       {0x12, "reserved-bit"},
                                       {0x11, "pin-conflict"},
                                       {0x10, "input-out-of-range"},
                                       {0x0C, "input-out-of-range"}}) {
        Lm8502 rig;
        rig.set("ALS1", "5.5");
        rig.set("NTC", "5.5");
        rig.write("CONFIG1.LEDI_NTC", 1);
        measure(rig, source);
        EXPECT_THAT(rig.finish(), ElementsAre(code));
    }
    Lm8502 rig;
    rig.write(0x41, 0x8F);
    EXPECT_EQ(rig.read(0x42), 0);
    EXPECT_THAT(rig.finish(), ElementsAre("read-order"));
}

TEST(Lm8502Adc, ThePinMayBeSetUpDuringTheConversion) {
    Lm8502 rig;
    rig.write(0x41, 0x91);
    rig.write(0x3B, 0x02);
    rig.rest();
    EXPECT_EQ(rig.read(0x42), 60);
    EXPECT_THAT(rig.finish(), IsEmpty());
}

TEST(Lm8502Adc, WaitsForNormalMode) {
    Rig rig("lm8502");
    rig.set("ALS1", "0.3");
    rig.write(0x41, 0x90);
    rig.wait(milliseconds(5));
    EXPECT_EQ(rig.read(0x3A), 0x00);
    rig.write(0x00, 0x40);
    rig.wait(microseconds(500 + 2700));
    EXPECT_EQ(rig.read(0x42), 10);
}

TEST(Lm8502Adc, AWriteThatKeepsItsSettingsDoesNotRestartAConversion) {
    for (const auto& [second_write, done] : {std::pair{0x8F, 1}, {0xCF, 1}, {0x90, 0}}) {
        Lm8502 rig;
        rig.write("ADC_CONTROL", 0x8F);
        rig.wait(milliseconds(2));
        rig.write("ADC_CONTROL", second_write);
        rig.wait(milliseconds(1));
        EXPECT_EQ(rig.read("STATUS.LED_MEAS_DONE"), done) << second_write;
    }
}

}  // namespace
}  // namespace ledemu::test
