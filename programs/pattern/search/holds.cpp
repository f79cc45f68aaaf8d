#include "programs/pattern/search/holds.hpp"

#include <cstdlib>

namespace ledemu::patterns {
namespace {

/// Three loops around the longest wait of any chip outlast the longest pattern.
constexpr int most_hold_loops = 3;

std::int64_t longest_hold(const Repertoire& repertoire, int loops, int direction) {
    std::int64_t longest = repertoire.steps.back();
    if (direction != 0) longest *= repertoire.most_ramp_steps;
    for (; loops > 0; --loops) longest = (longest + 1) * most_passes;
    return longest;
}

struct Hold {
    Action wait;
    std::array<int, most_hold_loops> passes{};  ///< From the innermost loop outwards.
    CycleCount duration = 0;
};

void keep_nearer(Hold& best, const Hold& other, CycleCount aim, CycleCount room) {
    if (other.duration <= 0 || other.duration > room) return;
    if (best.duration == 0 || std::abs(other.duration - aim) < std::abs(best.duration - aim)) {
        best = other;
    }
}

Hold nearest_word(const Repertoire& repertoire, CycleCount aim, CycleCount room, int direction) {
    constexpr CycleCount widest_gap = step_ticks(1, 1) / instruction_ticks;
    Hold best;
    for (const CycleCount most : {aim, aim + 1, aim + widest_gap}) {
        const CycleCount step = repertoire.step_within(std::min(most, room));
        keep_nearer(best, {Action::wait(step), {}, step}, aim, room);
    }
    if (direction == 0) return best;
    for (auto step = repertoire.steps.rbegin(); step != repertoire.steps.rend(); ++step) {
        const int count =
            std::min({(aim + *step / 2) / *step, room / *step, repertoire.most_ramp_steps});
        if (count < 2) continue;
        Action ramp = Action::ramp(direction, count, *step);
        ramp.is_hold = true;
        keep_nearer(best, {ramp, {}, ramp.duration()}, aim, room);
        if (count == repertoire.most_ramp_steps) break;
    }
    return best;
}

Hold nearest_hold(const Repertoire& repertoire, CycleCount aim, CycleCount room, int loops,
                  int direction) {
    if (loops == 0) return nearest_word(repertoire, aim, room, direction);
    const std::int64_t longest_pass = longest_hold(repertoire, loops - 1, direction) + 1;
    const int fewest =
        static_cast<int>(std::clamp<std::int64_t>(aim / longest_pass, 2, most_passes));
    const int tries = loops == 1 && direction == 0 ? most_passes : 8;
    Hold best;
    for (int passes = fewest; passes <= std::min(fewest + tries, most_passes); ++passes) {
        Hold hold = nearest_hold(repertoire, (aim + passes / 2) / passes - 1, room / passes - 1,
                                 loops - 1, direction);
        if (hold.duration == 0) break;
        hold.passes[loops - 1] = passes;
        hold.duration = (hold.duration + 1) * passes;
        keep_nearer(best, hold, aim, room);
    }
    return best;
}

/// 1 or -1 if all the mapped lanes are at that end of the range, else 0.
int saturation_of(const Position& position) {
    bool full = position.mapping != 0;
    bool dark = full;
    for_each_bit(position.mapping, [&](int lane) {
        full = full && position.cursors[lane].level == full_level;
        dark = dark && position.cursors[lane].level == 0;
    });
    return static_cast<int>(full) - static_cast<int>(dark);
}

void offer_hold(const Expansion& expansion, CycleCount aim, CycleCount room, bool with_loops) {
    const Repertoire& repertoire = *expansion.task.repertoire;
    const int direction = saturation_of(expansion.from);
    if (direction != 0 && aim > 0 && aim <= repertoire.steps.back()) {
        expansion.try_code(hold_code(repertoire, aim, room, 0));
    }
    for (int loops = 0; loops <= most_hold_loops && aim > 0; ++loops) {
        expansion.task.budget->spend(std::int64_t{20} << (3 * loops));
        expansion.try_code(hold_code(repertoire, aim, room, loops, direction));
        if (!with_loops || aim <= longest_hold(repertoire, loops, direction)) return;
    }
}

}  // namespace

Code hold_code(const Repertoire& repertoire, CycleCount aim, CycleCount room, int loops,
               int direction) {
    const Hold hold = nearest_hold(repertoire, aim, room, loops, direction);
    if (hold.duration == 0) return {};
    Code code{hold.wait};
    for (int loop = 0; loop < loops; ++loop) {
        code.push_back(Action::loop(code.size(), hold.passes[loop]));
    }
    return code;
}

// A jump is wanted one time tolerance before the horizon, and allowed from two before it.
void offer_holds(const Expansion& expansion) {
    const CycleCount now = expansion.from.time;
    const CycleCount horizon = expansion.horizon();
    const CycleCount room = horizon - now;
    const CycleCount slack = expansion.task.slack;
    if (horizon == endless) return;
    if (horizon >= expansion.window.earliest) {
        constexpr int most_ends = 48;
        const CycleCount least = std::max(expansion.window.earliest - now, 1);
        const CycleCount spacing = (room - least) / most_ends + 1;
        const bool is_near = least <= expansion.task.repertoire->steps.back();
        for (CycleCount aim = room; is_near && aim >= least; aim -= spacing) {
            if (expansion.task.repertoire->step_within(aim) != aim) continue;
            expansion.try_code(Code{Action::wait(aim)});
        }
        offer_hold(expansion, (least + room) / 2, room, true);
    }
    offer_hold(expansion, room, room, true);
    offer_hold(expansion, room - slack, room, true);
    offer_hold(expansion, room - slack, room - slack, false);
    offer_hold(expansion, room - 2 * slack + 1, room, false);
    if (expansion.task.lane_count() > 1) {
        const CycleCount early = room - std::min(2 * slack, slack + expansion.task.lane_count());
        offer_hold(expansion, early, room, true);
    }
}

}  // namespace ledemu::patterns
