// What `check` reports is what a plain run through the whole joint period shows.

#include <gtest/gtest.h>

#include "analysis/timeline.hpp"
#include "chips/catalogue.hpp"
#include "setups.hpp"
#include "simulation/checking.hpp"
#include "tests/helpers/files.hpp"
#include "traces/statistics.hpp"

namespace ledemu::test {
namespace {

constexpr std::int64_t longest_checked = 20 * ticks_per_second;

class PlainRun {
public:
    explicit PlainRun(const ProgramSetup& setup) : simulation_(plan_for(setup)) {}

    /// Ticks must be asked for in order.
    EngineBankState after(Ticks tick) {
        board_->run_until(timeline_.time_of(tick) + instant);
        return board_->chip(0).engines()->state();
    }

    Statistics statistics(Ticks from, Ticks to) {
        Statistics statistics(
            select_signals(board_->signals().all(), Texts{"*.level", "*.current_ma"}));
        board_->run_until(timeline_.time_of(from));
        board_->add_listener(statistics);
        board_->run_until(timeline_.time_of(to));
        board_->remove_listener(statistics);
        return statistics;
    }

    SignalId signal(const std::string& name) const {
        return board_->find_signal(0, name).value_or(0);
    }

private:
    Simulation simulation_;
    Board* board_ = &simulation_.board();
    Timeline timeline_{*board_};
};

void expect_shortest_cycle(const ProgramSetup& setup, Ticks lead_in, Ticks period) {
    PlainRun run(setup);
    const EngineBankState before = run.after(lead_in - Ticks(1));
    const EngineBankState first = run.after(lead_in);
    for (std::int64_t parts = period.count() / instruction_ticks; parts > 1; --parts) {
        if (period.count() % parts != 0) continue;
        EXPECT_FALSE(run.after(lead_in + period / parts) == first) << "it repeats sooner";
    }
    EXPECT_FALSE(run.after(lead_in + period - Ticks(1)) == before) << "it leads in sooner";
    EXPECT_TRUE(run.after(lead_in + period) == first);
}

void expect_engine_results(const ProgramSetup& setup, const ProgramResult& result) {
    for (const EngineResult& engine_result : result.engines) {
        PlainRun run(setup);
        const Engine before =
            run.after(engine_result.lead_in - Ticks(1)).engines[engine_result.index];
        const Engine first = run.after(engine_result.lead_in).engines[engine_result.index];
        EXPECT_FALSE(before.ended);
        EXPECT_EQ(first.ended, engine_result.outcome == Outcome::ends);
        for (int round = 1; round <= 3; ++round) {
            const Ticks period =
                engine_result.period == Ticks() ? Ticks(1024) : engine_result.period;
            const Engine later =
                run.after(engine_result.lead_in + period * round).engines[engine_result.index];
            EXPECT_EQ(later.pc, first.pc);
            EXPECT_EQ(later.countdown, first.countdown);
            EXPECT_EQ(later.variables, first.variables);
            EXPECT_EQ(later.loop_counters, first.loop_counters);
        }
    }
}

void expect_currents(const ProgramSetup& setup, const Currents& currents, Ticks lead_in,
                     Ticks period) {
    PlainRun run(setup);
    const Ticks settled = lead_in + period + Ticks(ticks_per_second / 4);
    const Statistics early = run.statistics(Ticks(), settled);
    const Statistics late = run.statistics(settled, settled + period);
    const auto milliamps = [](double value) { return signal_type::milliamps.to_number(value); };

    for (const Currents::Led& led : currents.leds) {
        const SignalId level = run.signal(led.name + ".level");
        EXPECT_EQ(led.min_level, early.of(level).min) << led.name;
        EXPECT_EQ(led.max_level, early.of(level).max) << led.name;
        EXPECT_NEAR(led.mean, milliamps(late.of(run.signal(led.name + ".current_ma")).mean), 1e-4);
    }
    const SignalId supply = run.signal("supply.current_ma");
    EXPECT_NEAR(currents.mean_supply, milliamps(late.of(supply).mean), 1e-3);
    EXPECT_NEAR(currents.peak_supply,
                milliamps(std::max(early.of(supply).max, late.of(supply).max)), 1e-3);
}

/// Returns false if the program takes too long for a plain run to tell.
bool compare_with_plain_run(const ProgramSetup& setup) {
    SCOPED_TRACE(setup.program.name);
    const CheckReport report = check_program(setup, 400'000);
    const ProgramResult& result = report.result;
    if (!report.currents.exact || result.lead_in.count() + result.period > longest_checked)
        return false;

    const Ticks period(std::max<std::int64_t>(result.period, instruction_ticks));
    expect_shortest_cycle(setup, result.lead_in, period);
    expect_engine_results(setup, result);
    expect_currents(setup, report.currents, result.lead_in, period);
    return true;
}

class CheckAndPlainRuns : public testing::TestWithParam<std::string> {};

TEST_P(CheckAndPlainRuns, AgreeOnRandomPrograms) {
    const int programs = random_program_count();
    int compared = 0;
    for (int seed = 0; seed < programs && !HasFailure(); ++seed) {
        compared += compare_with_plain_run(random_setup(*find_chip(GetParam()), seed)) ? 1 : 0;
    }
    EXPECT_GT(compared, programs / 2);
}

INSTANTIATE_TEST_SUITE_P(EveryChip, CheckAndPlainRuns, testing::ValuesIn(engine_chip_names()),
                         [](const auto& test) { return test.param; });

TEST(CheckAndPlainRun, AgreeOnTheCorpus) {
    SKIP_WITHOUT_CORPUS();
    int compared = 0;
    for (const ProgramSetup& setup : corpus_setups())
        compared += compare_with_plain_run(setup) ? 1 : 0;
    EXPECT_GT(compared, 50);
}

}  // namespace
}  // namespace ledemu::test
