// The flash, torch and indicator: their currents, and what starts and ends a pulse.

#include "bench.hpp"

namespace ledemu::test {
namespace {

TEST(Lm8502Flash, HasTheCurrentsOfTable55) {
    const std::array milliamps{37.5,  75.0,  112.5, 150.0, 187.5, 225.0, 262.5, 300.0,
                               337.5, 375.0, 412.5, 450.0, 487.5, 525.0, 562.5, 600.0};
    Lm8502 rig;
    for (int code = 0; code < 16; ++code) {
        rig.write(0xB0, code << 3 | 3);
        rig.wait(milliseconds(1));
        EXPECT_EQ(rig["FLASH1.current_ma"], milliamps[code]);
        EXPECT_EQ(rig["FLASH2.current_ma"], milliamps[code]);
        EXPECT_EQ(rig["FLASH2.duty_pct"], milliamps[code] / 6);
    }
    EXPECT_EQ(rig["FLASH1.level"], 255);
    EXPECT_EQ(rig.label("flash.mode"), "flash");
    EXPECT_THAT(rig.finish(), IsEmpty());
}

TEST(Lm8502Flash, TheTorchHasThoseOfTable56AndNoTimeout) {
    const std::array milliamps{18.75, 37.5, 56.25, 75.0, 93.75, 112.5, 131.25, 150.0};
    Lm8502 rig;
    for (int code = 0; code < 8; ++code) {
        rig.write(0xA0, code << 3 | 2);
        rig.wait(seconds(2));
        EXPECT_EQ(rig["FLASH1.current_ma"], milliamps[code]);
        EXPECT_EQ(rig["FLASH2.current_ma"], milliamps[code]);
    }
    EXPECT_THAT(rig.finish(), IsEmpty());
}

TEST(Lm8502Flash, TheIndicatorHasThoseOfTable58) {
    const std::array milliamps{2.3, 4.6, 7.9, 9.2};
    Lm8502 rig;
    for (int code = 0; code < 4; ++code) {
        rig.write(0xA0, code << 6 | 1);
        EXPECT_EQ(rig["LEDI.current_ma"], milliamps[code]);
        EXPECT_EQ(rig["FLASH1.current_ma"], 0);
    }
    EXPECT_THAT(rig.finish(), IsEmpty());

    rig.write("CONFIG1.LEDI_NTC", 1);
    EXPECT_EQ(rig["LEDI.current_ma"], 0);
    EXPECT_THAT(rig.finish(), ElementsAre("pin-conflict"));
}

TEST(Lm8502Flash, EitherRegisterSelectsTheModesOfTable53) {
    const Texts modes{"off", "indicator", "torch", "flash"};
    Lm8502 rig;
    for (const int address : {0xA0, 0xB0}) {
        for (const int mode : {3, 2, 1, 0}) {
            rig.write(address, 4 | mode);
            EXPECT_EQ(rig.label("flash.mode"), modes[mode]);
            EXPECT_EQ(rig.read(0xA0 + 0xB0 - address) & 7, 4 | mode);
        }
    }
}

TEST(Lm8502Flash, RisesThroughEachLevelIn16Microseconds) {
    for (const auto& [address, mode, step] : {std::tuple{0xB0, 3, 37.5}, {0xA0, 2, 18.75}}) {
        Lm8502 rig;
        rig.record("FLASH1.current_ma");
        rig.write(address, 3 << 3 | mode);
        const Time start = rig.landed();
        rig.wait(milliseconds(1));
        EXPECT_EQ(rig.steps("FLASH1.current_ma", start),
                  (Steps{{0, step}, {16, 2 * step}, {32, 3 * step}, {48, 4 * step}}));
    }
}

TEST(Lm8502Flash, TimesOutInStepsOf32Milliseconds) {
    for (int code = 0; code < 32; ++code) {
        Lm8502 rig;
        rig.write(0xC0, 0x40 | code);
        rig.record("FLASH1.current_ma");
        rig.write(0xB0, 0x03);
        const Time start = rig.landed();
        rig.wait(seconds(2));
        EXPECT_EQ(rig.steps("FLASH1.current_ma", start),
                  (Steps{{0, 37.5}, {32'000 * (code + 1), 0}}));
        EXPECT_EQ(rig.read(0xA0), 0x50);
        EXPECT_EQ(rig.read(0xB0), 0x00);
    }
}

TEST(Lm8502Flash, TheTimeoutFlagOutlastsReadingButNotTheNextPulse) {
    Lm8502 rig;
    rig.pulse("STROBE", "1", seconds(1));
    EXPECT_EQ(rig.read(0xD0), 0x01);
    EXPECT_EQ(rig.read(0xD0), 0x01);
    rig.pulse("STROBE", "1", milliseconds(1));
    rig.wait(seconds(1));
    EXPECT_EQ(rig.read(0xD0), 0x00);
}

// STROBE is high from 0 to 10 ms and again from 20 ms, and the time-out is 64 ms.
TEST(Lm8502Flash, StrDecidesWhetherStrobeEndsAndRestartsAPulse) {
    const std::array expected{Steps{{0, 37.5}, {10'000, 0}, {20'000, 37.5}, {84'000, 0}},
                              Steps{{0, 37.5}, {64'000, 0}}};
    for (const int str : {0, 1}) {
        Lm8502 rig;
        rig.write(0xB0, str << 7);
        rig.write(0xC0, 0x41);
        rig.record("FLASH1.current_ma");
        const Time start = rig.board().now();
        rig.pulse("STROBE", "1", milliseconds(10));
        rig.wait(milliseconds(10));
        rig.pulse("STROBE", "1", milliseconds(200));
        EXPECT_EQ(rig.steps("FLASH1.current_ma", start), expected[str]);
    }
}

TEST(Lm8502Flash, StrDecidesWhetherTheHostCanEndAPulse) {
    for (const int str : {0, 1}) {
        Lm8502 rig;
        rig.write(0xB0, str << 7 | 3);
        rig.write(0xA0, 0x50);
        EXPECT_EQ(rig["FLASH1.current_ma"], str * 37.5);
    }
}

TEST(Lm8502Flash, APulseEndsTheTorchThatWasOnBeforeIt) {
    Lm8502 rig;
    rig.write(0xA0, 0x52);
    rig.set("STROBE", "1");
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig["FLASH1.current_ma"], 525);
    rig.set("STROBE", "0");
    EXPECT_EQ(rig["FLASH1.current_ma"], 0);
    EXPECT_EQ(rig.read(0xA0), 0x50);
}

TEST(Lm8502Flash, StrobeCanBeDisabled) {
    Lm8502 rig;
    rig.write("CONFIG1.DIS_EXT_STROBE", 1);
    rig.set("STROBE", "1");
    EXPECT_EQ(rig.label("flash.mode"), "off");
}

TEST(Lm8502Flash, TheTorchPinWinsOverStrobeAndSetsNoFlag) {
    Lm8502 rig;
    rig.write("CONFIG1.TX1_TORCH", 1);
    rig.set("TORCH", "1");
    EXPECT_EQ(rig["TORCH"], 1);
    EXPECT_EQ(rig["TX1"], 1);
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig["FLASH1.current_ma"], 56.25);
    rig.pulse("STROBE", "1", milliseconds(1));
    rig.wait(seconds(2));
    EXPECT_EQ(rig["FLASH1.current_ma"], 56.25);
    rig.set("TORCH", "0");
    EXPECT_EQ(rig["FLASH1.current_ma"], 0);
    EXPECT_EQ(rig.read(0xD0), 0);
}

TEST(Lm8502Flash, AlternativeExternalTorchHasNoTimeoutIfTx1CameFirst) {
    struct Row {
        int aet;
        const char* first;
        const char* second;
        double milliamps_later;
    };
    for (const Row& row :
         {Row{1, "TX1", "STROBE", 56.25}, Row{1, "STROBE", "TX1", 0}, Row{0, "TX1", "STROBE", 0}}) {
        Lm8502 rig;
        rig.write("CONFIG2.AET_MODE", row.aet);
        rig.set(row.first, "1");
        rig.wait(milliseconds(1));
        rig.set(row.second, "1");
        rig.wait(milliseconds(1));
        EXPECT_EQ(rig["FLASH1.current_ma"], 56.25);
        rig.wait(seconds(2));
        EXPECT_EQ(rig["FLASH1.current_ma"], row.milliamps_later);
        rig.set("STROBE", "0");
        EXPECT_EQ(rig["FLASH1.current_ma"], 0);
    }
}

TEST(Lm8502Flash, AnExternalTorchBecomesAFlashWhenTx1Falls) {
    Lm8502 rig;
    rig.write("CONFIG2.AET_MODE", 1);
    rig.set("TX1", "1");
    rig.set("STROBE", "1");
    rig.wait(seconds(1));
    rig.set("TX1", "0");
    rig.wait(milliseconds(511));
    EXPECT_EQ(rig["FLASH1.current_ma"], 525);
    rig.wait(milliseconds(2));
    EXPECT_EQ(rig["FLASH1.current_ma"], 0);
}

TEST(Lm8502Flash, BitsWrittenInStandbyActAfterStartUpAndStrobeDoesNot) {
    Rig rig("lm8502");
    rig.write(0xA0, 0x52);
    EXPECT_THAT(rig.finish(), ElementsAre("flash-inhibited"));
    rig.set("STROBE", "1");
    EXPECT_THAT(rig.warnings(), ElementsAre("flash-inhibited", "flash-inhibited"));
    rig.write(0x00, 0x40);
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig["FLASH1.current_ma"], 56.25);
}

TEST(Lm8502Flash, WakesTheChipFromPowerSave) {
    Lm8502 rig;
    rig.write("MISC.POWERSAVE_EN", 1);
    EXPECT_EQ(rig.label("power.state"), "power_save");
    rig.set("STROBE", "1");
    EXPECT_EQ(rig.label("power.state"), "normal");
    EXPECT_EQ(rig["FLASH1.current_ma"], 37.5);
    rig.wait(seconds(1));
    EXPECT_EQ(rig.label("power.state"), "power_save");
}

// The host starts a pulse of 64 ms, and 20 ms later STROBE rises or the host writes again.
TEST(Lm8502Flash, StrobeRestartsTheHostsPulseAndAnotherWriteDoesNot) {
    for (const bool strobes : {false, true}) {
        Lm8502 rig;
        rig.write(0xC0, 0x41);
        rig.record("FLASH1.current_ma");
        rig.write(0xB0, 0x03);
        const Time start = rig.landed();
        rig.board().run_until(start + milliseconds(20));
        if (strobes) rig.set("STROBE", "1");
        rig.write(0xB0, 0x03);
        rig.wait(seconds(1));
        EXPECT_EQ(rig.steps("FLASH1.current_ma", start),
                  (Steps{{0, 37.5}, {strobes ? 84'000 : 64'000, 0}}));
    }
}

TEST(Lm8502Flash, StandbyEndsAPulseForGood) {
    Lm8502 rig;
    rig.write(0xB0, 0xEB);
    rig.write(0x00, 0x00);
    EXPECT_EQ(rig["FLASH1.current_ma"], 0);
    rig.write(0x00, 0x40);
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig["FLASH1.current_ma"], 0);
    EXPECT_EQ(rig.read(0xB0), 0xE8);
    EXPECT_EQ(rig.read(0xD0), 0x00);
}

TEST(Lm8502Flash, TheEnablePinClearsTheTimeoutFlag) {
    Lm8502 rig;
    rig.pulse("STROBE", "1", seconds(1));
    rig.pulse("EN", "0", milliseconds(1));
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig.read(0xD0), 0x00);
}

TEST(Lm8502Flash, AWriteThatLeavesTheTorchEnabledDoesNotEndAStrobePulse) {
    for (const char* current :
         {"TORCH_BRIGHTNESS.TORCH_CURRENT", "FLASH_BRIGHTNESS.FLASH_CURRENT"}) {
        Lm8502 rig;
        rig.write("TORCH_BRIGHTNESS.EN", 2);
        rig.set("STROBE", "1");
        rig.write(current, 5);
        EXPECT_EQ(rig.label("flash.mode"), "flash");
        rig.write("TORCH_BRIGHTNESS.EN", 0);
        EXPECT_EQ(rig.label("flash.mode"), "off");
    }
}

TEST(Lm8502Flash, TheTorchReplacesAPulseThatTheEnBitsBegan) {
    Lm8502 rig;
    rig.write("FLASH_BRIGHTNESS.EN", 3);
    rig.write("FLASH_BRIGHTNESS.EN", 2);
    EXPECT_EQ(rig.label("flash.mode"), "torch");
}

TEST(Lm8502Flash, OneLedOnBothPinsGets1Point2Amps) {
    Lm8502 rig;
    rig.set("flash_tied", "1");
    rig.set("FLASH1", "3.5");
    rig.set("FLASH2", "open");
    rig.write("FLASH_BRIGHTNESS.FLASH_CURRENT", 15);
    rig.set("STROBE", "1");
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig["flash.current_ma"], 1200);
    EXPECT_EQ(rig["supply.vout_v"], 3.8);
    EXPECT_EQ(rig.read("FLAGS.FLASH_LED_FAULT"), 0);
    EXPECT_THAT(rig.finish(), IsEmpty());
}

TEST(Lm8502Flash, AStrobeDuringStartUpIsToldToWaitAndNotToEnableTheChip) {
    Rig rig("lm8502");
    rig.write("ENABLE.CHIP_EN", 1);
    rig.set("STROBE", "1");
    ASSERT_THAT(rig.finish(), ElementsAre("flash-inhibited"));
    EXPECT_THAT(rig.diagnostics().front().message, testing::HasSubstr("still starting"));
}

}  // namespace
}  // namespace ledemu::test
