#include "programs/loader.hpp"

#include "emulator/engine/engine_bank.hpp"
#include "fixtures.hpp"
#include "programs/linux_strings.hpp"
#include "simulation/simulation.hpp"

namespace ledemu {
namespace {

class Loading : public testing::Test, public SimulationObserver {
protected:
    void TearDown() override { EXPECT_THAT(warnings, testing::IsEmpty()); }

    Diagnostics::Handler note_warnings() {
        return [this](const Diagnostic& diagnostic) { warnings.push_back(diagnostic.message); };
    }

    void warn(const ReportedWarning& warning) override { warnings.push_back(warning.text); }

    Board* booted(const ProgramSetup& setup) {
        return &simulation.emplace(plan_for(setup), this).board();
    }

    static Value level(Board& board, std::string_view output, int chip = 0) {
        return board.read(board.find_signal(chip, std::string(output) + ".level").value());
    }

    std::vector<std::string> warnings;
    std::optional<Simulation> simulation;
};

TEST_F(Loading, FillsMemoryAndStartsEveryEngineOnTickZero) {
    for (const ChipInfo* chip : all_chips()) {
        if (chip->instructions == nullptr) continue;
        SCOPED_TRACE(chip->name);
        const int engines = chip->instructions->engines;
        Program program;
        for (int address = 0; address < chip->instructions->memory_words; ++address) {
            program.words.push_back(0x7E00 + address);
        }
        for (int engine = 0; engine < engines; ++engine) {
            program.starts[engine] = 17 * engine;
            program.words[17 * engine] = 0x0200;  // A wait of 16 or 32 ticks.
        }

        Board* const board = booted({chip, program});
        const EngineBank& bank = *board->chip(0).engines();
        EXPECT_EQ(board->now(), Time());
        for (int address = 0; address < std::ssize(program.words); ++address) {
            EXPECT_EQ(bank.word(address), program.words[address]);
        }
        for (int engine = 0; engine < engines; ++engine) {
            EXPECT_EQ(bank.instructions_begun(engine), 0);
        }
        board->run_for(instant);
        for (int engine = 0; engine < engines; ++engine) {
            EXPECT_EQ(bank.instructions_begun(engine), 1);
            EXPECT_EQ(bank.engine(engine).address(), 17 * engine);
        }
    }
}

TEST_F(Loading, KeepsTheUsersBitsInRegistersThatItWritesItself) {
    const ChipInfo& chip = chip_info("lp5562");
    Board* const board = booted({&chip,
                                 {.words = {0x40FF}, .starts = {0}},
                                 {parse_register_setting("ENABLE.LOG_EN=1", chip),
                                  parse_register_setting("CONFIG.PWM_HF=1", chip)}});
    EXPECT_EQ(board->chip(0).peek(0x00), 0b1110'0000);  // LOG_EN, CHIP_EN, engine 1 runs
    EXPECT_EQ(board->chip(0).peek(0x08), 0b0100'0001);  // PWM_HF, the internal clock
}

TEST_F(Loading, TheMostSettingsStillEndAtTimeZero) {
    const ChipInfo& chip = chip_info("lp5523");
    ProgramSetup setup{&chip, program_from_linux_strings({{"9d8040ff"}, {"100000000"}}, chip)};
    setup.settings.assign(most_register_settings, parse_register_setting("ENABLE.CHIP_EN=1", chip));
    EXPECT_EQ(booted(setup)->now(), Time());
    setup.settings.push_back(setup.settings.back());
    EXPECT_THAT(error_text([&] { booted(setup); }), testing::HasSubstr("limit of 256"));
}

TEST_F(Loading, LinuxsPreludeMakesMapNextMapTheRowAndLeavesNoTrace) {
    const ChipInfo& chip = chip_info("lp55231");
    Board* const board = booted({&chip,
                                 program_from_linux_strings({{"9d8040c8"}, {"100000001"}}, chip),
                                 {parse_register_setting("MASTER_FADER1=9", chip)}});
    board->run_until(nominal_time(Ticks(17)));
    EXPECT_EQ(level(*board, "D1"), 200);
    EXPECT_EQ(level(*board, "D2"), 0);
    EXPECT_EQ(level(*board, "D9"), 200);
    EXPECT_EQ(board->chip(0).peek(0x3A) & 0x07, 0);
    EXPECT_EQ(board->chip(0).peek(0x48), 9);
}

TEST_F(Loading, ReplacesARunningProgramAndLeavesOtherChipsAlone) {
    Board board;
    board.on_warning(note_warnings());
    board.add_chip(chip_info("lp55231"), "left");
    board.add_chip(chip_info("lp5562"), "right");
    board.run_for(milliseconds(2));
    BusMaster bus(board);
    const auto load = [&](int chip, const std::vector<Word>& words) {
        EmulatedBus chip_bus(board, bus, chip);
        Loader loader(chip_bus);
        loader.prepare({.words = words, .starts = {0}});
        loader.start();
        board.run_for(milliseconds(5));
    };

    load(0, {0x9D01, 0x4010, 0x7E00, 0x7E00});
    load(1, {0x4020, 0x7E00});
    load(0, {0x9D01, 0x4030});
    EXPECT_EQ(level(board, "D1", 0), 0x30);
    EXPECT_EQ(level(board, "B", 1), 0x20);
    EXPECT_EQ(board.chip(0).engines()->word(2), 0);
    load(1, {0x4040});
    EXPECT_EQ(level(board, "B", 1), 0x40);
}

TEST_F(Loading, FollowsTheAddressPinsAndNeedsAnAnswer) {
    const ChipInfo& chip = chip_info("lp5562");
    ProgramSetup setup{&chip, {.words = {0x40FF}, .starts = {0}}};
    setup.inputs = {parse_input_setting("ADDR_SEL1=1", chip)};
    Board* const board = booted(setup);
    board->run_for(instant);
    EXPECT_EQ(level(*board, "B"), 255);

    setup.inputs = {parse_input_setting("EN=0", chip)};
    EXPECT_THAT(error_text([&] { booted(setup); }), testing::HasSubstr("did not acknowledge"));
}

}  // namespace
}  // namespace ledemu
