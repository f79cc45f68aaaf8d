#include "fixtures.hpp"

namespace ledemu {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(ListFormat, ReadsEachLanguagesSpellings) {
    for (const std::string text : {
             "BLINK = [0x9d, 0x02,  # D2 [1, 2]\n 0x40, 0xa0]\n",
             "\"\"\"x = [1, 2]\n\"\"\"\nimport smbus\nramp = (0x9D02, "
             "0b0100_0000_1010_0000,)\nbus.write(0x32, 0, [0x40, 1])\n",
             "start: list[int] = [157, 2, 64, 0o240]  # it's 4 // 2\n",
             "face = bytes([0x9d, 2, 0x40, 160])\nprint(face[0], max(1, 2))\n",
             "p = bytearray((0x9d, 2, 0x40, 160, 0))\n",
             "P = 0x9d, 0x02, \\\n    0x40, 0xa0,  # D2\nLEVEL = 1\n",
             "import smbus\nP = 0x9d02, 0x40a0; load(P)\n",
             "P = 157, 2, 64, 160",
             "const all = { [Mode.On]: [0x9d02, 0x40a0] };",
             "PINS = 17, 27\nP = [0x9d, 2, 0x40, 0xa0]\nPADDING = 92 * [0]\n",
             "const P: [u8; 4] = *b\"\\x9d\\x02\\x40\\xa0\";\n",
             "p = array.array('H', [40194, 16544])\n",
             "p = bytearray(b'\\x9d\\2'\n  b\"@\\xa0\")\n",
             "p = bytes.fromhex(\"9d02 40A0\")\n",
             "PROGRAMS = {'blink': [0x9d02, 0x40a0]}\n",
             "#![no_std]\n#[rustfmt::skip]\npub const P: [u8; 4] = [0x9d_u8, 2u8, /* on */ 0x40, "
             "0xA0 // 160\n];\n",
             "static P: &'static [u16] = &[0x9d_02, 16_544];\nfn f() { let zeros = [0u8; 96]; }\n",
             "fn main() { let p: Vec<u8> = vec![0x9d, 2, 0x40, 0xa0]; }\n",
             "const P: &[u8] = b\"\\x9d\\x02\\x40\\xa0\";\n",
             "'use strict';\nconst options = { bus: 1 };\nexport const p = new Uint8Array([0x9d, "
             "2, 0x40, 0xa0]); // `x`\n",
             "const p = Buffer.from('9d0240a0', 'hex');\n",
             "module.exports = { name: `[1, 2]`, program: [0x9d02, 0x40a0] };\n",
             "[157, 2, 64, 160]",
             "[\n  \"0x9D02\",\n  \"0x40A0\"\n]\n",
             R"({"chip": "lp55231", "program": [157, 2, 64, 160]})",
             "load_program([0x9d02, 0x40a0])\n",
             "const p = Uint8Array.of(0x9d, 2, 0x40, 0xa0);\n",
             "let p = [0x9d, 2, 0x40, 0xa0].to_vec();\n",
             "p = [0x9d02, 0x40a0]\n[print(word) for word in p]\n",
             R"({"date": "20240101", "program": [157, 2, 64, 160]})",
         }) {
        std::vector<Word> words;
        EXPECT_EQ(error_text([&] { words = read_as("lp55231", text).words; }), "no error") << text;
        EXPECT_THAT(words, ElementsAre(0x9D02, 0x40A0)) << text;
    }
}

TEST(ListFormat, RefusesWhatIsNotPlainData) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"p = [0x40,\n LEVEL]",
         "p:2:2: error: expected a byte or a 16-bit word, but found 'LEVEL'"},
        {"p = [SET_PWM, 0xFF]", "'SET_PWM'"},
        {"pins = [1, 2]\np = [set_pwm(255)]", "--select from 'pins', 'p'"},
        {"use lp5521::Command;\nfn main() {}", "no array of numbers"},
        {"p = [0x40, 255 // 2\n]", "expected a comma"},
        {"p = [0x40, 0xFF] * 3", "expected one whole array, but found '*'"},
        {"p = 3 * [0x40, 0xFF]", "p:1:7: error: expected one whole array, but found '*'"},
        {"p = TIMES * b'\\x40\\xff'", "found '*'"},
        {"p = 3 * bytes([0x40, 0xFF])", "found '*'"},
        {"pins = [17, 27]\np = 0x40, 0xFF, 0, 0", "--select from 'pins', 'p'"},
        {"p = 0x40, 0xFF, LEVEL, 0", "found 'LEVEL'"},
        {"p = [*[0x40, 0xFF], 0, 0]", "found '*'"},
        {"p = [0x40, 0xFF] if on else [0x40, 0]", "found 'if'"},
        {"const p = on ? [0x40, 0xFF] : [0x40, 0];", "found ':'"},
        {"p = HEAD + bytes([0x40, 0xFF])", "found '+'"},
        {"p = [0x40, 0xFF]\np += [0, 1]", "--select from 'p#1', 'p#2'"},
        {"p = [0x40, 0xFF][::-1]", "expected one whole array, but found '['"},
        {"const p = [0x40, 0xFF].concat([0, 1]);", "found 'concat'"},
        {"rgb = (255, 128)\nload([0x40, 0xFF, 0, 0])", "--select from 'rgb', 'list1'"},
        {R"({"start": [0, 4], "program": "9d0240a0"})", "--select from 'start', 'program'"},
        {"let p = [0x40, 010];", "found '010'"},
        {"p = bytes([0x40FF, 0])", "does not fit"},
        {"p = [0x40, 0xFF, 0x7E]", "odd number"},
        {"p = [0x40, 0xFF,", "never closed"},
        {"p = b'\\x40\\xF'", "p:1:11: error: expected a byte such as \\x9d"},
        {"{\"all\": [[64, 1], [64, 2]]}", "--select from 'all', 'all[0]', 'all[1]'"},
    };
    for (const auto& each : cases) {
        EXPECT_THAT(error_text([&] { read_as("lp55231", each.first); }), HasSubstr(each.second));
    }
}

