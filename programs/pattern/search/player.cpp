#include "programs/pattern/search/player.hpp"

#include <algorithm>
#include <utility>

namespace ledemu::patterns {
namespace {

// The cursor stays behind while nothing is done to its lane, and catches up in one go.
class LanePlayer {
public:
    LanePlayer(const Corridor& corridor, Cursor& cursor, LaneMask lane, LaneMask& mapping)
        : corridor_(&corridor),
          cursor_(&cursor),
          lane_(lane),
          mapping_(&mapping),
          now_(cursor.time) {}

    bool play(CodeView code) {
        for (std::size_t index = 0; index < code.size(); ++index) {
            const Action& action = code[index];
            if (action.changes_level() && (*mapping_ & lane_) != 0) {
                if (!change_level(action)) return false;
            } else if (action.kind == Action::Kind::map) {
                *mapping_ = action.lanes;
            } else if (action.kind == Action::Kind::table_start) {
                table_ = code.subspan(index + 1, action.count);
                map_row(0);
            } else if (action.kind == Action::Kind::table_step) {
                map_row(row_ + table_.size() + action.amount);
            }
            now_ += action.duration();
            if (action.kind == Action::Kind::loop &&
                !play_again(code.subspan(index - action.amount, action.amount), action.count - 1)) {
                return false;
            }
        }
        return true;
    }

    bool catch_up() { return corridor_->hold(*cursor_, now_); }

private:
    bool change_level(const Action& action) {
        if (!catch_up()) return false;
        if (action.kind == Action::Kind::ramp)
            return corridor_->ramp(*cursor_, action) == action.count;
        cursor_->level = action.amount;
        cursor_->opened_with_set |= now_ <= std::exchange(cursor_->open_until, -1);
        return true;
    }

    bool play_again(CodeView body, int passes) {
        const bool only_waits = std::all_of(body.begin(), body.end(), [](const Action& action) {
            return action.kind == Action::Kind::wait || action.kind == Action::Kind::loop;
        });
        if (only_waits) {
            now_ += (duration_of(body) + 1) * passes;
            return true;
        }
        for (; passes > 0; --passes, ++now_) {
            if (!play(body)) return false;
        }
        return true;
    }

    void map_row(std::size_t row) {
        row_ = row % table_.size();
        *mapping_ = table_[row_].lanes;
    }

    const Corridor* corridor_;
    Cursor* cursor_;
    LaneMask lane_;
    LaneMask* mapping_;
    CycleCount now_;
    CodeView table_;
    std::size_t row_ = 0;
};

}  // namespace

bool play_lane(const Corridor& corridor, Cursor& cursor, LaneMask lane, LaneMask& mapping,
               CodeView code) {
    LanePlayer player(corridor, cursor, lane, mapping);
    return player.play(code) && player.catch_up();
}

bool play(const EngineTask& task, Position& position, CodeView code, Pass pass) {
    const LaneMask mapping_before = position.mapping;
    task.budget->spend(std::ssize(code) * task.lane_count());
    for (int lane = 0; lane < task.lane_count(); ++lane) {
        position.mapping = mapping_before;
        if (!play_lane(task.lanes[lane]->corridor(pass), position.cursors[lane], 1 << lane,
                       position.mapping, code)) {
            return false;
        }
    }
    position.time = position.cursors.front().time;
    return true;
}

bool idle_until(const EngineTask& task, Position& position, CycleCount time, Pass pass) {
    for (int lane = 0; lane < task.lane_count(); ++lane) {
        if (!task.lanes[lane]->corridor(pass).hold(position.cursors[lane], time)) return false;
    }
    position.time = time;
    return true;
}

// The second pass must end as the first did, so that all later ones are the same as it.
bool repeats_within_corridors(const EngineTask& task, CodeView code, CycleCount period) {
    Position start = Position::at_start(task);
    for (const Pass pass : {Pass::first, Pass::later}) {
        Position position = start;
        if (!play(task, position, code, pass) || !idle_until(task, position, period, pass)) {
            return false;
        }
        for (int lane = 0; lane < task.lane_count(); ++lane) {
            const Cursor& end = position.cursors[lane];
            if (!task.corridor(lane).has_made_all_visits(end)) return false;
            if (pass == Pass::later && end.level != start.cursors[lane].level) return false;
            start.cursors[lane].level = end.level;
        }
        start.mapping = position.mapping;
    }
    return true;
}

int words_of(const EngineTask& task, CodeView code) {
    const auto is_row = [](const Action& action) { return action.kind == Action::Kind::row; };
    const auto rows = rows_of(code, [&](LaneMask lanes) { return task.needs_row(lanes); });
    return static_cast<int>(std::ssize(code) - std::count_if(code.begin(), code.end(), is_row) +
                            std::ssize(rows));
}

}  // namespace ledemu::patterns
