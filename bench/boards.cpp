// What a board costs when it is idle, and as it gains chips.

#include <benchmark/benchmark.h>

#include "chips/catalogue.hpp"
#include "programs/loader.hpp"
#include "workloads.hpp"

namespace ledemu {
namespace {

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
        const double error_pct = (index + 1) / 10.0;
        board.set_input(index, *setup.chip->find_input("osc_error"), {.value = error_pct});
    }
    // The chips share an address, so one load reaches them all.
    EmulatedBus first_chip(board, bus, 0);
    Loader loader(first_chip);
    loader.prepare(setup.program);
    loader.start();
    while (state.KeepRunning()) board.run_for(seconds(60));
}
BENCHMARK(chips_on_a_board)->Arg(1)->Arg(2)->Arg(10)->Arg(20)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace ledemu
