#include "programs/assembler.hpp"

#include <filesystem>
#include <random>
#include <utility>

#include "fixtures.hpp"
#include "programs/reader.hpp"
#include "programs/writer.hpp"
#include "support/text.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Program assembled(std::string_view source, std::string_view chip = "lp55231") {
    return parse_program(source, "s", chip_info(chip), {.format = ProgramFormat::source});
}

std::string lines_of_statement(std::string_view statement, int count) {
    std::string text;
    for (int line = 0; line < count; ++line) (text += statement) += '\n';
    return text;
}

TEST(Assembler, EncodesEachInstructionAsItsDatasheetDoes) {
    const std::vector<std::tuple<std::string_view, std::string_view, Word>> cases{
        {"lp55231", "rst", 0x0000},
        {"lp55231", "SET_PWM 2Fh", 0x402F},
        {"lp55231", "set_pwm 0101b", 0x4005},
        {"lp55231", "set_pwm 0xFF # full", 0x40FF},
        {"lp55231", "set_pwm RD", 0x8463},
        {"lp55231", "wait 0.25", 0x6000},  // 16 × 15.625 ms
        {"lp55231", "wait 250 ms", 0x6000},
        {"lp55231", "wait 496ticks", 0x3E00},  // 31 × 16, the last on the fast clock
        {"lp55231", "wait 504ticks", 0x4200},  // 31.5 rounds up and no longer fits
        {"lp55231", "wait 10ms, pre=1", 0x4200},
        {"lp55231", "ramp 0.25, 0", 0x6000},
        {"lp55231", "ramp 1s,+128", 0x2080},
        {"lp55231", "ramp 0, -1", 0x0301},
        {"lp55231", "ramp 0, \u22121", 0x0301},
        {"lp55231", "ramp 0, \u20131", 0x0301},
        {"lp55231", "ramp rb, PRE = 1, - rc", 0x8436},
        {"lp55231", "mux_ld_start 95", 0x9E5F},
        {"lp55231", "load_start 1", 0x9E01},
        {"lp55231", "mux_inc", 0x9D80},
        {"lp55231", "mux_sel 0", 0x9D00},
        {"lp55231", "x: mux_ld_addr x + 3", 0x9F03},
        {"lp55231", "branch 63, 5", 0xBF85},
        {"lp55231", "branch rc, 5", 0x8616},
        {"lp55231", "jl rb, ra, 31", 0x8BF4},
        {"lp55231", "ld rc, 25", 0x9819},
        {"lp55231", "sub rb, 83", 0x9653},
        {"lp55231", "sub ra, rb, rd", 0x9317},
        {"lp55231", "int", 0xC400},
        {"lp55231", "end i", 0xD000},
        {"lp55231", "trigger s{e}", 0xE040},
        {"lp55231", "trigger w{e}, s{1,3}", 0xF00A},
        {"lp55231", "trigger s1,w3", 0xE202},
        {"lp55231", "dw FFFFh", 0xFFFF},
        {"lp5523", "mux_sel 16", 0x9D10},
        {"lp8501", "mux_ld_start 1", 0x9C01},
        {"lp8501", "mux_dec", 0x9DC0},
        {"lp8501", "mux_set 2", 0x9F82},
        {"lm8502", "set_brgt 7", 0x4007},
        {"lm8502", "set_rel +7", 0x0007},
        {"lm8502", "set_rel -7", 0x0107},
        {"lm8502", "fast_ramp 16, 63", 0xC4FF},
        {"lm8502", "mux_sel 11", 0x9D0B},
        {"lp5562", "gotostart", 0x0000},
        {"lp5562", "wait 250", 0x5000},
        {"lp5562", "ramp 1s, 128", 0x107F},
        {"lp5562", "end, i", 0xD000},
        {"lp5562", "end R", 0xC800},
        {"lp5562", "end I,R", 0xD800},
        {"lp5562", "trigger s23", 0xE00C},
        {"lp5521", "trigger we", 0xF000},
    };
    for (const auto& [chip, statement, word] : cases) {
        EXPECT_EQ(assembled(statement, chip).word(0), word) << chip << ": " << statement;
    }
}

TEST(Assembler, CountsBranchesFromTheSegmentAndRowsFromZero) {
    const Program program = assembled(
        "ds 2\nrow: dw 1, 2\n.segment program3\nmap_addr ROW\nloop:\nje ra, ra, out\n"
        "branch 0, loop\nout: end\n");
    EXPECT_THAT(program.words, ElementsAre(0, 0, 1, 2, 0x9F82, 0x8E10, 0xA001, 0xC000));
    EXPECT_EQ(program.starts, (StartAddresses{std::nullopt, std::nullopt, 4}));
    EXPECT_EQ(program.line_of(5), 6);
}

