#include "fixtures.hpp"
#include "programs/reader.hpp"
#include "programs/writer.hpp"
#include "support/text.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

Program read_text(std::string_view content, const ReadOptions& options = {},
                  std::string_view chip = "lp5523") {
    return parse_program(content, "p", chip_info(chip), options);
}

std::string written(std::string_view source, ProgramFormat format,
                    std::string_view chip = "lp5523") {
    return format_program(read_text(source, {}, chip), chip_info(chip), format, "out/2 Go.h");
}

std::string replaced(std::string_view text, char from, std::string_view to) {
    std::string result;
    for (const char c : text) result += c == from ? std::string(to) : std::string(1, c);
    return result;
}

std::vector<std::string> as_people_save(const std::string& text) {
    std::string little;
    std::string big;
    for (const char c : text) {
        little += {c, 0};
        big += {0, c};
    }
    return {text,
            replaced(text, '\n', "\r\n"),
            replaced(text, '\n', "\r"),
            '\n' + replaced(text, '\n', " \n\n"),
            replaced(text, ' ', "\t"),
            replaced(text, ' ', "\u00A0"),
            replaced(text, ' ', "\xA0"),
            lower_case(text),
            text.substr(0, text.size() - 1),
            "\xEF\xBB\xBF" + text,
            "\xFF\xFE" + little,
            "\xFE\xFF" + big,
            little,
            big};
}

TEST(ProgramFormats, TheContentTellsEachHoweverItWasSaved) {
    for (const std::string text : {
             "mux_sel 1 ; gr\xFCn\nSET_PWM 255\n",
             "; 9D 01\nface: dw 9D01h, 40FFh\n",
             "# set_pwm 0\n9D 01 ; mux_sel 1\n40 FF\n",
             "0x9D, 0x01,\n0x40, 0xFF,\n",
             "1001110100000001\n0100000011111111\n",
             ":020000040000FA\n:040000009D0140FF1F\n:00000001FF\n",
             "1001 1101 0000 0001\n01000000 11111111\n",
             "// 00 00\n9D 01 // mux_sel 1\n40 FF\n",
             "mux_sel 1 // D1\nset_pwm 255\n",
             "\"9D0140FF\"\n",
             "engine1_load='9D0140FF'\n",
             "uint8_t p[]{157, 1, 64, 255};\n",
             "9D0140FF\n",
             "9D01 40FF\n",
             "engine1_load = 9D0140FF\n",
             "[LEDPatternLystiRX51]\nPatternOn = 1;2;3;;9D0140FF;0000\n",
             "/* a = {1}; */\nconst uint8_t p[5] PROGMEM =\n{ 0x9D, 01, // }\n 64U, 0xFF, 0x00 "
             "};\n",
             "#include <array>\nstd::array<uint16_t, 2> p{0x9D01, 0b0100'0000'1111'1111};\n",
             "struct s x = { .size = 2, .words = { 0x9D01, 0x40FF, } };\n",
         }) {
        for (const std::string& saved : as_people_save(text)) {
            std::vector<Word> words;
            EXPECT_EQ(error_text([&] { words = read_text(saved).words; }), "no error");
            EXPECT_THAT(words, ElementsAre(0x9D01, 0x40FF)) << printable(saved);
        }
    }
}

TEST(ProgramFormats, TextInAnotherAlphabetOrWithAControlCodeIsNotRaw) {
    for (const std::string_view text : {"; \u043C\u0438\u0433\u0430\u0442\u044C\nint\n",
                                        "int ;\u70B9\u6EC5\u3059\u308B\n", "int ; a bell\a\n"}) {
        EXPECT_THAT(read_text(text).words, ElementsAre(0xC400)) << printable(text);
    }
}

TEST(ProgramFormats, AGivenFormatOverridesTheContent) {
    EXPECT_THAT(read_text("40", {.format = ProgramFormat::raw}).words, ElementsAre(0x3430));
    EXPECT_THAT(read_text("0100000000000001", {.format = ProgramFormat::ti_bits}).words,
                ElementsAre(0x4001));
    EXPECT_THAT(read_text("40014002", {.format = ProgramFormat::ti_hex}).words,
                ElementsAre(0x4001, 0x4002));
}