TEST(ListFormat, PairsOfBytesAreWordsWhenSelected) {
    const auto words = [](const std::string& text) {
        return read_as("lp55231", text, {.selection = "p"}).words;
    };
    for (const std::string text :
         {"p = [(0x9d, 2), (0x40, 0xa0)]", "const p: [[u8; 2]; 2] = [[0x9d, 2], [0x40, 0xa0],];",
          R"({"p": [[157, 2], [64, 160]]})"}) {
        EXPECT_THAT(words(text), ElementsAre(0x9D02, 0x40A0)) << text;
    }
    EXPECT_THAT(error_text([&] { words("p = [(1, 2), (3, 4), (5, 6, 7)]"); }),
                HasSubstr("no array is named 'p'"));
    EXPECT_THAT(error_text([&] { words("p = [(1, 2), (3, 256)]"); }), HasSubstr("does not fit"));
    EXPECT_THAT(error_text([&] { words("p = [(1, 2), (3, 4)] * 2"); }), HasSubstr("found '*'"));
}

TEST(ListFormat, ArraysOfOneNameAreNumbered) {
    const std::string text = "let p = [0x40, 1];\nlet p = [0x40, 2];\n";
    EXPECT_THAT(read_as("lp5521", text, {.selection = "p#2"}).words, Contains(0x4002));
    EXPECT_EQ(read_as("lp5521", text, {.selection = "p#2,p#1"}).word(16), 0x4001);
    EXPECT_THAT(error_text([&] { read_as("lp5521", text, {.selection = "p"}); }),
                HasSubstr("p:2:10: error: a second array named 'p'; select this one as 'p#2'"));
}

TEST(ListFormat, SaysIfTheCodeChangesTheArray) {
    for (const std::string change : {"p[1] = level", "p[i + 1] |= 2", "p.extend(q)", "p += q"}) {
        EXPECT_THAT(read_as("lp55231", "p = [0x40, 0]\n" + change).notes,
                    ElementsAre(HasSubstr("the code at p:2:1 changes 'p'")))
            << change;
    }
    EXPECT_THAT(read_as("lp55231", "u8 p[] = {0x40, 1};\nvoid f() { p[1] = 9; }").notes,
                ElementsAre(HasSubstr("changes 'p'")));
    EXPECT_THAT(read_as("lp55231", "p = [0x40, 1]\nif p[0] == p[1] + 1: load(p, 0)\n").notes,
                IsEmpty());
}

