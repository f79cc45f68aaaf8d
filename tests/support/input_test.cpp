#include "support/line_reader.hpp"
#include "tests/helpers/error_text.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> all_lines(LineReader reader) {
    std::vector<std::string> lines;
    while (const auto line = reader.next()) lines.emplace_back(*line);
    return lines;
}

std::vector<std::string> lines_in(std::string_view bytes) {
    return all_lines(LineReader("text", bytes));
}

std::string as_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
}

TEST(InputFile, SaysWhyItCannotOpen) {
    const TempFolder folder;
    EXPECT_EQ(error_text([&] { InputFile::open(folder.path("none"), 10); }),
              folder.path("none") + ": error: cannot open the file: no such file or directory");
    EXPECT_THAT(error_text([&] { InputFile::open(folder.path(), 10); }), HasSubstr("a directory"));
    EXPECT_THAT(error_text([&] { InputFile::open("", 10); }), HasSubstr("empty"));
}

TEST(InputFile, RefusesWhatIsPastTheLimit) {
    const TempFolder folder;
    const std::string path = folder.write("five", "12345");
    EXPECT_EQ(InputFile::open(path, 5).read_all(), "12345");
    EXPECT_THAT(error_text([&] { InputFile::open(path, 4); }), HasSubstr("limit of 4 bytes"));
    EXPECT_THAT(error_text([] { InputFile::open("/dev/zero", 1 << 16).read_all(); }),
                HasSubstr("limit of 64 KiB"));
}

TEST(LineReader, GivesTheSameLinesHoweverTheyWereSaved) {
    const std::vector<std::string> files = {
        "wait 5µs\n\nend\n",
        "wait 5µs\r\n\r\nend\r\n",
        "wait 5µs\r\rend\r",
        "wait 5µs\n\r\nend",
        "wait 5µs\r\n\r\nend\r\n\x1A",
        "\uFEFFwait\u00A05µs\n\ne\u200Bnd\n",
        "wait\xA0"
        "5\xB5s\n\nend\n",
        as_utf16(u"\uFEFFwait 5µs\r\n\r\nend\r\n", false),
        as_utf16(u"\uFEFFwait 5µs\r\n\r\nend\r\n", true),
        as_utf16(u"wait 5µs\n\nend", false),
        as_utf16(u"wait 5µs\n\nend", true),
    };
    for (const std::string& file : files) {
        EXPECT_THAT(lines_in(file), ElementsAre("wait 5µs", "", "end")) << printable(file);
    }
}

TEST(LineReader, FindsNoLineInAnEmptyFile) {
    for (const char* file : {"", "\xEF\xBB\xBF", "\xFF\xFE"}) {
        EXPECT_THAT(lines_in(file), ElementsAre());
    }
}

TEST(LineReader, MakesInvalidTextValid) {
    EXPECT_THAT(lines_in("\x93q\x94 \xC0\x80"), ElementsAre("“q” À€"));
    EXPECT_THAT(lines_in(as_utf16(u"\uFEFFlone \xD800!", false)), ElementsAre("lone \uFFFD!"));
}

TEST(LineReader, JoinsWhatAReadSplits) {
    // Both lines are an odd number of units long, so reads end at every place within them.
    constexpr int count = 33'000;
    std::string narrow;
    std::u16string wide = u"\uFEFF";
    for (int line = 0; line < count; ++line) {
        narrow += "xµ\r\n";
        wide += u"x💡\r\n";
    }
    EXPECT_TRUE(lines_in(narrow) == std::vector<std::string>(count, "xµ"));
    EXPECT_TRUE(lines_in(as_utf16(wide, false)) == std::vector<std::string>(count, "x💡"));
}

TEST(LineReader, KnowsItsPlaceAndWhetherTheLineEnded) {
    LineReader reader("text", "a\r\nb");
    reader.next();
    EXPECT_TRUE(reader.terminated());
    reader.next();
    EXPECT_FALSE(reader.terminated());
    EXPECT_EQ(reader.location(4).to_string(), "text:2:4");
    EXPECT_FALSE(reader.next());
}

TEST(LineReader, RefusesWhatIsNotText) {
    EXPECT_EQ(error_text([] { lines_in("first line\nsecond\0"s); }),
              "text:2: error: this is not a text file: it holds a zero byte");
    EXPECT_THAT(error_text([] { lines_in("\xFF\xFE\0\0x\0\0\0"s); }), HasSubstr("UTF-32"));
    EXPECT_THAT(error_text([] { lines_in("\xFF\xFEx\0y"s); }), HasSubstr("middle of a character"));
    EXPECT_THAT(error_text([] {
                    all_lines(LineReader(InputFile::open("/dev/zero", InputFile::unlimited)));
                }),
                HasSubstr("not a text file"));
}

TEST(LineReader, RefusesALinePastTheLimit) {
    LineReader reader(InputFile::from_memory("text", "1234\n12345\n"), 4);
    EXPECT_EQ(reader.next(), "1234");
    EXPECT_EQ(error_text([&] { reader.next(); }),
              "text:2: error: the line is longer than the limit of 4 bytes");
}

}  // namespace
}  // namespace ledemu::test
