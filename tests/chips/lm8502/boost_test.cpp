// The boost converter, the supply current and power save.

#include "bench.hpp"

namespace ledemu::test {
namespace {

std::string blink_program(const std::string& mapping, const std::string& on,
                          const std::string& off) {
    return mapping + "; again: set_pwm 255; wait " + on + "; set_pwm 0; wait " + off +
           "; branch 0, again";
}

// The sink needs 70 mV, and VOUT moves from 3.125 to 5 V in steps of 125 mV.
TEST(Lm8502Boost, AdaptsToTheHighestLitLedOnVout) {
    Lm8502 rig;
    rig.set("VIN", "2.8");
    rig.set("D2", "4.5");
    rig.set("D3", "4.5");
    rig.set("vext", "5");
    rig.write(0x08, 0x01);
    rig.write(0x26, {0xFF, 0x00, 0xFF});
    for (const auto& [led, vout] :
         {std::pair{"2.9", 3.125}, {"3.18", 3.25}, {"3.19", 3.375}, {"4.9", 5.0}, {"open", 5.0}}) {
        rig.set("D1", led);
        EXPECT_EQ(rig["supply.vout_v"], vout) << led;
        EXPECT_EQ(rig.label("boost.mode"), "adaptive");
    }
}

// 255 mA through 150 milliohms.
TEST(Lm8502Boost, PassesWhileVinIsEnoughForTheSinks) {
    Lm8502 rig;
    rig.write(0x06, std::vector<Byte>(10, 0x18));
    rig.write(0x26, std::vector<Byte>(10, 0xFF));
    for (const auto& [vin, mode] :
         {std::pair{"3.11", "pass"}, {"3.1", "adaptive"}, {"4", "pass"}}) {
        rig.set("VIN", vin);
        EXPECT_EQ(rig.label("boost.mode"), mode) << vin;
    }
    EXPECT_NEAR(rig["supply.vout_v"], 4 - 0.255 * 0.15, 0.001);
    EXPECT_EQ(rig["supply.current_ma"], 255.35);
}

TEST(Lm8502Boost, FourThingsSelectConstantVoltage) {
    const std::vector<std::pair<int, int>> writes{{0xA0, 4}, {0xB0, 4}, {0x3B, 1}, {0x21, 2}};
    for (const auto& [address, value] : writes) {
        Lm8502 rig;
        rig.set("ENVM", "1");
        EXPECT_EQ(rig.label("boost.mode"), "pass");
        rig.write(address, value);
        EXPECT_EQ(rig["supply.vout_v"], 5);
        rig.write("CONFIG1.VM_VALUE", 0);
        EXPECT_EQ(rig["supply.vout_v"], 4.5);
        rig.set("VIN", "4.8");
        EXPECT_EQ(rig.label("boost.mode"), "pass");
        EXPECT_EQ(rig["supply.vout_v"], 4.8);
    }
}

TEST(Lm8502Boost, OnceItHasSwitchedForTheFlashItDoesNotPassUntilThatIsOff) {
    Lm8502 rig;
    rig.set("VIN", "4.2");
    rig.write(0xA0, 0x52);
    EXPECT_EQ(rig.label("boost.mode"), "pass");
    rig.wait(milliseconds(1));

    // VOUT still follows VIN upwards, less the torch's 112.5 mA through 150 milliohms.
    for (const auto& [vin, vout] : {std::pair{"3.5", 3.6}, {"4.2", 4.183}}) {
        rig.set("VIN", vin);
        EXPECT_EQ(rig.label("boost.mode"), "adaptive") << vin;
        EXPECT_NEAR(rig["supply.vout_v"], vout, 0.001);
    }
    EXPECT_EQ(rig["supply.current_ma"], 112.85);
    rig.write(0xA0, 0x50);
    rig.write(0xA0, 0x52);
    EXPECT_EQ(rig.label("boost.mode"), "pass");
}

// The flash LEDs need 3.3 V.
TEST(Lm8502Boost, WithSinksLitTheFlashHasTheHeadroomOfTable52) {
    Lm8502 rig;
    rig.write(0x35, 0xFF);
    rig.write(0xA0, 0x52);
    EXPECT_EQ(rig["supply.vout_v"], 3.6);
    rig.write(0x26, 0xFF);
    for (int code = 0; code < 16; ++code) {
        rig.set("D1", "3.0");
        rig.write(0x35, code << 4 | 0x0F);
        EXPECT_NEAR(rig["supply.vout_v"], 3.6 + 0.1 * code, 1e-9) << "FLASH_START";
        rig.write(0x35, code);
        rig.set("D1", "5.2");
        EXPECT_NEAR(rig["supply.vout_v"], 3.6 + 0.1 * code, 1e-9) << "FLASH_MAX";
    }
    rig.set("D1", "4.0");
    EXPECT_EQ(rig["supply.vout_v"], 4.1);

    rig.write(0x35, 0x00);
    ASSERT_THAT(rig.finish(), ElementsAre("no-headroom"));
    EXPECT_THAT(rig.diagnostics().front().message, testing::HasSubstr("FLASH_MAX"));
}

// By equation 4, making 5 V from 3.2 V has a ripple of 130.9 mA, and the load is 0.85 × 0.64 of
// what that leaves of the limit.
TEST(Lm8502Boost, TheCurrentLimitHoldsTheFlashBack) {
    const std::array milliamps{236.4, 372.4, 508.4, 600.0};
    for (int code = 0; code < 4; ++code) {
        Lm8502 rig;
        rig.set("VIN", "3.2");
        rig.write("FLASH_DURATION.CURRENT_LIMIT", code);
        rig.write(0xB0, 0x7F);
        rig.wait(milliseconds(1));
        EXPECT_NEAR(rig["FLASH1.current_ma"], milliamps[code], 0.05);
        EXPECT_NEAR(rig["supply.current_ma"], 0.35 + 2 * milliamps[code] / (0.85 * 0.64), 0.2);
        ASSERT_THAT(rig.finish(), ElementsAre("current-limit"));
        EXPECT_THAT(rig.diagnostics().front().message,
                    testing::HasSubstr(code < 3 ? "raise FLASH_DURATION" : "rated for 5 W"));
    }
}

TEST(Lm8502Boost, AFlashLedAboveTheConstantVoltageIsReported) {
    Lm8502 rig;
    rig.set("FLASH1", "4.375");
    rig.write(0xE0, 0x40);
    rig.write(0xB0, 0x6F);
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig["FLASH1.current_ma"], 300);  // 600 mA need 250 mV.
    EXPECT_THAT(rig.finish(), ElementsAre("no-headroom"));
}

TEST(Lm8502Boost, AnOpenFlashLedDrivesVoutToItsProtection) {
    Lm8502 rig;
    rig.set("FLASH1", "open");
    rig.set("STROBE", "1");
    EXPECT_EQ(rig["supply.vout_v"], 5.6);
    EXPECT_EQ(rig["FLASH1.current_ma"], 0);
}

TEST(Lm8502Boost, SkipsPulsesAtLightLoadUnlessToldNotToOrTheFlashIsOn) {
    Lm8502 rig;
    rig.write(0xA0, 0x04);
    EXPECT_EQ(rig["boost.light_load"], 1);
    rig.write("CONFIG1.DIS_PFM", 1);
    EXPECT_EQ(rig["boost.light_load"], 0);
    rig.write("CONFIG1.DIS_PFM", 0);
    rig.write(0xA0, 0x06);
    EXPECT_EQ(rig["boost.light_load"], 0);
}

TEST(Lm8502Power, DrawsTheDatasheetsCurrentsWhenDark) {
    Lm8502 rig;
    EXPECT_EQ(rig["supply.current_ma"], 0.35);
    rig.set("CLK", "32768Hz");
    rig.write(0x36, 0x28);
    EXPECT_EQ(rig.label("boost.mode"), "off");
    EXPECT_LT(rig["supply.current_ma"], 0.35);
    rig.write(0x00, 0x00);
    EXPECT_EQ(rig["supply.current_ma"], 0.0003);
    rig.set("VIN", "1.4");
    EXPECT_EQ(rig["supply.current_ma"], 0);
}

// D1 is lit for 16 ms, and then dark for 47 ms or for 62 ms.
TEST(Lm8502Power, SavesInAProgramsPausesOf50Milliseconds) {
    for (const auto& [pause, state] : {std::pair{"46.9ms", "normal"}, {"62.5ms", "power_save"}}) {
        Rig rig("lm8502");
        rig.start(blink_program("mux_sel 1", "15.6ms", pause), {0}, {"MISC.POWERSAVE_EN=1"});
        EXPECT_EQ(rig.at(16, "D1.current_ma"), 3);
        rig.run_to(600);
        EXPECT_EQ(rig.label("power.state"), state);
    }
}

TEST(Lm8502Power, StaysAwakeForTheAdcTheIndicatorAndVoltageMode) {
    for (const auto& [address, value] : {std::pair{0x41, 0xAF}, {0xA0, 0x01}, {0xA0, 0x04}}) {
        Lm8502 rig;
        rig.write(0x36, 0x29);
        rig.write(address, value);
        rig.rest();
        EXPECT_EQ(rig.label("power.state"), "normal");
        rig.write(address, 0);
        EXPECT_EQ(rig.label("power.state"), "power_save");
    }
}

TEST(Lm8502Boost, Its70MillivoltsKeepTheHighestCurrentInRegulation) {
    Lm8502 rig;
    rig.set("VIN", "3.0");
    rig.set("D1", "3.18");
    rig.write(0x06, 0x18);
    rig.write(0x26, 0xFF);
    EXPECT_EQ(rig["supply.vout_v"], 3.25);
    EXPECT_EQ(rig["D1.current_ma"], 25.5);
}

// 3.31 V and 300 mV, rounded up to a step.
TEST(Lm8502Boost, TheIndicatorStartsItWithoutEnBoost) {
    Lm8502 rig;
    rig.write(0x36, 0x01);
    rig.set("LEDI", "3.31");
    rig.write(0xA0, 0x51);
    EXPECT_EQ(rig["supply.vout_v"], 3.625);
    EXPECT_EQ(rig["LEDI.current_ma"], 4.6);
}

// Making 5 V from 3.2 V with a limit of 1 A gives 472.8 mA, as above.
TEST(Lm8502Boost, AtTheCurrentLimitTheMotorGetsWhatTheLedsLeave) {
    Lm8502 rig;
    rig.set("VIN", "3.2");
    rig.set("motor", "3.4ohm");
    rig.write(0xC0, 0x0F);
    rig.write(0x06, 0x18);
    rig.write(0x26, 0xFF);
    rig.write(0xA0, 0xD1);
    rig.write(0x21, {0x02, 0xFF});
    EXPECT_EQ(rig["D1.current_ma"], 25.5);
    EXPECT_EQ(rig["LEDI.current_ma"], 9.2);
    EXPECT_NEAR(rig["HAPTIC.current_ma"], 472.8 - 25.5 - 9.2, 0.05);
    EXPECT_THAT(rig.finish(), ElementsAre("current-limit"));
}

TEST(Lm8502Boost, LightLoadEndsAt100Milliamps) {
    Lm8502 rig;
    rig.write(0xA0, 0x04);
    rig.write(0x06, std::vector<Byte>(4, 0x18));
    rig.write(0x26, {250, 250, 250, 249});
    EXPECT_EQ(rig["boost.light_load"], 1);
    rig.write(0x29, 251);
    EXPECT_EQ(rig["boost.light_load"], 0);
}

TEST(Lm8502Power, TheEnvmAndTorchPinsEndPowerSave) {
    for (const auto& [pin, mode] : {std::pair{"ENVM", "constant"}, {"TORCH", "adaptive"}}) {
        Lm8502 rig;
        rig.write(0x3B, 0x01);
        rig.write("CONFIG1.TX1_TORCH", 1);
        rig.write(0x36, 0x29);
        EXPECT_EQ(rig.label("power.state"), "power_save");
        rig.set(pin, "1");
        EXPECT_EQ(rig.label("boost.mode"), mode);
        rig.set(pin, "0");
        EXPECT_EQ(rig.label("power.state"), "power_save");
    }
}

TEST(Lm8502Power, ThermalShutdownDarkensTheSinksAndStopsTheMotor) {
    Lm8502 rig;
    rig.write(0x26, 0xFF);
    rig.write(0x21, {0x02, 0xFF});
    rig.set("temperature", "150");
    EXPECT_EQ(rig["supply.vout_v"], 0);
    EXPECT_EQ(rig["D1.current_ma"], 0);
    EXPECT_EQ(rig["VIBRAP"], 0);
    rig.set("temperature", "134");
    rig.wait(milliseconds(2));
    EXPECT_EQ(rig["D1.current_ma"], 3);
    EXPECT_EQ(rig["VIBRAP"], 1);
}

// At 5 V, two LEDs take 4.875 W at 487.5 mA and 5.25 W at 525 mA.
TEST(Lm8502Boost, ConstantVoltageIsRatedFor5Watts) {
    for (const int code : {12, 13}) {
        Lm8502 rig;
        rig.write(0xB0, code << 3 | 0x07);
        rig.wait(milliseconds(1));
        EXPECT_EQ(rig["FLASH1.current_ma"], 37.5 * (code + 1));
        EXPECT_EQ(rig.finish(), code == 13 ? Texts{"current-limit"} : Texts{});
    }
}

// With the bridge's 1.6 ohms, 5.2 V drives 2.48 A through 0.5 ohms and 2.6 A through 0.4.
TEST(Lm8502Boost, PassModeIsRatedFor2Point5AmpsAndDoesNotLimitThem) {
    for (const auto& [motor, milliamps] : {std::pair{"0.5ohm", 2476.2}, {"0.4ohm", 2600.0}}) {
        Lm8502 rig;
        rig.set("VIN", "5.2");
        rig.set("motor", motor);
        rig.write(0x21, {0x02, 0xFF});
        EXPECT_NEAR(rig["HAPTIC.current_ma"], milliamps, 0.1);
        EXPECT_EQ(rig.finish(), milliamps > 2500 ? Texts{"current-limit"} : Texts{});
    }
}

TEST(Lm8502Boost, DoesNotAdviseRaisingTheHighestCurrentLimit) {
    Lm8502 rig;
    rig.set("VIN", "3.2");
    rig.set("motor", "1ohm");
    rig.write("FLASH_DURATION.CURRENT_LIMIT", 3);
    rig.write(0x21, {0x02, 0xFF});
    ASSERT_THAT(rig.finish(), ElementsAre("current-limit"));
    EXPECT_THAT(rig.diagnostics().front().message, testing::EndsWith("2.5 A; ask for less"));
}

// The engine blinks group 1 through the haptic generator. It is dark for 31 ms or for 125 ms.
TEST(Lm8502Power, TheLookAheadSeesGroupsThatAnEngineDims) {
    for (const auto& [pause, saves] : {std::pair{"31.25ms", false}, {"125ms", true}}) {
        Rig rig("lm8502");
        rig.start(
            blink_program("mux_sel 11", "31.25ms", pause), {0},
            {"D1_CONTROL=0x58", "GROUP_FADER1=255", "DBC_CONTROL=0x08", "MISC.POWERSAVE_EN=1"});
        rig.run_to(500);
        EXPECT_EQ(rig["D1.level"], 255);
        rig.record("power.state");
        rig.wait(milliseconds(500));
        EXPECT_EQ(!rig.changes("power.state").empty(), saves);
    }
}

TEST(Lm8502Power, StaysAwakeWhileAGroupFadesInFromDarkness) {
    Lm8502 rig;
    rig.write("D1_CONTROL.GROUP_SELECT", 1);
    rig.write("GROUP1_FADING.FADE_IN", 15);
    rig.write("GROUP_FADER1", 255);
    rig.write("MISC.POWERSAVE_EN", 1);
    EXPECT_EQ(rig["D1.level"], 0);
    EXPECT_EQ(rig.label("power.state"), "normal");
}

}  // namespace
}  // namespace ledemu::test
