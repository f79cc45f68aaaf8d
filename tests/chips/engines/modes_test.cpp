// Engine modes, execution modes, PCs, start addresses and memory, as a host sees them.

#include "tests/chips/rig/datasheets.hpp"

namespace ledemu::test {
namespace {

// Engine 1's field of the mode register and of ENABLE, with the other engines' fields 0.
namespace engine1 {
constexpr int disabled = 0x00;
constexpr int load = 0x10;
constexpr int run = 0x20;
constexpr int halt = 0x30;
constexpr int direct = 0x30;

constexpr int hold = chip_en | 0x00;
constexpr int step = chip_en | 0x10;
constexpr int free_run = chip_en | 0x20;
constexpr int once = chip_en | 0x30;
}  // namespace engine1

constexpr Time settling = milliseconds(1);

class Modes : public ChipTest {
protected:
    /// Loads `program` behind a first instruction of 16 ticks, which maps the LED if need be.
    void load_with_led(const std::string& program) {
        rig.load((sheet().is(on::mapping_tables) ? "mux_sel 1; " : "wait 16ticks; ") + program);
    }

    /// Ten steps of 512 ticks.
    const std::string slow_ramp = "ramp 5120ticks, 10; ";

    void set_mode(int value) {
        rig.write(mode_register, value);
        rig.wait(settling);
    }

