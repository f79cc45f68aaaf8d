#include "baseline.hpp"

#include <benchmark/benchmark.h>

#include <array>
#include <ctime>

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

void baseline(benchmark::State& state) {
    while (state.KeepRunning()) state.counters["ticks/s"] = baseline_ticks_per_second();
}
BENCHMARK(baseline)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace

double baseline_ticks_per_second() {
    constexpr std::int64_t ticks = 100'000'000;
    const std::clock_t start = std::clock();
    BareLoop().run(ticks);
    return double{ticks} * CLOCKS_PER_SEC / static_cast<double>(std::clock() - start);
}

}  // namespace ledemu
