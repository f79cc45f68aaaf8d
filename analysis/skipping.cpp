#include "analysis/skipping.hpp"

#include "analysis/cycles.hpp"
#include "analysis/timeline.hpp"

namespace ledemu {
namespace {

constexpr Time shortest_skip = seconds(4);
constexpr std::int64_t search_steps = 100'000'000;

/// Enough for faders and other blocks to come to rest, or for a dark chip to light something.
constexpr int most_steps_to_rest = 20'000;

/// Longer than a pulse on TRIG, of which the engines' state says nothing.
constexpr Ticks landing_ticks{4};
constexpr int landings_per_group = 4;

bool run_until_it_can_leap(Board& board, Time end) {
    for (int step = 0; step < most_steps_to_rest && board.now() < end; ++step) {
        if (board.can_leap()) return true;
        // If the chip could leap, the board's listeners or inputs are in the way, and they stay.
        if (board.chip(0).engine_system()->follows_engines()) return false;
        board.step(end);
    }
    return false;
}

/// Leaps, unless the chip would there depend on something that went before.
bool try_landing(Board& board, const Timeline& timeline, const Cycles& cycles, Ticks landing) {
    const Board::State departure = board.state();
    board.leap(timeline.time_of(landing), cycles.steady_at(landing));
    for (Ticks ticks; board.can_leap(); ticks += Ticks(1)) {
        if (ticks == landing_ticks) return true;
        board.run_until(timeline.time_of(landing + ticks + Ticks(1)));
    }
    board.restore(departure);
    return false;
}

// A chip that may save power can only land while it is lit. It is lit as it departs, and so again
// after whole periods of one of the groups.
void leap_towards(Board& board, const Timeline& timeline, const Cycles& cycles, Time end) {
    const Ticks departure = timeline.ticks_before(board.now());
    const Ticks distance = timeline.ticks_before(end) - landing_ticks - Ticks(1) - departure;
    for (const EngineGroup& group : cycles.groups) {
        if (!group.moves()) continue;
        const std::int64_t most = distance / group.period;
        for (std::int64_t periods = most; periods > 0 && periods > most - landings_per_group;
             --periods) {
            if (try_landing(board, timeline, cycles, departure + group.period * periods)) return;
        }
    }
}

}  // namespace

void skip_towards(Board& board, Time end) {
    if (end - board.now() < shortest_skip || board.chip_count() != 1) return;
    const EngineBank* const bank = board.chip(0).engines();
    if (bank == nullptr || !run_until_it_can_leap(board, end)) return;
    if (!board.chip(0).engine_system()->clock().runs() || bank->quiet_ticks() == Ticks::max())
        return;

    const Timeline timeline(board);
    Budget budget(search_steps);
    try {
        const Cycles cycles = find_cycles(EngineRun(*bank, budget), timeline.ticks_before(end) / 2);

        // The chip itself goes once through all that the engines do, and so gives each warning at
        // its time, and raises each interrupt.
        board.run_until(std::min(end, timeline.time_of(cycles.all_seen())));
        if (run_until_it_can_leap(board, end)) leap_towards(board, timeline, cycles, end);
    } catch (const Budget::Spent&) {
        return;
    }
}

}  // namespace ledemu
