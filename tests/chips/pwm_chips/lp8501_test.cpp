// The LP8501's examples write for write, and its own power configuration, clock and instructions.

#include <fmt/format.h>

#include "lp8501_bench.hpp"

namespace ledemu::test {
namespace {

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

TEST_F(Lp8501, AutomaticGainWatchesOnlyTheBanksOnVout) {
    rig.write(0x36, 0x19);
    for (int output = 0; output < 9; ++output) {
        SCOPED_TRACE(output);
        const int own_bank = output < 6 ? 0x02 : 0x01;
        rig.set('D' + std::to_string(output + 1), "3.8");
        rig.write(0x05, own_bank ^ 0x03);
        rig.write(0x16 + output, 255);
        EXPECT_EQ(rig.label("supply.gain"), "1x");
        rig.write(0x05, own_bank);
        rig.wait(milliseconds(10));
        EXPECT_EQ(rig.label("supply.gain"), "1.5x");
        EXPECT_NEAR(rig["supply.current_ma"], 1.8 + 1.5 * 17.5, 1e-9);
        rig.write(0x16 + output, 0);
        rig.wait(milliseconds(50));
    }
}

// At 3.6 V an LED of 3.4 V has its headroom, but not the threshold's 400 mV.
TEST_F(Lp8501, GainThresholdLooksAtD1ToD6Alone) {
    rig.write(0x05, 0x03);
    rig.write(0x36, 0x19);
    for (const auto& [number, gain] : {std::pair{7, "1x"}, {6, "1.5x"}}) {
        rig.set('D' + std::to_string(number), "3.4");
        rig.write(0x15 + number, 255);
        rig.pulse("vdd", "3.3", milliseconds(10));
        EXPECT_EQ(rig.label("supply.gain"), "1.5x");
        rig.wait(milliseconds(6));
        EXPECT_EQ(rig.label("supply.gain"), gain);
    }
}

TEST_F(Lp8501, LedTestHasNoSourceAfterVdd7To9) {
    rig.write(0x41, 0x94);
    rig.wait(milliseconds(3));
    EXPECT_EQ(rig.finish(), Texts{"reserved-bit"});
}

TEST_F(Lp8501, ExtClkUsedOnlyRepeatsTheSelection) {
    rig.write("CONFIG.INT_CLK_EN", 0);
    EXPECT_EQ(rig.read("STATUS.EXT_CLK_USED"), 1);
    rig.set("CLK", "32768Hz");
    rig.write(0x36, 0x01);
    EXPECT_EQ(rig.read("STATUS.EXT_CLK_USED"), 0);
    rig.write(0x36, 0x00);
    rig.write(0x00, 0x00);
    EXPECT_EQ(rig.read("STATUS.EXT_CLK_USED"), 0);  // Its reset value, with this selection.
}

TEST_F(Lp8501, ConfigBit1DetectsNoClock) {
    rig.load("mux_sel 1; set_pwm 255; end");
    rig.write(0x36, 0x02);
    rig.start();
    EXPECT_EQ(after_ms(10), 0);
    EXPECT_EQ(rig.finish(), (Texts{"reserved-bit", "no-clock"}));
}

TEST_F(Lp8501, WordsThatOnlyTheLp55231HasDoNothingFor16Ticks) {
    for (const Word word : {0x9E20, 0x9D81, 0x9DC1, 0x9F20, 0x8405, 0x8460, 0x8600, 0x8810, 0x8A10,
                            0x8C10, 0x8E10, 0x9001, 0x9101, 0x9201, 0x9300, 0x9310}) {
        SCOPED_TRACE(word);
        Rig fresh("lp8501");
        fresh.record("D1.level");
        fresh.start(fmt::format("mux_sel 1; dw {}; set_pwm 9; end", word));
        fresh.run_to(100);
        EXPECT_EQ(fresh.changes("D1.level"), (Samples{{32, 9}}));
        EXPECT_EQ(fresh.finish(), Texts{"undefined-instruction"});
    }
}

TEST_F(Lp8501, EndAndTriggerIgnoreTheBitsMarkedX) {
    rig.record("D1.level");
    rig.start("mux_sel 1; dw 0xEC31; set_pwm 9; dw 0xCFFF");
    rig.run_to(100);
    EXPECT_EQ(rig.changes("D1.level"), (Samples{{32, 9}, {64, 0}}));
    EXPECT_EQ(rig["INT"], 1);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp8501, MuxSelBetweenD9AndTheGpoSelectsNothing) {
    for (int select = 10; select <= 15; ++select) {
        rig.start(fmt::format("mux_sel 9; dw {}; end", 0x9D00 + select));
        EXPECT_EQ(rig.at(0, "engine1.mapping"), 0x100);
        EXPECT_EQ(rig.at(16, "engine1.mapping"), 0);
    }
}

TEST_F(Lp8501, BankOnAThirdSupplyTakesNothingFromVdd) {
    rig.set("vdd", "2.9");
    rig.set("VDD7_9", "5V");
    rig.set("D7.vf", "4");
    rig.write("D7_PWM", 255);
    EXPECT_EQ(rig["D7.current_ma"], 17.5);
    EXPECT_EQ(rig["supply.current_ma"], 0.6);
    EXPECT_EQ(rig.finish(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
