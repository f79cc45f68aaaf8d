// Skipping whole periods cannot be told from running through them.

#include "analysis/skipping.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numeric>

#include "chips/catalogue.hpp"
#include "emulator/engine/engine_bank.hpp"
#include "setups.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

/// All that can be seen of a run from some time on.
struct LateView : SimulationObserver {
    void warn(const ReportedWarning& warning) override {
        warnings.push_back(fmt::format("{} {}", warning.diagnostic.time.count(), warning.text));
    }

    Texts warnings;
    std::vector<std::int64_t> trace;  ///< Every signal's value and changes, and then the registers.
    EngineBankState engines;
    std::uint64_t instructions_run = 0;
};

LateView view_from(const ProgramSetup& setup, Time from, bool skips,
                   Stepping stepping = Stepping::event) {
    LateView view;
    Simulation simulation(plan_for(setup, stepping), &view);
    Board* const board = &simulation.board();
    if (skips) skip_towards(*board, from);
    EXPECT_LE(board->now(), from);
    board->run_until(from);

    std::vector<SignalId> signals(board->signals().size());
    std::iota(signals.begin(), signals.end(), 0);
    for (const SignalId signal : signals) view.trace.push_back(board->read(signal));
    ChangeLog log(signals);
    board->add_listener(log);
    board->run_for(milliseconds(150));
    board->finish();
    board->remove_listener(log);
    for (const SignalId signal : signals) {
        for (const Change& change : log.of(signal)) {
            view.trace.insert(view.trace.end(), {signal, change.time.count(), change.value});
        }
    }
    for (int address = 0; address < 256; ++address)
        view.trace.push_back(board->chip(0).peek(address));

    const EngineBank& bank = *board->chip(0).engines();
    view.engines = bank.state();
    for (int index = 0; index < max_engines; ++index) {
        view.instructions_run += bank.instructions_begun(index);
    }
    return view;
}

/// Returns whether anything was skipped.
bool skips_unseen(const ProgramSetup& setup, Time from, Stepping stepping = Stepping::event) {
    SCOPED_TRACE(setup.program.name);
    const LateView plain = view_from(setup, from, false, stepping);
    const LateView skipped = view_from(setup, from, true, stepping);
    EXPECT_EQ(skipped.warnings, plain.warnings);
    EXPECT_TRUE(skipped.trace == plain.trace);
    EXPECT_TRUE(skipped.engines == plain.engines);
    return skipped.instructions_run < plain.instructions_run;
}

class SkippingOn : public testing::TestWithParam<std::string> {};

TEST_P(SkippingOn, RandomProgramsIsInvisible) {
    const int programs = random_program_count();
    int skipped = 0;
    for (int seed = 0; seed < programs && !HasFailure(); ++seed) {
        const Time from = seconds(4) + nanoseconds(7'654'321) * (seed % 100);
        skipped += skips_unseen(random_setup(*find_chip(GetParam()), seed), from) ? 1 : 0;
    }
    EXPECT_GT(skipped, programs / 2);
}

INSTANTIATE_TEST_SUITE_P(EveryChip, SkippingOn, testing::ValuesIn(engine_chip_names()),
                         [](const auto& test) { return test.param; });

TEST(Skipping, IsInvisibleOnTheCorpus) {
    SKIP_WITHOUT_CORPUS();
    int skipped = 0;
    for (const ProgramSetup& setup : corpus_setups()) {
        skipped += skips_unseen(setup, microseconds(200'123'457)) ? 1 : 0;
    }
    EXPECT_GT(skipped, 40);
}

constexpr std::string_view quick_blink =
    "mux_sel 1; loop: set_pwm 255; trigger s{e}; set_pwm 0; wait 2560ticks; branch 0, loop";

TEST(Skipping, KeepsAPulseOnTrigAtAnyTickOfIt) {
    const std::string pulses = "mux_sel 2; loop: trigger s{e}; branch 0, loop";
    for (int tick = 0; tick < 32; ++tick) {
        EXPECT_TRUE(skips_unseen(setup_of("lp55231", {quick_blink, pulses}),
                                 seconds(4) + nominal_time(Ticks(tick))));
    }
}

TEST(Skipping, FindsAMomentAtWhichAChipThatSavesPowerIsLit) {
    const std::string slower =
        "mux_sel 2; loop: set_pwm 255; set_pwm 0; wait 5632ticks; branch 0, loop";
    EXPECT_TRUE(skips_unseen(setup_of("lp55231", {quick_blink, slower}, {"MISC.POWERSAVE_EN=1"}),
                             seconds(30)));
}

TEST(Skipping, GivesALateWarningAndInterruptAtTheirTimes) {
    const std::string late = "loop: wait 484ms; branch 4, loop; dw 0x8500; end i";
    EXPECT_TRUE(skips_unseen(setup_of("lp55231", {quick_blink, late}), seconds(30)));
}

TEST(Skipping, LeavesToPlainRunningWhatItCannotDoExactly) {
    const std::vector<Statements> program{quick_blink};
    EXPECT_FALSE(skips_unseen(setup_of("lp55231", program, {}, {"vdd=3"}), seconds(5)));
    EXPECT_FALSE(skips_unseen(setup_of("lp55231", program, {}, {"TRIG=low"}), seconds(5)));
    EXPECT_FALSE(skips_unseen(setup_of("lp55231", program, {"0x41=0xA0"}), seconds(5)));
    EXPECT_FALSE(skips_unseen(setup_of("lp55231", program), seconds(5), Stepping::tick));
    EXPECT_FALSE(skips_unseen(
        setup_of("lp55231",
                 {"loop: wait 16ticks; branch 63, loop; branch 63, loop; branch 63, loop"}),
        seconds(5)));
}

TEST(Skipping, DoesNotPassOverAListenerOrARampingInput) {
    const ProgramSetup setup = setup_of("lp55231", {quick_blink});
    Simulation simulation(plan_for(setup));
    Board* const board = &simulation.board();
    board->ramp_input(0, setup.chip->find_input("vdd").value_or(0), {.value = 4}, seconds(100));
    skip_towards(*board, seconds(50));
    EXPECT_LT(board->now(), seconds(1));

    board->run_until(seconds(101));
    ChangeLog log({0});
    board->add_listener(log);
    skip_towards(*board, seconds(200));
    EXPECT_EQ(board->now(), seconds(101));
    board->remove_listener(log);
    skip_towards(*board, seconds(200));
    EXPECT_GT(board->now(), seconds(199));
}

}  // namespace
}  // namespace ledemu::test
