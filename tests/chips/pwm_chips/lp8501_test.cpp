// What the LP8501 alone has, and its datasheet's examples write for write.

#include "bench.hpp"

namespace ledemu::test {
namespace {

class Lp8501 : public testing::Test {
protected:
    Lp8501() {
        rig.write(0x00, 0x40);
        rig.wait(microseconds(500));
    }

    double after_ms(int ms, std::string_view signal = "D1.level") {
        rig.wait(milliseconds(ms));
        return rig[signal];
    }

    /// Puts D1 in group 1 at full level, with a fade-out time of a second.
    void light_group(int config) {
        rig.write(0x36, config);
        rig.write(0x06, 0x40);
        rig.write(0x02, 0x0B);
        rig.write(0x48, 0xFF);
    }

    Rig rig{"lp8501"};
};

TEST_F(Lp8501, DirectPwmExample) {
    rig.write(0x05, 0x01);
    rig.write(0x36, 0x19);
    rig.write(0x16, 0x80);
    rig.write(0x1A, 0xC0);
    rig.write(0x1E, 0xFF);
    EXPECT_NEAR(rig["D1.duty_pct"], 50, 0.4);
    EXPECT_NEAR(rig["D5.duty_pct"], 75, 0.4);
    EXPECT_EQ(rig["D9.current_ma"], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp8501, GroupFaderExample) {
    rig.write(0x05, 0x03);
    rig.write(0x36, 0x11);
    for (const int address : {0x06, 0x08, 0x0C}) rig.write(address, 0x40);
    rig.write(0x02, 0xCF);
    rig.write(0x48, 0xFF);
    EXPECT_EQ(after_ms(750), 127);
    EXPECT_EQ(after_ms(749), 254);
    rig.wait(milliseconds(1));
    for (const char* signal : {"D1.current_ma", "D3.current_ma", "D7.current_ma"}) {
        EXPECT_EQ(rig[signal], 17.5);
    }
    EXPECT_EQ(rig["D2.current_ma"], 0);
    rig.write(0x48, 0x00);
    EXPECT_EQ(after_ms(3999), 1);
    EXPECT_EQ(after_ms(1), 0);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp8501, EachGroupHasSixteenFadeTimesEachWay) {
    constexpr std::array times{0,   50,  100, 200,  300,  400,  500,  600,
                               700, 800, 900, 1000, 1500, 2000, 3000, 4000};
    for (int code = 0; code < 16; ++code) {
        SCOPED_TRACE(code);
        const int group = code % 3;
        rig.write(0x06, (group + 1) << 6);
        rig.write(0x02 + group, code << 4 | (15 - code));
        for (const auto& [level, ms] : {std::pair{10, times[code]}, {0, times[15 - code]}}) {
            rig.write(0x48 + group, level);
            if (ms > 0) {
                EXPECT_NE(after_ms(ms - 1), level);
            }
            EXPECT_EQ(after_ms(ms > 0 ? 1 : 0), level);
        }
    }
}

TEST_F(Lp8501, NewTargetFadesOnFromThePresentLevel) {
    light_group(0x01);
    rig.write(0x48, 55);
    EXPECT_EQ(after_ms(500), 155);
    rig.write(0x48, 135);
    EXPECT_EQ(after_ms(500), 145);
    EXPECT_EQ(rig["fader1.level"], 145);
}

TEST_F(Lp8501, GroupReplacesThePwmRegisterAndTheEngineButNotTheCurve) {
    rig.start({0x9D01, 0x40FF, 0xC000});
    rig.write(0x48, 128);
    rig.write(0x06, 0x60);
    EXPECT_EQ(after_ms(10), 128);
    EXPECT_NEAR(rig["D1.duty_pct"], 6.42, 0.25);
    rig.write(0x06, 0x00);
    EXPECT_EQ(rig["D1.level"], 255);
}

TEST_F(Lp8501, StandbyComesAtOnceWithoutFadeToOff) {
    light_group(0x01);
    rig.write(0x00, 0x00);
    EXPECT_EQ(rig.label("power.state"), "standby");
    EXPECT_EQ(rig["D1.current_ma"], 0);
}

TEST_F(Lp8501, FadeToOffPutsStandbyOffUntilTheGroupsAreDark) {
    light_group(0x05);
    rig.write(0x00, 0x00);
    EXPECT_NEAR(after_ms(400, "D1.current_ma"), 0.6 * 17.5, 0.01);
    EXPECT_EQ(rig.read("STATUS.STARTUP_BUSY"), 1);  // As always when CHIP_EN is 0.
    EXPECT_EQ(after_ms(599), 1);
    EXPECT_EQ(rig.label("power.state"), "normal");
    EXPECT_EQ(after_ms(1), 0);
    EXPECT_EQ(rig.label("power.state"), "standby");

    rig.write(0x00, 0x40);
    EXPECT_EQ(after_ms(1), 255);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp8501, EnablePinAndResetDoNotFade) {
    light_group(0x05);
    rig.set("EN", "0");
    EXPECT_EQ(rig["D1.current_ma"], 0);
    rig.set("EN", "1");
    EXPECT_EQ(after_ms(1), 255);
    rig.write(0x3D, 0xFF);
    EXPECT_EQ(rig["fader1.level"], 0);
}

TEST_F(Lp8501, GpoHasAPwmRegisterACurveAndAGroup) {
    rig.write(0x25, 51);
    EXPECT_EQ(rig["GPO.duty_pct"], 20);
    rig.write(0x25, 128);
    rig.write(0x15, 0x20);
    EXPECT_NEAR(rig["GPO.duty_pct"], 6.42, 0.25);
    rig.write(0x15, 0x80);
    rig.write(0x03, 0x20);
    rig.write(0x49, 200);
    EXPECT_EQ(after_ms(50, "GPO.level"), 100);
    rig.write(0x00, 0x00);
    EXPECT_EQ(rig["GPO.level"], 0);
}

TEST_F(Lp8501, DimmedGpoKeepsTheChipAwake) {
    rig.write(0x36, 0x21);
    for (const int level : {0, 100, 255}) {
        rig.write(0x25, level);
        EXPECT_EQ(rig.label("power.state"), level == 100 ? "normal" : "power_save");
    }
}

TEST_F(Lp8501, PowerConfigPutsEachBankOnVddOrVout) {
    const auto measure = [&](int source) {
        rig.write(0x41, 0x80 | source);
        rig.wait(milliseconds(3));
        return rig.read(0x42) * 0.03 - 1.478;
    };
    rig.write(0x36, 0x11);
    rig.set("D6", "4");
    rig.set("D7", "4");
    rig.write(0x1B, 255);
    rig.write(0x1C, 255);
    for (int config = 0; config < 4; ++config) {
        rig.write(0x05, config);
        EXPECT_EQ(rig["D6.current_ma"], has_bit(config, 1) ? 17.5 : 0);
        EXPECT_EQ(rig["D7.current_ma"], has_bit(config, 0) ? 17.5 : 0);
        EXPECT_NEAR(measure(0x12), has_bit(config, 1) ? 4.5 : 3.6, 0.015);
        EXPECT_NEAR(measure(0x13), has_bit(config, 0) ? 4.5 : 3.6, 0.015);
    }
}

TEST_F(Lp8501, ExtClkUsedOnlyRepeatsTheSelection) {
    EXPECT_EQ(rig.read("STATUS.EXT_CLK_USED"), 1);
    rig.set("CLK", "32768Hz");
    rig.write(0x36, 0x01);
    EXPECT_EQ(rig.read("STATUS.EXT_CLK_USED"), 0);
}

}  // namespace
}  // namespace ledemu::test
