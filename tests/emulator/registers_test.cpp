#include "emulator/registers.hpp"

#include <gtest/gtest.h>

namespace ledemu {
namespace {

constexpr auto sample_table = std::to_array<RegisterRow>({
    {0x10,
     "MIXED",
     0x06,
     {{{"GO", bit(7), Access::write_only},
       {"MODE", bits(5, 4)},
       {"BUSY", bit(2), Access::read_only},
       {"DONE", bit(1), Access::clear_on_read}}}},
    {0x20, "D#_PWM", 0x00, {{{"PWM", 0xFF}}}, 3},
});
constexpr auto sibling_table = std::to_array<RegisterRow>({{0x21, "OTHER", 0x55}});

TEST(RegisterFile, KeepsEachFieldsAccessRule) {
    const RegisterMap map{sample_table};
    RegisterFile file(map);
    file.write(0x10, 0xF9);
    EXPECT_EQ(file.read(0x10), 0x36);
    EXPECT_EQ(file.read(0x10), 0x34);
    EXPECT_EQ(file[find_field(sample_table, "MIXED", "MODE")], 3);
    file.reset();
    EXPECT_EQ(file.read(0x10), 0x06);
}

TEST(RegisterMap, NumbersRowsAndLetsASiblingReplaceThem) {
    const RegisterMap map{sample_table, sibling_table};
    EXPECT_EQ(map.find("d3_pwm")->address, 0x22);
    EXPECT_EQ(map.find("D2_PWM"), nullptr);
    EXPECT_EQ(map.describe(0x21), "OTHER (0x21)");
    EXPECT_EQ(map.describe(0x30), "0x30");
}

}  // namespace
}  // namespace ledemu
