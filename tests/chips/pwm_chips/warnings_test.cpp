// Each mistake gets one warning, under its code, with its cause and its cure.

#include <set>

#include "bench.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

struct Mistake {
    std::string_view name;
    std::string_view chip;
    std::string_view code;
    std::string_view cause;  ///< Part of the message before its last semicolon,
    std::string_view cure;   ///< and of that after it.

    /// The conversation is `words`, started as `ledemu run` does it, and then these writes.
    Words words;
    std::vector<std::pair<int, Bytes>> writes;
    StartAddresses starts{0};
};

std::ostream& operator<<(std::ostream& stream, const Mistake& mistake) {
    return stream << mistake.name;
}

// clang-format off
std::vector<Mistake> mistakes() {
    const Words lit{0x9D01, 0x40FF, 0xC000};
    const Words endless{0x9D01, 0x40FF, 0x7E00, 0x0000};
    const std::pair<int, Bytes> chip_on{0x00, {0x40}};
    return {
        {"ResetClockWithoutOne", "lp55231", "no-clock", "external clock is selected", "INT_CLK_EN",
         {}, {chip_on, {0x01, {0x20}}, {0x00, {0x60}}}},
        {"DirectModeWithoutAClock", "lp5562", "no-clock", "direct mode", "INT_CLK_EN",
         {}, {chip_on, {0x01, {0x3F}}, {0x02, {0xFF}}}},
        {"ProgramInDisabledMode", "lp55231", "write-outside-load", "load mode", "ENGINE_CNTRL2",
         {}, {chip_on, {0x50, {0x9D, 0x01, 0x40, 0xFF}}}},
        {"PumpLeftOff", "lp55231", "charge-pump-off", "D1 is dark", "MISC.CP_MODE",
         {}, {chip_on, {0x16, {0xFF}}, {0x17, {0xFF}}}},
        {"NoMappingInstruction", "lp55231", "no-led-mapped", "40FF at address 0x00", "mux_sel",
         {0x40FF, 0x0000}},
        {"EmptyRow", "lp8501", "no-led-mapped", "40FF at address 0x01", "not empty",
         {0x9C10, 0x40FF, 0xC000}},
        {"EngineMissingFromLedMap", "lp5562", "no-led-mapped", "engine 1", "LED_MAP",
         {0x40FF, 0x0000}, {{0x70, {0x00}}}},
        {"MappingRegisterWritten", "lp55231", "read-only-register", "ENG1_MAPPING_LSB", "remove",
         {}, {{0x71, {0x01}}}},
        {"MasterFaderNeverWritten", "lp55231", "fader-zero", "MASTER_FADER2", "write the fader",
         {}, {chip_on, {0x0C, {0x80}}, {0x1C, {0xFF}}}},
        {"MasterFaderHidesAProgram", "lp55231", "fader-zero", "D1 is dark", "write the fader",
         {0x7E00, 0x9D01, 0x40FF, 0x4000, 0xC000}, {{0x06, {0x40}}}},
        {"GroupFaderHidesAProgram", "lp8501", "fader-zero", "GROUP_FADER3", "write the fader",
         {0x7E00, 0x9D01, 0x40FF, 0x4000, 0xC000}, {{0x06, {0xC0}}}},
        {"BurstToThePwmRegisters", "lp55231", "no-auto-increment", "D7_PWM", "one transfer for each",
         {}, {chip_on, {0x1C, {1, 2, 3}}}},
        {"BurstWithAutoIncrementOff", "lp8501", "no-auto-increment", "D1_CURRENT", "turn auto-inc",
         {}, {{0x36, {0x19}}, {0x26, {1, 2}}}},
        {"StartAddressDuringStartUp", "lp55231", "write-too-soon", "ENGINE_BUSY", "poll STATUS",
         {}, {chip_on, {0x4C, {0x00}}}},
        {"AbsoluteBranchTarget", "lp55231", "branch-out-of-program", "A011", "start address, 0x10",
         image({{16, {0x9D01, 0x40FF, 0xA011}}}), {}, {16}},
        {"EnginesWaitForEachOther", "lp55231", "deadlock", "for engine 1", "send before waiting",
         {0xE080, 0xE002, 0xC000}},
        {"SendThatAlsoWaits", "lp55231", "waits-for-trigger", "F040", "wait bits",
         {0xF040, 0xC000}},
        {"NobodySends", "lp5562", "waits-for-trigger", "from engine 2", "send one",
         {0xE100, 0xC000}},
        {"SenderLoopsWithoutSending", "lp55231", "waits-for-trigger", "from engine 1", "send one",
         image({{0, endless}, {16, {0xE080, 0xC000}}}), {}, {0, 16}},
        {"NewProgramForgetsAnLed", "lp55231", "led-left-lit", "D1 still has the level 255", "D1_PWM",
         lit, {{0x01, {0x00}}, {0x01, {0x10}}, {0x51, {0x02}}, {0x01, {0x20}}, {0x00, {0x60}}}},
        {"BurstPastThePage", "lp55231", "program-truncated", "to 0x70", "at most 16 words",
         {}, {chip_on, {0x01, {0x10}}, {0x50, Bytes(36, 0x40)}}},
        {"PagePastTheMemory", "lp8501", "program-truncated", "page 6", "shorten",
         {}, {chip_on, {0x01, {0x10}}, {0x4F, {6}}, {0x50, {0x40, 0xFF}}}},
        {"ProgramRunsIntoItsTable", "lp55231", "undefined-instruction", "mapping table", "an end",
         {0x9C02, 0x40FF, 0x0001}},
        {"AnotherChipsOpcode", "lp8501", "undefined-instruction", "9001", "written for it",
         {0x9001, 0xC000}},
        {"TwoEnginesOnOneLed", "lp55231", "led-conflict", "engine 2", "one engine at a time",
         image({{0, lit}, {16, lit}}), {}, {0, 16}},

        {"RunToLoad", "lp55231", "illegal-mode-change", "from run to load", "disable it",
         lit, {{0x01, {0x10}}}},
        {"HaltToLoad", "lp8501", "illegal-mode-change", "from halt to load", "disable it",
         lit, {{0x01, {0x30}}, {0x01, {0x10}}}},
        {"RunToDirect", "lp5562", "illegal-mode-change", "from run to direct", "disable it",
         {0xC000}, {{0x01, {0x30}}}},
        {"UnusedAddress", "lp8501", "write-ignored", "no register at 0x3C", "ledemu chips lp8501",
         {}, {{0x3C, {0x01}}}},
        {"PwmInStandby", "lp55231", "write-ignored", "in standby", "CHIP_EN",
         {}, {{0x16, {0xFF}}}},
        {"PcOfARunningEngine", "lp55231", "write-ignored", "while its engine runs", "hold",
         endless, {{0x37, {0x01}}}},
        {"PwmOfAMappedLed", "lp55231", "write-ignored", "has D1 mapped", "disable the engine",
         endless, {{0x16, {0x01}}}},
        {"WrongResetByte", "lp5562", "write-ignored", "0x01 in RESET", "0xFF",
         {}, {{0x0D, {0x01}}}},
        {"Lp55231sClockBitOnAnLp8501", "lp8501", "reserved-bit", "CONFIG", "0x02",
         {}, {{0x36, {0x43}}}},
        {"ReservedLedTestSource", "lp55231", "reserved-bit", "LED_TEST_CTRL is 0x09", "0 to 8",
         {}, {chip_on, {0x41, {0x89}}}},

        {"OutputSwitchedOff", "lp55231", "output-off", "switched off", "D9_ON",
         {}, {chip_on, {0x04, {0x00}}, {0x1E, {0xFF}}}},
        {"ChipNeverEnabled", "lp5562", "output-off", "in standby", "CHIP_EN",
         {}, {{0x0E, {0xFF}}}},
        {"PwmBehindADisabledEngine", "lp5562", "output-off", "follows engine 3", "LED_MAP",
         {}, {chip_on, {0x08, {0x01}}, {0x04, {0xFF}}}},
    };
}
// clang-format on

