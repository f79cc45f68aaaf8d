#include "programs/reader.hpp"

#include <filesystem>

#include "fixtures.hpp"
#include "programs/linux_strings.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

Program parsed(std::string_view content, std::string_view chip = "lp55231") {
    return parse_program(content, "p", chip_info(chip));
}

std::string repeated(std::string_view text, int times) {
    std::string result;
    for (int count = 0; count < times; ++count) result += text;
    return result;
}

std::string utf16(std::string_view text, bool big_endian) {
    std::string result;
    for (const char c : text) result += big_endian ? std::string{0, c} : std::string{c, 0};
    return result;
}

TEST(TiHex, TrailersGiveTheStartAddressesOfTheEnginesInUse) {
    const Program program = parsed("00 01 9D 01 40 FF\n\n@ 01 program1\n@ 02 program3\n");
    EXPECT_THAT(program.words, ElementsAre(0x0001, 0x9D01, 0x40FF));
    EXPECT_EQ(program.starts, (StartAddresses{1, std::nullopt, 2}));
}

TEST(TiHex, SegmentsOfOtherNamesGoToTheEnginesInOrder) {
    EXPECT_EQ(parsed("40 FF\n@ 04 red\n@ 00 green\n").starts, (StartAddresses{4, 0}));
}

TEST(TiHex, WithoutTrailersEngineOneStartsAtZero) {
    EXPECT_EQ(parsed("40 FF").starts, (StartAddresses{0}));
}

TEST(TiHex, OnTheLp5562EveryEngineWithCodeStarts) {
    const std::string zeros = "00 00 00 00 00 00 00 00\r\n";
    const std::string text = repeated(zeros, 7) + "00 00 00 00 00 00 40 FF\r\n" +
                             "40 80 00 00 00 00 00 00\r\n" + repeated(zeros, 3);
    EXPECT_EQ(parsed(text, "lp5562").starts, (StartAddresses{std::nullopt, 16, 32}));
}

TEST(TiHex, ZeroPaddingMayRunPastTheEndOfMemory) {
    EXPECT_EQ(parsed(repeated("40 FF ", 96) + repeated("00 00\n", 160)).words.size(), 96);
}

TEST(TiHex, ReadsTextHoweverItWasSaved) {
    const std::string plain = "9D 01\r\n40 FF\r\n";
    for (const std::string& text :
         {"9d\t01\r40 ff"s, "\xEF\xBB\xBF" + plain, "\xFF\xFE" + utf16(plain, false),
          utf16(plain, false), utf16(plain, true), "; gr\xFCn\n" + plain,
          utf16("; " + repeated("note ", 40) + '\n' + plain, false), "9D\u00A001 40\u00A0FF"s}) {
        EXPECT_THAT(parsed(text).words, ElementsAre(0x9D01, 0x40FF)) << printable(text);
    }
}

TEST(RawBinary, IsHighByteFirst) {
    EXPECT_THAT(parsed("\x9D\x01\x40\xFF").words, ElementsAre(0x9D01, 0x40FF));
    EXPECT_THAT(parsed("\x9D\x80\x40\xFF").words, ElementsAre(0x9D80, 0x40FF));
    EXPECT_THAT(parsed("\x40\x00\x7E\x00"s).words, ElementsAre(0x4000, 0x7E00));
}

TEST(ProgramReader, NamesThePlaceAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "p: error: the file is empty"},
        {" \n; nothing\n", "p: error: the file holds no instructions"},
        {"40 FF\n40 GG", "p:2:4: error: expected a byte as two hex digits"},
        {"40 FF\n40 点滅",
         "p:2:4: error: expected a byte as two hex digits, such as 9D, but found '点滅'"},
        {"40 F", "p:1:4: error: expected a byte"},
        {"40 -1", "p:1:4: error: expected a byte"},
        {"40 FF 40", "odd number of bytes (3)"},
        {"\x9D\x01\x40", "odd number of bytes (3)"},
        {"40 FF\n@", "p:2:2: error: expected a byte"},
        {"40 FF\n@ 00", "should look like `@ 0A program1`"},
        {"40 FF\n@ 00 program4", "use program1 to program3"},
        {"40 FF\n@ 00 program1\n@ 01 program1", "p:3:6: error: a second start address"},
        {"40 FF\n@ 00 program1\n40 00", "p:3:1: error: bytes after a start address"},
        {"40 FF\n@ 60 program1", "engine 1 cannot start at 0x60"},
        {repeated("40 FF ", 97), "97 words, but the LP55231 holds 96"},
        {repeated("\x40\x01", 97), "program-truncated"},
    };
    for (const auto& each : cases) {
        EXPECT_THAT(error_text([&] { parsed(each.first); }), HasSubstr(each.second));
    }
}

