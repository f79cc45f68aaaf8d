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

    /// The conversation is `program`, started as `ledemu run` does it, and then these writes.
    std::string program;
    std::vector<std::pair<int, Bytes>> writes;
    StartAddresses starts{0};
};

std::ostream& operator<<(std::ostream& stream, const Mistake& mistake) {
    return stream << mistake.name;
}

// clang-format off
std::vector<Mistake> mistakes() {
    const std::string lit = "mux_sel 1; set_pwm 255; end";
    const std::string endless = "mux_sel 1; set_pwm 255; wait 484ms; rst";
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
         "set_pwm 255; rst"},
        {"EmptyRow", "lp8501", "no-led-mapped", "40FF at address 0x01", "not empty",
         "mux_map_start 0x10; set_pwm 255; end"},
        {"MappingRegisterWritten", "lp55231", "read-only-register", "ENG1_MAPPING_LSB", "remove",
         {}, {{0x71, {0x01}}}},
        {"MasterFaderNeverWritten", "lp55231", "fader-zero", "MASTER_FADER2", "write the fader",
         {}, {chip_on, {0x0C, {0x80}}, {0x1C, {0xFF}}}},
        {"MasterFaderHidesAProgram", "lp55231", "fader-zero", "D1 is dark", "write the fader",
         "wait 484ms; mux_sel 1; set_pwm 255; set_pwm 0; end", {{0x06, {0x40}}}},
        {"GroupFaderHidesAProgram", "lp8501", "fader-zero", "GROUP_FADER3", "write the fader",
         "wait 484ms; mux_sel 1; set_pwm 255; set_pwm 0; end", {{0x06, {0xC0}}}},
        {"BurstToThePwmRegisters", "lp55231", "no-auto-increment", "D7_PWM", "one transfer for each",
         {}, {chip_on, {0x1C, {1, 2, 3}}}},
        {"BurstWithAutoIncrementOff", "lp8501", "no-auto-increment", "D1_CURRENT", "turn auto-inc",
         {}, {{0x36, {0x19}}, {0x26, {1, 2}}}},
        {"ProgramWithAutoIncrementOff", "lp55231", "no-auto-increment", "0x50", "turn auto-inc",
         {}, {chip_on, {0x36, {0x19}}, {0x01, {0x10}}, {0x50, {0x9D, 0x01, 0xC0, 0x00}},
              {0x01, {0x20}}, {0x00, {0x60}}}},
        {"StartAddressDuringStartUp", "lp55231", "write-too-soon", "ENGINE_BUSY", "poll STATUS",
         {}, {chip_on, {0x4C, {0x00}}}},
        {"AbsoluteBranchTarget", "lp55231", "branch-out-of-program", "A011", "start address, 0x10",
         "@16 mux_sel 1; set_pwm 255; branch 0, 17", {}, {16}},
        {"EnginesWaitForEachOther", "lp55231", "deadlock", "for engine 1", "send before waiting",
         "trigger w{1}; trigger s{1}; end"},
        {"SendThatAlsoWaits", "lp55231", "waits-for-trigger", "F040", "wait bits",
         "trigger s{e}w{e}; end"},
        {"NobodySends", "lp5562", "waits-for-trigger", "from engine 2", "send one",
         "trigger w{2}; end"},
        {"SenderLoopsWithoutSending", "lp55231", "waits-for-trigger", "from engine 1", "send one",
         endless + "; @16 trigger w{1}; end", {}, {0, 16}},
        {"NewProgramForgetsAnLed", "lp55231", "led-left-lit", "D1 still has the level 255", "D1_PWM",
         lit, {{0x01, {0x00}}, {0x01, {0x10}}, {0x51, {0x02}}, {0x01, {0x20}}, {0x00, {0x60}}}},
        {"BurstPastThePage", "lp55231", "program-truncated", "to 0x70", "at most 16 words",
         {}, {chip_on, {0x01, {0x10}}, {0x50, Bytes(36, 0x40)}}},
        {"PagePastTheMemory", "lp8501", "program-truncated", "page 6", "shorten",
         {}, {chip_on, {0x01, {0x10}}, {0x4F, {6}}, {0x50, {0x40, 0xFF}}}},
        {"ProgramRunsIntoItsTable", "lp55231", "undefined-instruction", "mapping table", "an end",
         "mux_map_start 2; set_pwm 255; dw 0b1"},
        {"AnotherChipsOpcode", "lp8501", "undefined-instruction", "9001", "written for it",
         "dw 0x9001; end"},
        {"TwoEnginesOnOneLed", "lp55231", "led-conflict", "engine 2", "one engine at a time",
         lit + "; @16 " + lit, {}, {0, 16}},

        {"StartsOnARow", "lp55231", "undefined-instruction", "starts on a row", "at 1",
         "dw 0b101; loop: mux_map_start 0; mux_ld_end 0; set_pwm 180; branch 0, loop"},
        {"StartsOnAnEmptyRow", "lp8501", "undefined-instruction", "starts on a row", "at 2",
         "dw 0, 0b101; mux_ld_start 0; mux_ld_end 1; mux_inc; set_pwm 180; end"},
        {"RunsIntoTheNextEngine", "lp55231", "runs-past-program", "engine 2's code", "an end",
         "mux_sel 1; loop: set_pwm 255; mux_sel 2; set_pwm 40; wait 484ms; branch 0, loop",
         {}, {0, 2}},
        {"StartAddressInEmptyMemory", "lp55231", "empty-program", "0x20", "start address",
         lit, {}, {32}},
        {"SecondTriggerBeforeTheWait", "lp5562", "trigger-lost", "from engine 2", "shorter",
         "wait 984ms; trigger w{2}; end; @16 trigger s{1}; trigger s{1}; end", {}, {0, 16}},
        {"NeverEnabled", "lp5562", "write-outside-load", "CHIP_EN is not set", "set CHIP_EN",
         {}, {{0x01, {0x10}}, {0x10, {0x40, 0xFF}}, {0x01, {0x20}}, {0x00, {0x20}}}},
        {"LoadedWithoutAClock", "lp5562", "no-clock", "program is lost", "INT_CLK_EN",
         {}, {chip_on, {0x01, {0x10}}, {0x10, {0x40, 0xFF}}, {0x01, {0x20}}, {0x00, {0x60}}}},
        {"RunWithoutChipEnable", "lp55231", "output-off", "never ran", "keep CHIP_EN set",
         {}, {chip_on, {0x01, {0x20}}, {0x00, {0x20}}}},
        {"ExecLeftInHold", "lp55231", "output-off", "EXEC field says hold", "ENABLE to 2",
         {}, {chip_on, {0x36, {0x59}}, {0x01, {0x10}}, {0x50, {0x9D, 0x01}}, {0x01, {0x20}}}},
        {"ModeLeftInLoad", "lp8501", "output-off", "not in run mode", "MODE field to 2",
         {}, {chip_on, {0x36, {0x59}}, {0x01, {0x10}}, {0x50, {0x9D, 0x01}}, {0x00, {0x60}}}},
        {"OtherEngineLeftInLoad", "lp5562", "output-off", "still in load mode", "disable that one",
         {}, {chip_on, {0x08, {0x01}}, {0x01, {0x15}}, {0x10, {0x40, 0xFF}}, {0x01, {0x25}},
              {0x00, {0x60}}}},

        {"RunToLoad", "lp55231", "illegal-mode-change", "from run to load", "disable it",
         lit, {{0x01, {0x10}}}},
        {"HaltToLoad", "lp8501", "illegal-mode-change", "from halt to load", "disable it",
         lit, {{0x01, {0x30}}, {0x01, {0x10}}}},
        {"RunToDirect", "lp5562", "illegal-mode-change", "from run to direct", "disable it",
         "end", {{0x01, {0x30}}}},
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
    if (!mistake.program.empty()) rig.start(mistake.program, mistake.starts);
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

