// An hour of an LP5520 in stand-alone mode, with BRC at 2 kHz and no edges traced.

#include <benchmark/benchmark.h>

#include "chips/catalogue.hpp"
#include "emulator/board.hpp"
#include "traces/statistics.hpp"

namespace ledemu {
namespace {

// BRC takes that many duties in the hour, while the panel warms up by 40 degrees.
void lp5520_stand_alone_hour(benchmark::State& state) {
    const ChipInfo& chip = *find_chip("lp5520");
    const InputId brc = chip.find_input("BRC").value_or(0);
    const InputId temperature = chip.find_input("temperature").value_or(0);
    const Time hour = seconds(3600);
    while (state.KeepRunning()) {
        Board board;
        board.add_chip(chip, chip.name);
        Statistics statistics(default_csv_signals(board.signals().all()));
        board.add_listener(statistics);
        board.ramp_input(0, temperature, {.value = 65}, hour);
        for (int change = 0; change < state.range(0); ++change) {
            const Duty duty = full_duty / 10 * (9 - change % 9);
            board.set_input(0, brc, {.frequency = hertz(2000), .duty = duty});
            board.run_for(hour / state.range(0));
        }
        board.remove_listener(statistics);
    }
}
BENCHMARK(lp5520_stand_alone_hour)->Arg(1)->Arg(3600)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace ledemu
