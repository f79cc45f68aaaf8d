// How fast chips run, in ticks a second and as a multiple of a bare loop.

#include <benchmark/benchmark.h>

#include <ctime>

#include "chips/catalogue.hpp"
#include "support/output_file.hpp"
#include "traces/statistics.hpp"
#include "traces/vcd_writer.hpp"
#include "workloads.hpp"

namespace ledemu {
namespace {

/// The baseline: on every tick it counts down three ramps and writes nine levels, with no chip
/// around it.
class BareLoop {
public:
    void run(std::int64_t ticks) {
        for (std::int64_t tick = 0; tick < ticks; ++tick) {
            for (std::size_t index = 0; index < ramps_.size(); ++index) {
                Ramp& ramp = ramps_[index];
                if (--ramp.countdown == 0) {
                    ramp.countdown = ramp.step_ticks;
                    ramp.level += ramp.change;
                    if (ramp.level == 0 || ramp.level == 255) ramp.change = -ramp.change;
                }
                for (std::size_t led = 0; led < 3; ++led) levels_[3 * index + led] = ramp.level;
            }
            benchmark::DoNotOptimize(levels_);
        }
    }

private:
    struct Ramp {
        int step_ticks;
        int countdown = 1;
        int level = 0;
        int change = 1;
    };

    std::array<Ramp, 3> ramps_{{{64}, {80}, {96}}};
    std::array<std::uint8_t, 9> levels_{};
};

double cpu_seconds() {
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

double baseline_ticks_per_second() {
    static const double rate = [] {
        constexpr std::int64_t ticks = 100'000'000;
        const double start = cpu_seconds();
        BareLoop().run(ticks);
        return ticks / (cpu_seconds() - start);
    }();
    return rate;
}

template <typename Run>
void measure_ticks(benchmark::State& state, Time slice, Run run) {
    const double baseline = baseline_ticks_per_second();
    const double start = cpu_seconds();
    while (state.KeepRunning()) run();
    const double ticks =
        static_cast<double>(state.iterations()) * static_cast<double>(nominal_ticks(slice).count());
    const double rate = ticks / (cpu_seconds() - start);
    state.counters["ticks/s"] = rate;
    state.counters["x_baseline"] = rate / baseline;
}

void baseline(benchmark::State& state) {
    BareLoop loop;
    measure_ticks(state, seconds(10), [&] { loop.run(nominal_ticks(seconds(10)).count()); });
}
BENCHMARK(baseline);

/// A whole run as the command makes it: the set-up, the summary's statistics, and a VCD if any
/// signals are named.
void run(benchmark::State& state, ProgramSetup (*workload)(), Stepping stepping, Time length,
         const std::vector<std::string>& traced = {}) {
    const ProgramSetup setup = workload();
    measure_ticks(state, length, [&] {
        const std::unique_ptr<Board> board = boot(setup, stepping);
        const std::span<const SignalInfo> signals = board->signals().all();
        Statistics statistics(workloads::summary_signals(*board));
        board->add_listener(statistics);
        OutputFile file("/dev/null");
        std::optional<VcdWriter> vcd;
        if (!traced.empty()) {
            board->add_listener(vcd.emplace(file, signals, select_signals(signals, traced)));
        }
        board->run_for(length);
        if (vcd) board->remove_listener(*vcd);
        board->remove_listener(statistics);
    });
}
BENCHMARK_CAPTURE(run, blinking, workloads::blinking, Stepping::event, days(1));
BENCHMARK_CAPTURE(run, ramps, workloads::ramps, Stepping::event, seconds(3600));
BENCHMARK_CAPTURE(run, arithmetic, workloads::arithmetic, Stepping::event, seconds(600));
BENCHMARK_CAPTURE(run, ramps_by_tick, workloads::ramps, Stepping::tick, seconds(600));
BENCHMARK_CAPTURE(run, ramps_to_vcd, workloads::ramps, Stepping::event, seconds(600), {"*.level"});

/// One of each chip, enabled, with the LP55231's sensor and LED test converting without pause.
void idle_day(benchmark::State& state) {
    while (state.KeepRunning()) {
        Board board;
        BusMaster bus(board);
        for (const ChipInfo* chip : all_chips()) board.add_chip(*chip, chip->name);
        for (const Byte address : {0x30, 0x32}) bus.write(address, EngineRegisters::enable, 0x40);
        bus.write(0x32, 0x3E, 0x06);
        bus.write(0x32, 0x41, 0xB0);
        board.run_for(days(1));
    }
}
BENCHMARK(idle_day)->Unit(benchmark::kMicrosecond);

/// Shows how the cost grows with the number of chips, each on an oscillator of its own.
void chips_on_a_board(benchmark::State& state) {
    const ProgramSetup setup = workloads::ramps();
    Board board;
    BusMaster bus(board);
    for (int index = 0; index < state.range(0); ++index) {
        board.add_chip(*setup.chip, "chip" + std::to_string(index));
        board.set_input(index, *setup.chip->find_input("osc_error"), {.value = index / 10.0});
    }
    // The chips share an address, so one load reaches them all.
    Loader loader(board, bus, 0);
    loader.prepare(setup.program);
    loader.start();
    measure_ticks(state, seconds(60), [&] { board.run_for(seconds(60)); });
}
BENCHMARK(chips_on_a_board)->Arg(1)->Arg(2)->Arg(10)->Arg(20)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace ledemu