TEST(Assembler, TheSectionsDecideTheDialectOnEveryChip) {
    const Program absolute = assembled(".ENGINE2\nl: wait 250\nbranch 5, l\n", "lp5562");
    EXPECT_EQ(absolute.word(16), 0x5000);
    EXPECT_EQ(absolute.word(17), 0xA290);
    EXPECT_EQ(absolute.starts, (StartAddresses{std::nullopt, 16}));
    EXPECT_EQ(assembled(".segment program2\nl: wait 0.25\nbranch 5, l\n", "lp5562").words,
              absolute.words);

    const Program relative = assembled(".ENGINE2\nl: wait 250\nbranch 5, l\n");
    EXPECT_EQ(relative.word(16), 0x6000);
    EXPECT_EQ(relative.word(17), 0xA280);
    EXPECT_EQ(relative.starts, absolute.starts);
}

TEST(Assembler, WarnsOfATimeMoreThanFivePercentOff) {
    const Program program = assembled("rst\nramp 2, 87\n");
    ASSERT_EQ(program.remarks.size(), 1);
    EXPECT_EQ(program.remarks[0].warning.code, Warning::time_rounded);
    EXPECT_EQ(assembled("wait 0.1").remarks.at(0).warning.grade, Grade::minor);    // 6 % short
    EXPECT_EQ(assembled("ramp 2, 87").remarks.at(0).warning.grade, Grade::major);  // 32 % short
    EXPECT_THAT(program.remarks[0].message,
                HasSubstr("s:2:6: this ramp takes 1.359375 s, not 2 s"));

    // Both become 62.5 ms.
    EXPECT_THAT(assembled("wait 59.6ms").remarks, IsEmpty());
    EXPECT_EQ(assembled("wait 59.5ms").remarks.size(), 1);
}

TEST(Assembler, NeverMakesAWrongWord) {
    const std::vector<std::tuple<std::string_view, std::string, std::string_view>> cases{
        {"lp55231", "set_pwm 256", "s:1:9: error: the level must be from 0 to 255"},
        {"lp55231", "set_pwm 1.5", "expected the level"},
        {"lp55231", "set_pwm", "s:1:8: error: set_pwm takes a level"},
        {"lp55231", "rst 1", "rst takes no operands"},
        {"lp55231", "wait 0.5", "a wait takes at most 484.375 ms"},
        {"lp55231", "wait 1e99", "is too long"},
        {"lp55231", "wait 0,4", "wait takes a time"},
        {"lp55231", "wait -1", "cannot be negative"},
        {"lp55231", "wait 3 apples", "is not a time"},
        {"lp55231", "wait 20ms, pre=0", "at most 15.137 ms"},
        {"lp55231", "ramp 1, 256", "from 0 to 255"},
        {"lp55231", "ramp ra, rb", "needs pre=0 or pre=1"},
        {"lp55231", "ramp ra, pre=0, 5", "expected a variable"},
        {"lp55231", "mux_sel 10", "has no output 10"},
        {"lp55231", "map_addr 96", "from 0 to 95"},
        {"lp55231", "x: map_addr x - 1", "outside the memory"},
        {"lp55231", "x: branch 64, x", "from 0 to 63"},
        {"lp55231", "x: rst\n.segment a\nbranch 0, x", "before this segment"},
        {"lp55231", "x: je ra, rb, x", "only forward"},
        {"lp55231", "je ra, rb, x\nds 32\nx: rst", "at most 31 words, not 32"},
        {"lp55231", "ld rd, 1", "only read rd"},
        {"lp55231", "add ra, rb", "or three variables"},
        {"lp55231", "end x", "expected i for an interrupt"},
        {"lp55231", "trigger", "expected w to wait"},
        {"lp55231", "trigger w{1", "expected }"},
        {"lp55231", "trigger w{}", "expected an engine's number"},
        {"lp55231", "dw 65536", "from 0 to 65535"},
        {"lp55231", "fast_ramp 2, 2", "the LP55231 has no instruction 'fast_ramp'"},
        {"lp55231", "x: rst\nX: rst", "already defined on line 1"},
        {"lp55231", "1x: rst", "cannot be a label"},
        {"lp55231", "loop set_pwm 1", "if it is a label, end it with :"},
        {"lp55231", ".segmnet a\nrst", "did you mean '.segment'?"},
        {"lp55231", ".segment a\n.segment program1\nrst", "a second section for engine 1"},
        {"lp55231", ".segment a\nrst\n.ENGINE2\nrst", "either .segment or .ENGINE"},
        {"lp55231", "dw 1\n.ENGINE1\nrst", "address 0x00 is taken"},
        {"lp55231", "ds 96\n.segment a", "no room"},
        {"lp55231", ".start 1\nrst", "where its .segment stands"},
        {"lp55231", lines_of_statement("int", 97), "s:97:1: error: no room"},
        {"lp55231", std::string(65, 'x') + ": rst", "at most 64 characters"},
        {"lp8501", "ld ra, 1", "has no instruction 'ld'"},
        {"lp8501", "set_pwm ra", "the LP8501 has no variables"},
        {"lp8501", "load_start 1", "has no instruction"},
        {"lm8502", "set_rel 0", "means rst"},
        {"lm8502", "fast_ramp 3, 1", "2, 4, 8 or 16"},
        {"lm8502", "fast_ramp 2, 0", "from 1 to 63"},
        {"lm8502", "trigger s{3}", "no engine 3"},
        {"lm8502", ".segment program3\nrst", "no engine 3"},
        {"lp5562", "ramp 100, 1", "at least 2 steps"},
        {"lp5562", "ramp 100, 129", "from 0 to 128"},
        {"lp5562", "trigger se", "no external trigger"},
        {"lp5562", "int", "has no instruction"},
        {"lp5562", ".linux\nstart", "no mapping tables"},
        {"lp5562", "x: start\n.ENGINE2\nbranch 0, x", "another engine's memory"},
        {"lp5562", "branch 0, 16", "another engine's memory"},
        {"lp5562", lines_of_statement("end", 17), "each engine of the LP5562 holds 16 words"},
    };
    for (const auto& each : cases) {
        EXPECT_THAT(error_text([&] { assembled(std::get<1>(each), std::get<0>(each)); }),
                    HasSubstr(std::string(std::get<2>(each))))
            << std::get<1>(each);
    }
}

