#include "programs/settings.hpp"

#include "fixtures.hpp"

namespace ledemu {
namespace {

using testing::HasSubstr;

TEST(RegisterSettings, TakeNamesAddressesAndFields) {
    const auto parts = [](std::string_view text) {
        const RegisterSetting setting = parse_register_setting(text, chip_info("lp55231"));
        return std::array<int, 3>{setting.field.address, setting.field.mask, setting.value};
    };
    EXPECT_EQ(parts("0x26=3Ah"), (std::array{0x26, 0xFF, 0x3A}));
    EXPECT_EQ(parts("d9_pwm = 7"), (std::array{0x1E, 0xFF, 7}));
    EXPECT_EQ(parts("MISC.cp_mode=0b11"), (std::array{0x36, 0x18, 3}));
    EXPECT_EQ(parts("06h.LOG_EN=1"), (std::array{0x06, 0x20, 1}));
}

TEST(RegisterSettings, SayWhatIsWrong) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"MISC", "expected REGISTER=VALUE"}, {"MSIC=1", "did you mean 'MISC'?"},
        {"0xF0=1", "no register '0xF0'"},    {"0x100=1", "register address"},
        {"MISC=256", "value for MISC"},      {"MISC.CP_MODE=4", "value for MISC.CP_MODE"},
        {"MISC.PUMP=1", "CP_MODE"},
    };
    for (const auto& each : cases) {
        EXPECT_THAT(error_text([&] { parse_register_setting(each.first, chip_info("lp55231")); }),
                    HasSubstr(each.second));
    }
}

}  // namespace
}  // namespace ledemu
