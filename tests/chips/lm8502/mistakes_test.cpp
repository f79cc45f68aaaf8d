// Wrong settings, the warning that each gets, and the nearest right ones, which get none.

#include "bench.hpp"

namespace ledemu::test {
namespace {

/// Inputs are set, registers are written, and the run ends.
struct Setting {
    std::vector<std::pair<const char*, const char*>> inputs;
    std::vector<std::pair<int, int>> writes;
    const char* code = nullptr;  ///< Of the one warning, if there is to be one.
    const char* words = "";      ///< Part of its message.
    Grade grade = Grade::major;
};

void expect_warning(Rig& rig, const Setting& setting) {
    for (const auto& [input, value] : setting.inputs) rig.set(input, value);
    for (const auto& [address, value] : setting.writes) rig.write(address, value);
    SCOPED_TRACE(testing::PrintToString(setting.writes));
    ASSERT_EQ(rig.finish(), setting.code != nullptr ? Texts{setting.code} : Texts{});
    for (const Diagnostic& warning : rig.diagnostics()) {
        EXPECT_THAT(warning.message, testing::HasSubstr(setting.words));
        EXPECT_EQ(warning.grade, setting.grade);
    }
}

template <typename Bench = Lm8502>
void expect_warnings(const std::vector<Setting>& settings) {
    for (const Setting& setting : settings) {
        Bench rig;
        expect_warning(rig, setting);
    }
}

struct Lm8502InStandby : Rig {
    Lm8502InStandby() : Rig("lm8502") {}
};

TEST(Lm8502Mistakes, WithTheLightSensors) {
    expect_warnings({
        {{{"ALS1", "1.2"}},
         {{0x11, 0x08}, {0x1D, 0x01}},
         "input-out-of-range",
         "smaller resistor",
         Grade::minor},
        {{{"ALS1", "0.5"}}, {{0x1D, 0x01}}, "pin-conflict", "ALS_SEL to 1"},
        {{{"ALS1", "0.5"}}, {{0x11, 0x10}, {0x1D, 0x01}}, "pin-conflict", "ALS_SEL to 1"},
        {{{"ALS2", "0.5"}}, {{0x11, 0x08}, {0x1D, 0x01}}, "pin-conflict", "ALS_SEL to 2"},
        {{{"ALS2", "0.5"}}, {{0x11, 0x10}, {0x1D, 0x01}}},
        {{{"ALS2", "0.5"}}, {{0x11, 0x18}, {0x1D, 0x01}}},
    });
}

TEST(Lm8502Mistakes, WithTheZones) {
    expect_warnings({
        {{}, {{0x06, 0x40}, {0x1D, 0x01}, {0x48, 0xFF}}, "fader-zero", "Z0_TARGET_LIGHT"},
        {{}, {{0x1A, 0xFF}, {0x1D, 0x01}}, "limit-order", "every zone line is still 0"},
        {{}, {{0x12, 1}, {0x1D, 0x01}}, "limit-order", "ZLINE1 is 0, below ZLINE0, which is 1"},
        {{}, {{0x14, 9}, {0x15, 8}, {0x1D, 0x01}}, "limit-order", "no light counts as zone 3"},
        {{}, {{0x1D, 0x01}, {0x14, 9}, {0x15, 9}}},
        {{}, {{0x12, 1}}},
    });
}

TEST(Lm8502Mistakes, WithThePwmInput) {
    const auto with_group = [](int misc, int pin_use) {
        return std::vector<std::pair<int, int>>{
            {0x1D, 0x08}, {0x06, 0x40}, {0x48, 0xFF}, {0x36, misc}, {0x3B, pin_use}};
    };
    expect_warnings({
        {{{"PWM", "2kHz"}}, with_group(0x09, 0), "pin-conflict", "set MISC.PWM_INPUT_SEL"},
        {{}, with_group(0x0B, 1), "pin-conflict", "PWM_CONFIG"},
        {{}, with_group(0x0B, 0), "output-off", "the pin has been low"},
        {{}, with_group(0x09, 0), "output-off", "the haptic generator"},
        {{{"PWM", "2kHz"}}, with_group(0x0B, 0)},
        {{}, {{0x1D, 0x08}, {0x21, 0x02}}, "pin-conflict", "turn haptics off"},
    });
}

TEST(Lm8502Mistakes, WithGroups) {
    expect_warnings({
        {{}, {{0x4A, 0xFF}}, "no-led-mapped", "GROUP_SELECT"},
        {{}, {{0x4A, 0xFF}, {0x26, 0xFF}}},
        {{}, {{0x4A, 0xFF}, {0x10, 0xC0}, {0x21, 0x02}}},
        {{}, {{0x10, 0xC0}, {0x21, 0x02}, {0x22, 0xFF}}, "fader-zero", "HAPTIC is off"},
        {{}, {{0x06, 0x40}, {0x48, 0xFF}, {0x00, 0x00}}},
    });
}

// Each flash is over before the host has paused.
TEST(Lm8502Mistakes, WithAFlash) {
    const auto flash_after = [](std::vector<std::pair<int, int>> writes) {
        writes.insert(writes.end(), {{0xB0, 0x03}, {0xB0, 0x00}});
        return writes;
    };
    expect_warnings({
        {{}, flash_after({{0x21, 0x02}}), "pin-conflict", "HAPT_MODE_SEL"},
        {{}, flash_after({{0xE0, 0x62}}), "pin-conflict", "set INT_PWM_CONFIG.PWM_CONFIG"},
        {{}, flash_after({{0xE0, 0x62}, {0x1D, 0x08}})},
        {{}, flash_after({{0xE0, 0x62}, {0x3B, 0x01}})},
        {{}, flash_after({{0xE0, 0x22}, {0x3B, 0x01}}), "flash-inhibited", "TX2_POLARITY"},
        {{{"TX1", "1"}}, flash_after({}), "flash-inhibited", "TX1 was active"},
        {{{"NTC", "0.9"}}, flash_after({}), "pin-conflict", "set CONFIG1.LEDI_NTC"},
        {{{"NTC", "0.9"}}, flash_after({{0xE0, 0x4A}}), "flash-inhibited", "only the torch"},
        {{{"VIN", "3"}}, flash_after({}), "flash-inhibited", "UVLO_LEVEL"},
        {{}, {{0xB0, 0x83}, {0xA0, 0x50}}, "write-ignored", "STR"},
        {{}, {{0xB0, 0x83}, {0xB0, 0x00}}},
        {{}, {{0x21, 0x02}, {0xA0, 0x52}}, "pin-conflict", "HAPT_MODE_SEL"},
        {{}, {{0x21, 0x02}, {0xA0, 0x52}, {0x21, 0x00}}},
        {{}, {{0x35, 0x32}}, "limit-order", "raise FLASH_MAX", Grade::minor},
        {{}, {{0x35, 0x33}}},
    });
}

TEST(Lm8502Mistakes, WithTheIntPin) {
    expect_warnings({
        {{}, {{0x3B, 0x02}, {0x41, 0xD1}}, "pin-conflict", "clear INT_PWM_CONFIG.INT_CONFIG"},
        {{}, {{0x3B, 0x02}, {0xF0, 0x10}}, "pin-conflict", "clear INT_PWM_CONFIG.INT_CONFIG"},
    });
}

TEST(Lm8502Mistakes, WithAStartAddress) {
    expect_warnings({
        {{}, {{0x4D, 48}, {0x01, 0x08}}, "reserved-bit", "engine 2 has no program"},
        {{}, {{0x4D, 47}, {0x01, 0x08}}},
        {{}, {{0x4D, 48}, {0x01, 0x20}}},
    });
}

TEST(Lm8502Mistakes, WithTheSupply) {
    expect_warnings({
        {{{"VIN", "2.69"}}, {}, "input-out-of-range", "VIN is 2.69 V"},
        {{{"VIN", "5.51"}}, {}, "input-out-of-range", "VIN is 5.51 V"},
        {{{"VIN", "2.7"}}, {}},
        {{{"VIN", "5.5"}}, {}},
    });
}

TEST(Lm8502Mistakes, WithChipEnForgotten) {
    expect_warnings<Lm8502InStandby>({
        {{{"TORCH", "1"}}, {{0xE0, 0xC2}}, "flash-inhibited", "TORCH is high"},
        {{}, {{0x21, 0x02}, {0x22, 0xFF}}, "output-off", "the haptic bridge"},
        {{}, {{0x06, 0x40}, {0x48, 0xFF}}, "output-off", "a group fader"},
        {{{"VIN", "2.5"}}, {}},
    });
}

// The host pauses with the wrong setting, which is reported unless one more write puts it right.
TEST(Lm8502Mistakes, ThatAreLaterPutRightGetNoWarning) {
    using Write = std::pair<const char*, int>;
    const std::vector<std::pair<std::vector<Write>, Write>> rows{
        {{{"MISC.EN_BOOST", 0}, {"D1_CURRENT_CONTROL", 9}}, {"MISC.EN_BOOST", 1}},
        {{{"D1_CONTROL.GROUP_SELECT", 1}, {"D1_CURRENT_CONTROL", 9}}, {"GROUP_FADER1", 9}},
        {{{"DBC_CONTROL.ALS_EN", 1}, {"D10_CURRENT_CONTROL", 9}}, {"ALS_CONTROL.ALS_SEL", 1}},
        {{{"DBC_CONTROL.ALS_EN", 1}, {"ZLINE2", 9}}, {"ZLINE3", 9}},
        {{{"CONFIG1.LEDI_NTC", 1}, {"TORCH_BRIGHTNESS.EN", 1}}, {"CONFIG1.LEDI_NTC", 0}},
        {{{"HAPTIC_FEEDBACK_CONTROL", 2}, {"TORCH_BRIGHTNESS.EN", 2}},
         {"HAPTIC_FEEDBACK_CONTROL", 0}},
        {{{"ADAPT_FLASH_CONTROL.FLASH_START", 3}}, {"ADAPT_FLASH_CONTROL.FLASH_MAX", 3}},
    };
    for (const auto& [mistake, cure] : rows) {
        for (const bool cured : {false, true}) {
            Lm8502 rig;
            for (const auto& [name, value] : mistake) rig.write(name, value);
            rig.rest();
            if (cured) rig.write(cure.first, cure.second);
            rig.rest();
            rig.write("ENABLE.CHIP_EN", 0);
            EXPECT_EQ(rig.finish().empty(), cured) << cure.first;
        }
    }
}

TEST(Lm8502Mistakes, WithOneLedOnBothFlashPins) {
    expect_warnings({{{{"flash_tied", "1"}}, {{0x21, 0x02}}, "pin-conflict", "shorted"}});
}

}  // namespace
}  // namespace ledemu::test
