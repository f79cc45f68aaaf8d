#include <algorithm>
#include <random>

#include "fixtures.hpp"
#include "programs/writer.hpp"

namespace ledemu {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string image_as(const std::string& content, ProgramFormat format) {
    return format_program(read_as("lp5520", content), chip_info("lp5520"), format);
}

std::string table_with(std::string_view from, std::string_view to) {
    std::string table = image_as(std::string(128, '\0'), ProgramFormat::source);
    return table.replace(table.find(from), from.size(), to);
}

TEST(EepromImage, TheTableFollowsTheDatasheetsMemoryMap) {
    std::string image(128, '\0');
    image[0x0B] = '\x34';  // GB1[7:0]
    image[0x7A] = '\x20';  // GB1[11:8] and GB0[11:8]
    image[0x5D] = '\xFD';  // BC9
    image[0x60] = '\x55';  // Green's current
    image[0x62] = '\x07';
    const std::string table = image_as(image, ProgramFormat::source);
    EXPECT_THAT(table, HasSubstr("\nbase,-24,0,564,0,,"));
    EXPECT_THAT(table, HasSubstr("\ncoefficient,104,0,0,-3,,"));
    EXPECT_THAT(table, HasSubstr("\ncurrent,,0,85,0,,"));
    EXPECT_THAT(table, HasSubstr("\nuser,98,,,,7,"));
    EXPECT_THAT(read_as("lp5520", table).notes, ElementsAre(HasSubstr("coefficients is assumed")));
}

TEST(EepromImage, EveryImageComesBackFromEveryFormat) {
    std::mt19937 random(1);  // NOLINT(cert-msc51-cpp)
    for (int round = 0; round < 10; ++round) {
        std::string image(128, '\0');
        for (char& byte : image) byte = static_cast<char>(random());
        for (const ProgramFormat format :
             {ProgramFormat::calibration_table, ProgramFormat::ti_hex, ProgramFormat::intel_hex}) {
            EXPECT_EQ(image_as(image_as(image, format), ProgramFormat::raw), image);
        }
    }
}

TEST(EepromImage, ReadsTheTableAsSpreadsheetsSaveIt) {
    std::string table =
        table_with("coefficient,-40,0,0,0", "Coefficient,\u221240,\"-2\",3.0,1.2E+01");
    std::replace(table.begin(), table.end(), ',', ';');
    const std::vector<Byte> image =
        read_as("lp5520", "\xEF\xBB\xBFPanel 7;;\r\n" + table + ";;;;;;\r\n").eeprom;
    EXPECT_EQ(image.at(0x40), 0xFE);
    EXPECT_EQ(image.at(0x4A), 3);
    EXPECT_EQ(image.at(0x54), 12);
}

TEST(EepromImage, NamesThePlaceAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {table_with("base,-24,0", "base,-24,4096"), "p:3: error: "},
        {table_with("base,-24,0", "base,-24,4.000"), "red of base at -24"},
        {table_with("base,-24,0", "base,-24,4,095"), "takes nothing in the column value"},
        {table_with("base,-24,0", "base,-24,"), "the red of base at -24 is missing"},
        {table_with("base,-24", "base,-40"), "already on line 2"},
        {table_with("base,-24", "base,-25"), "the bands start at"},
        {table_with("base,-24", "#"), "no row for base at -24"},
        {table_with("current,", "curent,"), "unknown item 'curent'"},
        {std::string(127, '\xFF'), "127 bytes, but an image of the LP5520's EEPROM has 128"},
        {"set_pwm 255\n", "has no engines"},
    };
    for (const auto& each : cases) {
        EXPECT_THAT(error_text([&] { read_as("lp5520", each.first); }), HasSubstr(each.second));
    }
    EXPECT_THAT(error_text([] { read_as("lp5562", table_with("", "")); }),
                HasSubstr("is for the LP5520"));
}

}  // namespace
}  // namespace ledemu