TEST(Assembler, ShowsEveryMistakeWithItsLineAndACaret) {
    EXPECT_EQ(
        error_text([] { assembled("gr\u00FCn:\tset_pmw 1\nloop: branch 0, lop\nloop: rst\n"); }),
        "s:1:7: error: unknown instruction 'set_pmw'; did you mean 'set_pwm'?\n"
        "      1 | gr\u00FCn: set_pmw 1\n"
        "        |       ^~~~~~~\n"
        "s:2:17: error: unknown label 'lop'; did you mean 'loop'?\n"
        "      2 | loop: branch 0, lop\n"
        "        |                 ^~~\n"
        "s:3:1: error: the label 'loop' is already defined on line 2\n"
        "      3 | loop: rst\n"
        "        | ^~~~\n"
        "3 errors");
}

TEST(Assembler, KeepsItsReportShortWhateverTheInput) {
    EXPECT_THAT(error_text([] { assembled(lines_of_statement("ds x", 5000)); }),
                testing::EndsWith("100 errors, which is the limit; there may be more"));
    EXPECT_LT(error_text([] { assembled(std::string(100'000, '?')); }).size(), 500);
}

TEST(Assembler, GivesTheCorpusWordForWord) {
    SKIP_WITHOUT_CORPUS();
    int pairs = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(test::corpus_path())) {
        std::filesystem::path path = entry.path();
        if (path.extension() != ".src") continue;
        const ChipInfo& chip = chip_info(path.parent_path().filename().string());
        const Program ours = read_program(path, chip);
        const Program theirs = read_program(path.replace_extension(".hex"), chip);
        EXPECT_EQ(ours.words, theirs.words) << path;
        EXPECT_EQ(ours.starts, theirs.starts) << path;
        ++pairs;
    }
    EXPECT_GT(pairs, 0);

    const std::vector<std::string> rows =
        test::lines_of(test::contents_of(test::corpus_path("time_operands.tsv")));
    ASSERT_GT(rows.size(), 1);
    for (const std::string& row : std::span(rows).subspan(1)) {
        const std::vector<std::string_view> cells = split(row, '\t');
        EXPECT_EQ(assembled(cells[1], cells[0] == "LASM" ? "lp55231" : "lp5562").word(0),
                  std::stoi(std::string(cells[2]), nullptr, 16))
            << row;
    }
}

void expect_round_trip(Program program, const ChipInfo& chip) {
    fit_to_chip(program, chip);
    const std::string source = format_program(program, chip, ProgramFormat::source);
    const Program again = assembled(source, chip.name);
    ASSERT_EQ(again.words, program.words) << source;
    ASSERT_EQ(again.starts, program.starts) << source;
    ASSERT_THAT(again.remarks, IsEmpty()) << source;
}

TEST(RoundTrip, EveryWordOnEveryChip) {
    for (const ChipInfo* chip : all_chips()) {
        if (chip->instructions == nullptr) continue;
        Program program;
        for (int word = 0; word <= 0xFFFF; ++word) {
            program.words.push_back(word);
            if (std::ssize(program.words) < chip->instructions->memory_words && word < 0xFFFF) {
                continue;
            }
            ASSERT_NO_FATAL_FAILURE(expect_round_trip(std::exchange(program, {}), *chip));
        }
    }
}

TEST(RoundTrip, AnyLayoutAndAnyStartAddresses) {
    std::mt19937 random(1);
    for (const ChipInfo* chip : all_chips()) {
        const InstructionSet* set = chip->instructions;
        for (int image = 0; set != nullptr && image < 100; ++image) {
            Program program{.words = std::vector<Word>(set->memory_words)};
            for (int count = 0; count < image; ++count) {
                program.words[random() % set->memory_words] = random();
            }
            for (int engine = 0; engine < set->engines; ++engine) {
                if (random() % 3 == 0) continue;
                program.starts[engine] = set->has_mapping_tables ? random() % set->memory_words
                                                                 : engine * 16 + random() % 16;
            }
            ASSERT_NO_FATAL_FAILURE(expect_round_trip(program, *chip));
        }
    }
}

}  // namespace
}  // namespace ledemu