    int pc() { return rig.read(sheet().first_pc); }
};
INSTANTIATE_ON(Modes, on::all);

TEST_P(Modes, EngineInHoldDoesNothing) {
    load_with_led("set_pwm 255");
    rig.wait(seconds(1));
    EXPECT_EQ(rig.label("engine1.state"), "hold");
    EXPECT_EQ(rig[led()], 0);
    EXPECT_EQ(pc(), 0);
}

TEST_P(Modes, StepExecutesOneInstructionAndMovesOn) {
    load_with_led("set_pwm 1; set_pwm 2");
    for (int steps = 0; steps < 3; ++steps) {
        rig.start_with(enable_register, engine1::step);
        EXPECT_EQ(rig.at(0, led()), steps);
        EXPECT_EQ(rig.at(15, "engine1.pc"), steps);
        EXPECT_EQ(rig.at(16, "engine1.pc"), steps + 1);
        EXPECT_EQ(rig.at(100, led()), steps);
        EXPECT_EQ(rig.read(enable_register), engine1::hold);
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Modes, StepFollowsABranch) {
    rig.load("branch 0, there; set_pwm 0; there: end");
    rig.start(Execution::step);
    rig.run_to(16);
    EXPECT_EQ(pc(), 2);
}

TEST_P(Modes, OnceExecutesOneInstructionAndStays) {
    load_with_led(slow_ramp + "set_pwm 255");
    rig.start(Execution::step);
    rig.run_to(100);
    for (const int level : {10, 20}) {
        rig.start_with(enable_register, engine1::once);
        rig.run_to(5000);
        EXPECT_EQ(rig.read(enable_register), engine1::once);
        EXPECT_EQ(rig.at(6000, led()), level);
        EXPECT_EQ(rig.read(enable_register), engine1::hold);
        EXPECT_EQ(pc(), 1);
    }
}

TEST_P(Modes, HoldLetsTheInstructionFinishAndRunGoesOn) {
    load_with_led(slow_ramp + "set_pwm 255; end");
    rig.start();
    rig.run_to(1000);
    rig.write(enable_register, engine1::hold);
    EXPECT_EQ(rig.at(16 + 10 * 512 - 1, "engine1.pc"), 1);
    EXPECT_EQ(rig.at(16 + 10 * 512, "engine1.pc"), 2);
    EXPECT_EQ(rig.at(10'000, led()), 10);
    rig.start();
    EXPECT_EQ(rig.at(0, led()), 255);
}

TEST_P(Modes, EndClearsExecAndTheProgramCanRunAgain) {
    load_with_led(slow_ramp + "end");
    for (const int level : {10, 20}) {
        rig.start();
        rig.run_to(16 + 10 * 512 + 15);
        EXPECT_EQ(rig.label("engine1.state"), "run");
        rig.run_to(16 + 10 * 512 + 16);
        EXPECT_EQ(rig.label("engine1.state"), "ended");
        EXPECT_EQ(rig[led()], level);
        EXPECT_EQ(rig.read(enable_register), engine1::hold);
        EXPECT_EQ(pc(), 0);
    }
}

TEST_P(Modes, ExecMayBeSetBeforeTheMode) {
    load_with_led("set_pwm 255; end");
    set_mode(engine1::disabled);
    rig.write(enable_register, engine1::free_run);
    rig.wait(settling);
    rig.start_with(mode_register, engine1::run);
    EXPECT_EQ(rig.at(15, led()), 0);
    EXPECT_EQ(rig.at(16, led()), 255);
}

TEST_P(Modes, PcChoosesTheFirstInstruction) {
    rig.load("end; end; set_pwm 0; loop: branch 0, loop");
    rig.write(sheet().first_pc, 2);
    rig.wait(settling);
    rig.start();
    EXPECT_EQ(rig.at(15, "engine1.pc"), 2);
    EXPECT_EQ(rig.at(16, "engine1.pc"), 3);
}

TEST_P(Modes, PcOfARunningEngineReadsButTakesNoWrite) {
    load_with_led(slow_ramp + "end");
    rig.start();
    rig.run_to(100);
    rig.write(sheet().first_pc, 2);
    EXPECT_EQ(pc(), 1);
    EXPECT_EQ(rig.warnings(), Texts{"write-ignored"});
}

TEST_P(Modes, LoadModeOfOneEngineFreezesTheOthers) {
    load_with_led(slow_ramp + "end");
    rig.record(led());
    rig.start();
    rig.run_to(100);
    rig.write(mode_register, engine1::run | engine1::load >> 2);
    rig.run_to(100 + 5000);
    rig.write(mode_register, engine1::run);
    rig.run_to(5600);
    EXPECT_EQ(rig.changes(led()), (Samples{{16, 1}, {16 + 512 + 5000, 2}}));
}

TEST_P(Modes, LoadModeResetsThePcAndLoopCountersAndKeepsMemory) {
    rig.start("set_pwm 0; loop: branch 63, loop; end");
    rig.run_to(500);
    rig.write(enable_register, engine1::hold);
    for (const int mode : {engine1::disabled, engine1::load, engine1::run}) set_mode(mode);
    EXPECT_EQ(pc(), 0);
    rig.start();
    EXPECT_EQ(rig.at(16 + 64 * 16 - 1, "engine1.pc"), 1);
    EXPECT_EQ(rig.at(16 + 64 * 16, "engine1.pc"), 2);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Modes, LoadStraightFromRunWarns) {
    rig.load("end");
    set_mode(engine1::load);
    EXPECT_EQ(rig.warnings(), sheet().is(on::lp5521) ? Texts{} : Texts{"illegal-mode-change"});
}

TEST_P(Modes, ExecuteOnceDoesNotTakeABranch) {
    rig.load("branch 0, there; end; there: end");
    rig.start(Execution::once);
    EXPECT_EQ(rig.at(100, "engine1.pc"), 0);
    EXPECT_EQ(rig.label("engine1.state"), "hold");
}

TEST_P(Modes, MemoryTakesNoWriteOutsideLoadMode) {
    rig.load("set_pwm 0; loop: branch 0, loop");
    rig.write(sheet().is(on::mapping_tables) ? 0x50 : 0x10, 0xC0);
    rig.start();
    EXPECT_EQ(rig.at(100, "engine1.pc"), 1);
    EXPECT_EQ(rig.warnings(), Texts{"write-outside-load"});
}

class TableModes : public Modes {};
INSTANTIATE_ON(TableModes, on::mapping_tables);

TEST_P(TableModes, HaltAbortsTheInstructionAtOnce) {
    load_with_led(slow_ramp + "end");
    rig.start();
    rig.run_to(1000);
    set_mode(engine1::halt);
    EXPECT_EQ(rig.at(10'000, led()), 2);
    EXPECT_EQ(rig.label("engine1.state"), "halt");
    EXPECT_EQ(rig["engine1.mapping"], 1);
    EXPECT_EQ(pc(), 1);
}

TEST_P(TableModes, DisablingHandsTheLedBackToItsRegister) {
    load_with_led("set_pwm 100; end");
    rig.start();
    rig.run_to(100);
    rig.write(sheet().first_level, 7);
    EXPECT_EQ(rig.read(sheet().first_level), 100);
    EXPECT_EQ(rig.warnings(), Texts{"write-ignored"});
    set_mode(engine1::disabled);
    EXPECT_EQ(rig[led()], 100);
    rig.write(sheet().first_level, 7);
    EXPECT_EQ(rig[led()], 7);
}

TEST_P(TableModes, RampStartsFromWhatTheHostWrote) {
    load_with_led(slow_ramp + "end");
    rig.write(sheet().first_level, 140);
    rig.start();
    EXPECT_EQ(rig.at(16, led()), 141);
}

TEST_P(TableModes, TableOutlivesItsProgram) {
    rig.start("mux_map_start 0x20; mux_ld_end 0x21; end r; @0x20 dw 0b1, 0b10");
    rig.run_to(100);
    rig.start("mux_map_next; mux_map_next; end; @0x20 dw 0b100, 0b1000");
    EXPECT_EQ(rig.at(0, "engine1.mapping"), 0x0008);
    EXPECT_EQ(rig.at(16, "engine1.mapping"), 0x0004);
}

TEST_P(TableModes, PagesOf16WordsShareOneWindow) {
    constexpr int page_select = 0x4F;
    constexpr int last_word = 0x6E;
    rig.load({});
    for (const int mode : {engine1::disabled, engine1::load}) set_mode(mode);
    const int pages = sheet().memory_words / 16;
    for (int page = 0; page < pages; ++page) {
        rig.write(page_select, page);
        rig.write(last_word, 0x9D);
        rig.write(last_word + 1, page + 1);
    }
    for (int page = 0; page < pages; ++page) {
        rig.write(page_select, page);
        EXPECT_EQ(rig.read(last_word + 1), page + 1);
    }

    rig.write(0x4C, sheet().memory_words - 1);
    set_mode(engine1::run);
    rig.start();
    EXPECT_EQ(rig.at(0, "engine1.mapping"), 1 << (pages - 1));
    EXPECT_EQ(rig.finish(), Texts{});
}

class PrivateModes : public Modes {};
INSTANTIATE_ON(PrivateModes, on::private_memory);

TEST_P(PrivateModes, DisablingDarkensTheLedAndResetsThePc) {
    rig.start("set_pwm 100; loop: branch 0, loop");
    EXPECT_EQ(rig.at(100, led()), 100);
    EXPECT_EQ(rig.read(sheet().first_level), 0);
    set_mode(engine1::disabled);
    EXPECT_EQ(rig[led()], 0);
    EXPECT_EQ(pc(), 0);
}

TEST_P(PrivateModes, DirectModeFollowsThePwmRegisters) {
    rig.load({});
    set_mode(engine1::disabled);
    rig.write(sheet().first_level, {10, 20, 30});
    EXPECT_EQ(rig[led()], 0);
    set_mode(engine1::direct | engine1::direct >> 2 | engine1::direct >> 4);
    for (int engine = 0; engine < 3; ++engine) {
        EXPECT_EQ(rig[std::string(sheet().leds[engine]) + ".level"], 10 * (engine + 1));
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(PrivateModes, LoadModeOpensOnlyThatEnginesMemory) {
    rig.load({});
    for (const int mode : {engine1::disabled, engine1::load}) set_mode(mode);
    rig.write(0x2F, {0x11, 0x22});
    EXPECT_EQ(rig.read(0x2F), 0x11);
    EXPECT_EQ(rig.read(0x30), 0);
    EXPECT_EQ(rig.warnings(), Texts{"write-outside-load"});
}

class Lp5523xEngines : public ChipTest {};
INSTANTIATE_ON(Lp5523xEngines, on::lp5523x);

TEST_P(Lp5523xEngines, ShowVariableAAndTheirMappings) {
    rig.start("ld ra, 17; mux_sel 1; end; ld ra, 34; mux_sel 9; end; ld ra, 51; mux_sel 8; end",
              {0, 3, 6});
    rig.run_to(100);
    EXPECT_EQ(rig.read(0x45, 3), (std::vector<Byte>{0x11, 0x22, 0x33}));
    EXPECT_EQ(rig.read(0x70, 6), (std::vector<Byte>{0x00, 0x01, 0x01, 0x00, 0x00, 0x80}));
}

TEST_P(Lp5523xEngines, EndWithResetZeroesTheirOwnMasterFader) {
    rig.start("end r", {std::nullopt, 0}, {"0x48=1", "0x49=2", "0x4A=3"});
    rig.run_to(16);
    EXPECT_EQ(rig.read(0x48, 3), (std::vector<Byte>{1, 0, 3}));
}

TEST_P(Lp5523xEngines, FollowVariableDAsTheHostWritesIt) {
    rig.start("mux_sel 1; loop: set_pwm rd; branch 0, loop");
    rig.run_to(100);
    rig.write("VARIABLE", 77);
    EXPECT_EQ(rig.at(111, "D1.level"), 0);
    EXPECT_EQ(rig.at(112, "D1.level"), 77);
}

}  // namespace
}  // namespace ledemu::test