class Mistakes : public testing::TestWithParam<Mistake> {};
INSTANTIATE_TEST_SUITE_P(, Mistakes, testing::ValuesIn(mistakes()),
                         testing::PrintToStringParamName());

TEST_P(Mistakes, GetOneWarningWithCauseAndCure) {
    const Mistake& mistake = GetParam();
    Rig rig(mistake.chip);
    if (!mistake.words.empty()) rig.start(mistake.words, mistake.starts);
    for (const auto& [address, values] : mistake.writes) {
        if (mistake.code != "write-too-soon") rig.wait(milliseconds(2));
        rig.write(address, values);
    }
    rig.wait(seconds(2));

    ASSERT_EQ(rig.finish(), Texts{std::string(mistake.code)});
    const std::string& message = rig.diagnostics().front().message;
    const std::size_t cure = message.rfind("; ");
    EXPECT_LT(message.find(mistake.cause), cure) << message;
    EXPECT_NE(message.find(mistake.cure, cure), std::string::npos) << message;
}

TEST(Warnings, EarlyReadOfTheLedTestIsOne) {
    Rig rig("lp55231");
    enable(rig);
    rig.write(0x41, 0x90);
    EXPECT_EQ(rig.read(0x42), 0);
    EXPECT_EQ(rig.finish(), Texts{"read-order"});
}

TEST(Warnings, WaitForATriggerThatMayStillComeIsNone) {
    Rig rig("lp55231");
    rig.start(image({{0, {0x7E00, 0xE004, 0xC000}}, {16, {0xE080, 0xC000}}}), {0, 16});
    rig.run_to(1000);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Warnings, SettingsThatADriverPassesThroughAreNone) {
    Rig rig("lp55231");
    rig.write(0x00, 0x40);
    rig.wait(milliseconds(1));
    for (const auto& [address, value] :
         {std::pair{0x16, 0xFF}, {0x06, 0x40}, {0x48, 0xFF}, {0x36, 0x59}}) {
        rig.write(address, value);
        rig.wait(milliseconds(15));
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Warnings, SettingIsJudgedOnceTheHostPauses) {
    Rig rig("lp55231");
    rig.write(0x00, 0x40);
    rig.write(0x16, 0xFF);
    rig.wait(host_done);
    rig.write(0x16, 0x00);
    EXPECT_EQ(rig.finish(), Texts{"charge-pump-off"});
}

TEST(Warnings, SettingIsJudgedThoughTheHostNeverPauses) {
    Rig rig("lp55231");
    rig.write(0x00, 0x40);
    for (int level = 255; level >= 0; --level) {
        rig.write(0x16, level);
        rig.wait(milliseconds(2));
    }
    EXPECT_EQ(rig.finish(), Texts{"charge-pump-off"});
}

TEST(Warnings, PageListsEveryCodeOnceAndNoOther) {
    std::multiset<std::string> listed;
    for (const std::string& line : lines_of(contents_of(source_path("docs/warnings.md")))) {
        if (line.starts_with("| `")) listed.insert(line.substr(3, line.find('`', 3) - 3));
    }
    EXPECT_EQ(listed, std::multiset<std::string>(warning_codes().begin(), warning_codes().end()));
}

}  // namespace
}  // namespace ledemu::test
