// Usage: pwm SECONDS FILE. Writes the PWM edges of the three ramps as Verilator's VCD.
//
// To give Verilator its best case, the model is evaluated only at its edges, not at each of the
// 4096 counts of a cycle.

#include <Vpwm.h>
#include <verilated_vcd_c.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

namespace {

constexpr std::int64_t cycles_per_second = 312;
constexpr std::int64_t counts_per_cycle = 4096;
constexpr std::int64_t ns_per_count = 1'000'000'000 / cycles_per_second / counts_per_cycle;

std::uint16_t ramp_duty(std::int64_t cycle, int step_ticks) {
    const std::int64_t step = cycle * 32768 / cycles_per_second / step_ticks % 510;
    return static_cast<std::uint16_t>(std::min(step, 510 - step) * 4095 / 255);
}

}  // namespace

int main(int count, char** arguments) {
    if (count != 3) return 2;
    Verilated::traceEverOn(true);
    Vpwm model;
    VerilatedVcdC trace;
    model.trace(&trace, 1);
    trace.open(arguments[2]);

    const std::int64_t cycles = std::stoll(arguments[1]) * cycles_per_second;
    for (std::int64_t cycle = 0; cycle < cycles; ++cycle) {
        model.duty1 = ramp_duty(cycle, 64);
        model.duty2 = ramp_duty(cycle, 80);
        model.duty3 = ramp_duty(cycle, 96);
        std::array<std::uint16_t, 4> edges{0, model.duty1, model.duty2, model.duty3};
        std::sort(edges.begin(), edges.end());
        int last = -1;
        for (const std::uint16_t edge : edges) {
            if (edge == std::exchange(last, edge)) continue;
            model.count = edge;
            model.eval();
            trace.dump(
                static_cast<std::uint64_t>((cycle * counts_per_cycle + edge) * ns_per_count));
        }
    }
    trace.close();
    return 0;
}
