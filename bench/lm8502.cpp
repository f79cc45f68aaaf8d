// A day of an LM8502 that watches the ambient light, a PWM input and its ADC.

#include <benchmark/benchmark.h>

#include "chips/catalogue.hpp"
#include "emulator/bus_master.hpp"

namespace ledemu {
namespace {

// The light changes every hour, and the backlight fades to its new level.
void lm8502_backlight_day(benchmark::State& state) {
    const ChipInfo& chip = *find_chip("lm8502");
    const std::vector<std::pair<Byte, std::vector<Byte>>> settings{
        {0x00, {0x40}},
        {0x36, {0x0B}},
        {0x02, {0x66}},
        {0x06, {0x58}},
        {0x11, {0x08, 51, 102, 153, 204, 10, 25, 50, 100, 200}},
        {0x1D, {0x09}},
        {0x41, {0xB0}},
        {0x48, {0xFF}}};
    const InputId light = chip.find_input("ALS1").value_or(0);
    for ([[maybe_unused]] auto iteration : state) {
        Board board;
        board.add_chip(chip, chip.name);
        board.set_input(0, chip.find_input("PWM").value_or(0), {.frequency = hertz(20'000)});
        BusMaster bus(board);
        for (const auto& [first, values] : settings) bus.write(chip.base_address, first, values);
        for (int hour = 0; hour < 24; ++hour) {
            board.set_input(0, light, {.value = std::min(hour, 24 - hour) / 12.0});
            board.run_for(seconds(3600));
        }
    }
}
BENCHMARK(lm8502_backlight_day)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace ledemu