TEST(EngineArrays, AreChosenByAListOrByTheirNames) {
    const std::string text = "a = [0x40, 1]\nb = [0x40, 2]\n";
    const Program listed = read_as("lp5523", text, {.selection = "b,-,a", .leds = {"1"}});
    EXPECT_EQ(listed.starts, (StartAddresses{0, std::nullopt, 32}));
    EXPECT_EQ(listed.word(0), 0x4002);
    EXPECT_EQ(listed.word(32), 0x4001);
    EXPECT_EQ(listed.word(0x30), 1);

    const Program numbered =
        read_as("lp5562", "u8 engine2Code[] = {0x40, 2}, ENGINE_1_CODE[] = {0x40, 1};");
    EXPECT_EQ(numbered.starts, (StartAddresses{0, 16}));
    EXPECT_EQ(numbered.word(16), 0x4002);
    EXPECT_THAT(numbered.settings, IsEmpty());

    const std::string colours =
        "u8 on_red[] = {0x40, 1}; u8 on_blue[] = {0x40, 3}; u8 off_green[] = {0x40, 0};";
    const Program coloured = read_as("lp5562", colours, {.selection = "on"});
    EXPECT_EQ(coloured.starts, (StartAddresses{0, std::nullopt, 32}));
    EXPECT_THAT(settings_of(coloured, "lp5562"), ElementsAre("LED_MAP=0x1B"));
    EXPECT_THAT(error_text([&] { read_as("lp5562", colours); }), HasSubstr("--select A,B,C"));
}

constexpr std::string_view board_arrays = R"(
static const u8 slow[] = {0x40, 0xC0, 0x68, 0x00};
static const u8 dim[] = {0x40, 0x30};
static u8 none[] = {};
static struct lp55xx_led_config outputs[] = {{.name = "G", .chan_nr = 1, .led_current = 30}};
)";

Program board_with(const std::string& patterns, const ReadOptions& options = {}) {
    return read_as(
        "lp5562",
        std::string(board_arrays) + "struct lp55xx_predef_pattern table[] = {" + patterns + "};",
        options);
}

TEST(BoardFile, RunsAPatternAsLinuxDoes) {
    const Program program = board_with(
        "{.r = slow, .size_r = ARRAY_SIZE(slow), .g = none, .size_g = ARRAY_SIZE(none), .b = dim, "
        ".size_b = sizeof(dim)}");
    EXPECT_EQ(program.starts, (StartAddresses{0, std::nullopt, 32}));
    EXPECT_EQ(program.word(1), 0x6800);
    EXPECT_EQ(program.word(32), 0x4030);
    EXPECT_THAT(settings_of(program, "lp5562"),
                ElementsAre("ENABLE.LOG_EN=1", "CONFIG=0x61", "LED_MAP=0x1B", "G_CURRENT=0x1E"));
    EXPECT_THAT(program.remarks, IsEmpty());
}

TEST(BoardFile, PatternsAreNumberedFromOne) {
    const std::string patterns =
        "{.r = slow, .size_r = 2}, {}, {.g = dim, .size_g = 2}, [6] = {.b = dim, .size_b = 2},";
    EXPECT_THAT(board_with(patterns, {.selection = "1"}).words, ElementsAre(0x40C0));
    EXPECT_EQ(board_with(patterns, {.selection = "table/3"}).word(16), 0x4030);
    EXPECT_THAT(error_text([&] { board_with(patterns); }),
                HasSubstr("--select from '1', '3', '7'"));
    EXPECT_THAT(board_with(patterns, {.selection = "dim"}).notes,
                Contains(HasSubstr("runs alone")));
}

TEST(BoardFile, SaysWhereLinuxWouldDoSomethingElse) {
    EXPECT_THAT(board_with("{.r = slow, .g = dim, .size_g = 2}").remarks.at(0).message,
                HasSubstr("no .size_r"));
    EXPECT_THAT(error_text([] { board_with("{.g = dim, .size_g = ARRAY_SIZE(slow)}"); }),
                HasSubstr("whatever follows"));
    EXPECT_THAT(error_text([] { board_with("{.g = lost, .size_g = 2}"); }),
                HasSubstr("named 'lost'"));
    EXPECT_THAT(error_text([] {
                    board_with("\n#if A\n{.g = dim, .size_g = 2},\n#endif\n{.r = dim, .size_r = 2}",
                               {.selection = "2"});
                }),
                HasSubstr("cannot number"));

    std::string full = "u8 a[] = {";
    for (int word = 0; word < 16; ++word) full += "0x40, 1, ";
    EXPECT_THAT(read_as("lp5562", full + "}; struct p p[] = {{.r = a, .size_r = 32}};")
                    .remarks.at(0)
                    .message,
                HasSubstr("keep it to 15 words"));
}

}  // namespace
}  // namespace ledemu
