// `ledemu check`, and five seconds of day 365, on each of other people's programs.

#include <benchmark/benchmark.h>

#include <chrono>
#include <filesystem>

#include "analysis/skipping.hpp"
#include "chips/catalogue.hpp"
#include "programs/reader.hpp"
#include "simulation/checking.hpp"
#include "simulation/simulation.hpp"
#include "support/output_file.hpp"
#include "traces/vcd_writer.hpp"

namespace ledemu {
namespace {

std::vector<ProgramSetup> read_corpus(const std::filesystem::path& folder) {
    std::vector<ProgramSetup> setups;
    if (!std::filesystem::is_directory(folder)) return setups;
    for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
        const ChipInfo* chip = find_chip(file.path().parent_path().filename().string());
        if (chip == nullptr || file.path().extension() != ".hex") continue;
        setups.push_back({chip, read_program(file.path(), *chip)});
        setups.back().program.name = file.path().stem();
    }
    return setups;
}

/// An iteration does them all. The label names the slowest, by the best of its times.
void corpus(benchmark::State& state, void (*work)(const ProgramSetup&)) {
    const std::vector<ProgramSetup> setups = read_corpus(LEDEMU_SOURCE_DIR "/../shared/corpus");
    if (setups.empty()) {
        state.SkipWithError("skipped: there is no corpus in ../shared/corpus");
        return;
    }
    std::vector<double> best(setups.size(), std::numeric_limits<double>::max());
    while (state.KeepRunning()) {
        for (std::size_t index = 0; index < setups.size(); ++index) {
            const auto start = std::chrono::steady_clock::now();
            work(setups[index]);
            const std::chrono::duration<double, std::milli> taken =
                std::chrono::steady_clock::now() - start;
            best[index] = std::min(best[index], taken.count());
        }
    }
    const auto slowest = std::max_element(best.begin(), best.end());
    state.counters["programs"] = static_cast<double>(setups.size());
    state.counters["slowest_ms"] = *slowest;
    state.SetLabel(setups[slowest - best.begin()].program.name);
}

void check_one(const ProgramSetup& setup) {
    benchmark::DoNotOptimize(check_program(setup));
}

/// With the default VCD.
void run_day_365(const ProgramSetup& setup) {
    Simulation simulation(plan_for(setup));
    Board* const board = &simulation.board();
    skip_towards(*board, days(365));
    board->run_until(days(365));

    const std::span<const SignalInfo> signals = board->signals().all();
    OutputFile file("/dev/null");
    VcdWriter vcd(file, signals, default_vcd_signals(signals));
    board->add_listener(vcd);
    board->run_for(seconds(5));
    board->remove_listener(vcd);
}

BENCHMARK_CAPTURE(corpus, check, check_one)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(corpus, day_365, run_day_365)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace ledemu