TEST(ProgramFormats, NameThePlaceAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"0100000000000001", "--format bits or --format linux"},
        {"0100000000000001\n01000000", "p:2: error: expected a word as 16 binary digits"},
        {"10011101\n00000001\n", "--format bits or --format linux"},
        {"000000 9d 01 40 ff\n000004\n", "a hex dump"},
        {"00000000: 9d01 40ff  ..@.\n", "a hex dump"},
        {" 001 00 9D01  mux_sel 1\n", "does not read listings"},
        {written("int", ProgramFormat::listing), "does not read listings"},
        {"\x40\xFF\x7E\x20", "if it is raw binary, give --format raw"},
        {"dw 000000101", "p:1:4: error: '000000101' looks binary"},
        {"  '9d8040fg'", "p:1:11: error: expected hex digits"},
        {"int ; stray \0\n"s, "p:1: error: this is not a text file: it holds a zero byte"},
        {"Dear\nsir\nor\nmadam\n", "not a program in any format"},
        {":040000009D0140FF20\n:00000001FF", "p:1: error: the checksum is 20"},
        {":040000009D0140FF1F\n", "cut short"},
        {":050000009D0140FF1E\n", "not as long"},
        {":02100000400FAF\n", "checksum"},
        {":021000004001AD\n:00000001FF", "past the memory"},
        {":020000004001BD\n:020000004001BD\n", "p:2: error: byte 0x00 is given twice"},
        {"u8 a[] = {0x40, 0xFF};\nu8 b[] = {1, 2};",
         "2 arrays; choose with --select from 'a', 'b'"},
        {"u8 a[] = {0x40,\n FULL};", "p:2:2: error: expected a byte or a 16-bit word"},
        {"u8 a[] = {0x40 | 1, 0};", "expected a comma"},
        {"u8 a[] = {0x40FF};", "does not fit"},
        {"u8 a[] = {0x40, 0xFF, 0x7E};", "odd number"},
        {"u8 a[] = {0x40,\n#if X\n1\n#endif\n};", "preprocessor"},
        {"u8 a[2][2] = {{0x40, 1}, {0x40, 2}};", "inner array"},
        {"u8 a[] = {0x40, 0xFF,", "never closed"},
        {"u8 a[] = {0x40, 0xFF}; /*", "never ends"},
        {"9d8040fg", "p:1:8: error: expected hex digits"},
        {std::string(17 * 4, '4'), "--format hex"},
        {"engine1_load=40ff\nengine1_leds=12", "p:2: error: engine 1's LEDs must be up to nine"},
        {"engine4_load=40ff", "for engine 1 to 3"},
        {"PatternA=1;2;3;x;40ff;0000", "letters from rgb"},
        {"PatternA=1;2;40ff", "found 3 fields"},
        {std::string(program_size_limit + 1, ' '), "at most 1 MiB"},
    };
    for (const auto& each : cases) {
        EXPECT_THAT(error_text([&] { read_text(each.first); }), HasSubstr(each.second));
    }
}

TEST(CArrayFormat, TheTypeOrElseTheDigitsTellWordsFromBytes) {
    const std::string_view file =
        "u16 a[] = {1, 2}; int b[] = {0x0001, 0x0002}; int c[] = {0x01, 0x02};";
    EXPECT_THAT(read_text(file, {.selection = "a"}).words, ElementsAre(1, 2));
    EXPECT_THAT(read_text(file, {.selection = "b"}).words, ElementsAre(1, 2));
    EXPECT_THAT(read_text(file, {.selection = "c"}).words, ElementsAre(0x0102));
}

TEST(CArrayFormat, IsReadAsACompilerReadsIt) {
    EXPECT_THAT(read_text("u16 a[] = {1}, b[] = {2, 3};", {.selection = "b"}).words,
                ElementsAre(2, 3));
    EXPECT_THAT(read_text("u16 a[] = {1, // \\\n2,\n3}; // \\").words, ElementsAre(1, 3));
    EXPECT_EQ(read_text("#define A_ENGINE2_START (1U)\nu16 a[] = {1, 2};").starts,
              (StartAddresses{std::nullopt, 1}));
}

TEST(LinuxFile, TakesItsLedsFromTheUser) {
    for (const std::string_view text : {"9d8040ff", "9d 80 40 ff"}) {
        const Program program = read_text(text, {.leds = {"011000000"}});
        EXPECT_EQ(program.word(0x30), 0b110);
        EXPECT_FALSE(program.prelude.empty());
    }
    EXPECT_THAT(error_text([] { read_text("int", {.leds = {"011000000"}}); }), HasSubstr("--leds"));
}

constexpr std::string_view mce_sample = R"([LED]
LEDPatterns=PatternCall;PatternFull
[LEDPatternLystiRX51]
PatternCall=30;1;0;rB;9d804001;9d804002
[LEDPatternLystiRM680]
PatternCall=30;1;0;9d804003
PatternFull="40;4;0;9d804004"
CombinationBoth=PatternFull;PatternCall;PatternFull
[LEDPatternNJoyRX44]
PatternMail=30;1;0;4005;0000;4006
)";

TEST(MceIni, MapsTheN900sLettersToItsLeds) {
    const Program program = read_text(mce_sample, {.selection = "LystiRX51/PatternCall"});
    EXPECT_EQ(program.starts, (StartAddresses{0, 16}));
    EXPECT_EQ(program.word(0x11), 0x4002);
    EXPECT_EQ(program.word(0x30), 1 << 6);  // D7
    EXPECT_EQ(program.word(0x40), 1 << 4);  // D5
}

