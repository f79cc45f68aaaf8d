#include "programs/disassembler.hpp"

#include "fixtures.hpp"

namespace ledemu {
namespace {

using testing::ElementsAre;

std::vector<std::string> disassembly_of(const Program& program, std::string_view chip) {
    std::vector<std::string> lines;
    for (const DisassembledWord& entry : disassemble(program, chip_info(chip))) {
        if (entry.is_unused) continue;
        lines.push_back((entry.label.empty() ? "" : entry.label + ": ") + entry.text +
                        (entry.note.empty() ? "" : " ; " + entry.note));
    }
    return lines;
}

TEST(Disassembler, GivesEachChipsOwnMeaningOfAWord) {
    const std::vector<std::tuple<std::string_view, Word, std::string_view>> cases{
        {"lp55231", 0x0000, "rst"},
        {"lp55231", 0x02FF, "ramp 124.5ms, 255"},  // 255 × 16 ticks
        {"lp55231", 0x4357, "ramp 1.359s, -87"},   // 87 × 512 ticks
        {"lp55231", 0x7E00, "wait 484.4ms"},       // 31 × 512 ticks
        {"lp55231", 0x0200, "wait 0.4883ms"},
        {"lp55231", 0x01FF, "set_pwm 255"},
        {"lp55231", 0x8438, "ramp rc, pre=1, -ra"},
        {"lp55231", 0x9C09, "mux_map_start 0x09"},
        {"lp55231", 0xA183, "branch 3, 3"},
        {"lp55231", 0xF302, "trigger w{2|3|e}s{1}"},
        {"lp55231", 0x8C2B, "jge rc, rd, 2"},
        {"lp55231", 0x930E, "add ra, rd, rc"},
        {"lp55231", 0xD800, "end i, r"},
        {"lp8501", 0x9C09, "mux_ld_start 0x09"},
        {"lp8501", 0x930E, "dw 0x930E"},
        {"lm8502", 0x01FF, "set_rel -255"},
        {"lm8502", 0xC568, "fast_ramp 4, -40"},
        {"lp5562", 0x0000, "start"},
        {"lp5562", 0x10FE, "ramp 992.2ms, -127"},  // 127 × 16 × 16 ticks
        {"lp5562", 0x4100, "wait 15.63ms, pre=1"},
        {"lp5562", 0xE202, "trigger w3,s1"},
    };
    for (const auto& [chip, word, text] : cases) {
        EXPECT_EQ(disassemble(word, chip_info(chip)), text) << chip;
    }
}

TEST(Disassembler, ShowsRowsAsDataAndCountsBranchesFromTheStartAddress) {
    const Program program{.words = {0x0005, 0x0000, 0x8100, 0x9C00, 0x9C82, 0x9D80, 0xA002},
                          .starts = {3}};
    EXPECT_THAT(
        disassembly_of(program, "lp5523"),
        ElementsAre("row_00: dw 0000000000000101b ; D1 D3", "dw 0000000000000000b ; no output",
                    "row_02: dw 1000000100000000b ; D9 GPO", "mux_map_start row_00",
                    "mux_ld_end row_02", "loop_05: mux_map_next", "branch 0, loop_05"));
}

TEST(Disassembler, KeepsTheNumberOfAnLp5562BranchThatIsNotAbsolute) {
    Program program{.words = std::vector<Word>(16), .starts = {std::nullopt, 16}};
    program.words.insert(program.words.end(), {0x40FF, 0xA090, 0xA000});
    EXPECT_THAT(
        disassembly_of(program, "lp5562"),
        ElementsAre("loop_10: set_pwm 255", "branch 1, loop_10", "branch 0, 0 ; to loop_10"));
}

}  // namespace
}  // namespace ledemu