TEST(ProgramReader, GivenStartAddressesReplaceTheFilesOwn) {
    const ChipInfo& chip = chip_info("lp55231");
    const ReadOptions options{parse_start_addresses("0x03,-,0x10", chip)};
    EXPECT_EQ(parse_program("40 FF\n@ 7F program2", "p", chip, options).starts,
              (StartAddresses{3, std::nullopt, 16}));
}

TEST(StartAddressList, StaysWithinEachEnginesOwnMemoryOnTheLp5562) {
    const ChipInfo& chip = chip_info("lp5562");
    EXPECT_EQ(parse_start_addresses("1,2,0x23", chip), (StartAddresses{1, 0x12, 0x23}));
    EXPECT_THAT(error_text([&] { parse_start_addresses("0x10", chip); }),
                HasSubstr("0x00 to 0x0F"));
    EXPECT_THAT(error_text([&] { parse_start_addresses("-,-", chip); }), HasSubstr("no engine"));
    EXPECT_THAT(error_text([&] { parse_start_addresses("0,0,0,0", chip); }),
                HasSubstr("3 engines"));
}

TEST(ProgramReader, ReadsEveryHexFileOfTheCorpus) {
    SKIP_WITHOUT_CORPUS();
    int files = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(test::corpus_path())) {
        const ChipInfo* chip = find_chip(entry.path().parent_path().filename().string());
        if (chip == nullptr || entry.path().extension() != ".hex") continue;
        EXPECT_FALSE(read_program(entry.path(), *chip).words.empty()) << entry.path();
        ++files;
    }
    EXPECT_GT(files, 0);
}

TEST(LinuxLayout, PutsProgramsAndRowsWhereTheDriverDoes) {
    const Program program = program_from_linux_strings(
        {{std::nullopt, "9d80 40ff"}, {std::nullopt, "110000001"}}, chip_info("lp5523"));
    EXPECT_EQ(program.starts, (StartAddresses{std::nullopt, 0x10}));
    EXPECT_EQ(program.word(0x10), 0x9D80);
    EXPECT_EQ(program.word(0x11), 0x40FF);
    EXPECT_EQ(program.word(0x40), 0b1'0000'0011);
    EXPECT_THAT(std::vector(program.prelude.begin() + 0x20, program.prelude.end()),
                ElementsAre(0x9C50, 0x9CD0, 0x9D80, 0xD800));
}

TEST(LinuxLayout, RefusesWhatTheDriverWouldMangle) {
    const auto refused = [](const std::string& words, std::optional<std::string> leds = {},
                            std::string_view chip = "lp5523") {
        return error_text([&] {
            program_from_linux_strings({{words}, {std::move(leds)}}, chip_info(chip));
        });
    };
    EXPECT_EQ(refused(repeated("40ff", 16)), "no error");
    EXPECT_THAT(refused(repeated("40ff", 17)), HasSubstr("program-truncated"));
    EXPECT_THAT(refused(""), HasSubstr("empty"));
    EXPECT_THAT(refused("40f"), HasSubstr("'f' at byte 2"));
    EXPECT_THAT(refused("40ff00"), HasSubstr("odd number"));
    EXPECT_THAT(refused("40ff", "1110000000"), HasSubstr("nine of 0 or 1"));
    EXPECT_THAT(refused("40ff", "111000000", "lp5562"), HasSubstr("takes no LED strings"));
}

}  // namespace
}  // namespace ledemu