TEST(MceIni, TheChipNarrowsTheChoice) {
    EXPECT_EQ(read_text(mce_sample, {.selection = "full"}).word(1), 0x4004);
    const Program only = read_text(mce_sample, {}, "lp5521");
    EXPECT_EQ(only.word(0), 0x4005);
    EXPECT_EQ(only.word(32), 0x4006);

    const auto refused = [](const std::optional<std::string>& selection) {
        return error_text([&] { read_text(mce_sample, {.selection = selection}); });
    };
    EXPECT_THAT(refused({}), HasSubstr("--select from 'PatternCall', 'PatternFull'"));
    EXPECT_THAT(refused("Call"), HasSubstr("'LystiRX51/PatternCall', 'LystiRM680/PatternCall'"));
    EXPECT_THAT(refused("Mail"), HasSubstr("give --chip lp5521"));
    EXPECT_THAT(refused("CombinationBoth"), HasSubstr("select the one that it shows"));
    EXPECT_THAT(refused("Nope"), HasSubstr("no pattern is named 'Nope'"));
}

TEST(MceIni, ReadsEveryPatternOfNokias) {
    SKIP_WITHOUT_CORPUS();
    const std::string file = test::contents_of(test::corpus_path("nokia-mce.ini"));
    std::string section;
    int patterns = 0;
    for (const std::string& line : test::lines_of(file)) {
        if (line.starts_with('[')) section = line.substr(1, line.size() - 2);
        if (!line.starts_with("Pattern")) continue;
        const std::string name = section + '/' + line.substr(0, line.find('='));
        const bool lysti = section.find("Lysti") != std::string::npos;
        const Program program = read_text(file, {.selection = name}, lysti ? "lp5523" : "lp5521");
        const std::vector<std::string_view> fields = split(line, ';');
        const std::string first_word(fields[lysti && fields.size() > 4 ? 4 : 3].substr(0, 4));
        EXPECT_EQ(program.word(0), std::stoi(first_word, nullptr, 16)) << name;
        ++patterns;
    }
    EXPECT_GT(patterns, 0);
}

TEST(ProgramWriters, WhatIsWrittenReadsBack) {
    for (const auto& [chip, file] : {std::pair{"lp55231", "scanner"}, {"lp5562", "breathe"}}) {
        const ChipInfo& info = chip_info(chip);
        const Program program = read_program(test::source_path("examples/"s + file + ".src"), info);
        for (const std::string_view name : {"source", "hex", "he2", "bits", "raw", "ihex", "c"}) {
            const Program again = read_text(
                format_program(program, info, parse_format(name, FormatUse::write)), {}, chip);
            EXPECT_EQ(again.words, program.words) << name;
            EXPECT_EQ(again.starts, program.starts) << name;
        }
    }
}

TEST(ProgramWriters, HexHasEachAssemblersLayout) {
    const std::string lasm = written("dw 1\n.segment program2\nint", ProgramFormat::ti_hex);
    EXPECT_THAT(lasm, StartsWith("00 01 C4 00 00 00 00 00 00 00 00 00 00 00 00 00\n"));
    EXPECT_EQ(lasm.substr(12 * 48), "@ 01 program2\n");

    const std::string compiler = written("end", ProgramFormat::ti_hex, "lp5562");
    EXPECT_THAT(compiler, StartsWith("C0 00 00 00 00 00 00 00\r\n"));
    EXPECT_EQ(compiler.size(), 12 * 25);
}

TEST(ProgramWriters, KeepTheStartAddressesOrSayThatTheyCannot) {
    const std::string_view source = "dw 1\n.segment program2\nint";
    const std::string array = written(source, ProgramFormat::c_array);
    EXPECT_THAT(array, HasSubstr("#define LED_2_GO_PROGRAM_ENGINE2_START 0x01\n"));
    EXPECT_EQ(read_text(array).starts, (StartAddresses{std::nullopt, 1}));
    EXPECT_THAT(omissions(read_text(source), chip_info("lp5523"), ProgramFormat::raw),
                ElementsAre(HasSubstr("--start -,0x01")));
}

TEST(ProgramWriters, LinuxStringsMoveEachEngineAndItsRowsToItsPage) {
    EXPECT_EQ(written("a: dw 3\n.segment program2\nmap_addr a\nl: set_pwm 1\nbranch 0, l",
                      ProgramFormat::linux_strings),
              "engine2_load=9f934001a0010003\n");
    EXPECT_THAT(error_text([] {
                    written("a: ds 15\nb: dw 1\n.segment x\nmap_start a\nload_end b\nend",
                            ProgramFormat::linux_strings);
                }),
                HasSubstr("needs 19 words with its rows"));

    const std::string strings = "engine1_load=9d8040ff0000\nengine1_leds=110000000\n";
    EXPECT_EQ(written(written(strings, ProgramFormat::source), ProgramFormat::linux_strings),
              strings);
}

TEST(ProgramWriters, TheListingGivesRealDurations) {
    const std::string listing = written("row: dw 1\n.segment a\n\tramp 2,\t87 ; slow\ntrigger w{2}",
                                        ProgramFormat::listing);
    EXPECT_THAT(listing, HasSubstr("\n00    0001                               1  row: dw 1\n"));
    EXPECT_THAT(listing,
                HasSubstr("\n01    4257     44544      1.359375 s     3  ramp 2, 87 ; slow\n"));
    EXPECT_THAT(listing, HasSubstr("\n02    E100     >= 16   >= 488.281 us     4  trigger w{2}\n"));
}

}  // namespace
}  // namespace ledemu