TEST(Warnings, StartOnARowIsMajorOnlyIfTheRowReachesAnLedOrHoldsTheEngineUp) {
    for (const auto& [program, grade] : {
             std::pair{"dw 0b101, 0b10; mux_map_start 0; set_pwm 180; end", Grade::minor},
             std::pair{"dw 0b101; mux_map_start 0; set_pwm 180; rst", Grade::major},
             std::pair{"dw 0b101, 0; mux_map_start 0; set_pwm 180; end", Grade::major},
         }) {
        Rig rig("lp55231");
        rig.start(program);
        rig.wait(host_done);
        EXPECT_EQ(rig.finish().back(), "undefined-instruction") << program;
        EXPECT_EQ(rig.diagnostics().back().grade, grade) << program;
    }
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
    rig.start("wait 484ms; trigger s{2}; end; @16 trigger w{1}; end", {0, 16});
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

TEST(Warnings, SettingThatIsNeverPutRightIsNamedWithTheTimeWhenTheHostPaused) {
    Rig rig("lp55231");
    rig.write(0x00, 0x40);
    rig.write(0x16, 0xFF);
    rig.wait(host_done);
    rig.write(0x16, 0x00);
    rig.wait(seconds(1));
    ASSERT_EQ(rig.finish(), Texts{"charge-pump-off"});
    EXPECT_LT(rig.diagnostics()[0].time, host_done);
}

TEST(Warnings, SettingThatIsPutRightMuchLaterIsNone) {
    for (const char* chip : {"lp55231", "lp8501"}) {
        Rig rig(chip);
        rig.set("vdd", "2.9");
        enable(rig, config::internal_clock);
        rig.write("D1_PWM", 200);
        for (const auto& [address, value] :
             {std::pair{0x36, 0x49}, {0x36, 0x59}, {0x06, 0x40}, {0x48, 0xFF}}) {
            rig.wait(seconds(10));
            rig.write(address, value);
        }
        EXPECT_GT(rig["D1.current_ma"], 13);
        EXPECT_EQ(rig.finish(), Texts{}) << chip;
    }
}

TEST(Warnings, WrongEnginesMemoryIsNamedAndThenTheEmptyEngine) {
    Rig rig("lp5562");
    enable(rig);
    for (const auto& [address, value] :
         {std::pair{0x01, 0x10}, {0x30, 0x40}, {0x01, 0x20}, {0x00, 0x60}}) {
        rig.write(address, value);
        rig.wait(milliseconds(1));
    }
    ASSERT_EQ(rig.finish(), (Texts{"write-outside-load", "empty-program"}));
    EXPECT_NE(rig.diagnostics()[0].message.find("engine 2's memory, while engine 1 is loading"),
              std::string::npos);
}

TEST(Warnings, EngineThatIdlesOnAZeroOrSharesAnEndIsNone) {
    Rig rig("lp55231");
    rig.start("mux_sel 1; set_pwm 9; end", {0, 2, 16});
    rig.wait(host_done);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Warnings, TriggersForAnEngineWithNoWaitAheadAreNotLost) {
    Rig rig("lp55231");
    rig.start("trigger s{2}; rst; @16 trigger w{1}; again: wait 125ms; branch 0, again", {0, 16});
    rig.wait(host_done);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Warnings, FollowerWithASlowerOscillatorLosesATrigger) {
    constexpr std::array<std::string_view, 2> chips{"lp55231", "lp55231"};
    Rig rig(chips);
    rig.use(1).set("osc_error", "-4");
    rig.start("trigger w{e}; wait 250ms; rst");
    rig.use(0).start("trigger s{e}; wait 250ms; rst");
    rig.wait(seconds(5));
    EXPECT_EQ(rig.warnings(), Texts{}) << "It is not yet a whole period behind.";
    rig.wait(seconds(5));
    ASSERT_EQ(rig.finish(), Texts{"trigger-lost"});
    EXPECT_EQ(rig.diagnostics()[0].chip, 1);
}

TEST(Warnings, PulseOnTrigThatIsTooShortIsLost) {
    Rig rig("lp55231");
    rig.start("trigger w{e}; end");
    rig.pulse("TRIG", "0", microseconds(60));
    EXPECT_EQ(rig.warnings(), Texts{"trigger-lost"});
}

TEST(Warnings, BusAboveTheChipsRatingIsOutOfRange) {
    for (const auto& [chip, rated] : {std::pair{"lp55231", 400'000},
                                      {"lp5562", 400'000},
                                      {"lp5520", 400'000},
                                      {"lm8502", 3'400'000}}) {
        Rig rig(chip);
        rig.bus().set_speed(hertz(rated));
        rig.read(0x00);
        EXPECT_EQ(rig.warnings(), Texts{}) << chip;
        rig.bus().set_speed(hertz(rated + rated / 10));
        rig.read(0x00);
        EXPECT_EQ(rig.warnings(), Texts{"input-out-of-range"}) << chip;
    }
}

TEST(Warnings, StandbyByThePinDoesNotAskForChipEnable) {
    Rig rig("lp5562");
    rig.write("W_PWM", 255);
    rig.set("EN", "0");
    ASSERT_EQ(rig.finish(), Texts{"output-off"});
    EXPECT_TRUE(rig.diagnostics()[0].message.ends_with("raise the EN pin"));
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
