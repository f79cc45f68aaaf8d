#include "programs/pattern/search/chase.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "programs/pattern/search/player.hpp"

namespace ledemu::patterns {
namespace {

/// The different masks that a pass maps, in the order of their first use.
using Slots = std::vector<LaneMask>;

Slots slots_of(CodeView pass) {
    Slots slots;
    for (const Action& action : pass) {
        if (action.kind == Action::Kind::map &&
            std::count(slots.begin(), slots.end(), action.lanes) == 0) {
            slots.push_back(action.lanes);
        }
    }
    return slots;
}

/// An engine that raises a level with nothing mapped earns a warning.
bool lights(CodeView pass, LaneMask slot) {
    LaneMask mapping = 0;
    for (const Action& action : pass) {
        if (action.kind == Action::Kind::map) mapping = action.lanes;
        if (mapping == slot && action.changes_level() && action.amount > 0) return true;
    }
    return false;
}

/// The lanes that have different parts in the pass, as masks; and 0 for no part at all.
std::vector<LaneMask> roles_of(const EngineTask& task, const Slots& slots) {
    std::vector<LaneMask> roles{0};
    for (int lane = 0; lane < task.lane_count(); ++lane) {
        const auto is_alike = [&](LaneMask role) {
            return std::all_of(slots.begin(), slots.end(), [&](LaneMask slot) {
                return has_bit(slot, lane) == ((slot & role) != 0);
            });
        };
        if (std::none_of(roles.begin(), roles.end(), is_alike)) roles.push_back(1 << lane);
    }
    return roles;
}

/// Plays the pass for one lane in the role that suits it best, and returns that.
std::optional<LaneMask> play_best_role(const Corridor& corridor, Cursor& cursor, CodeView pass,
                                       std::span<const LaneMask> roles, CycleCount end) {
    std::optional<LaneMask> best;
    const Cursor before = cursor;
    for (const LaneMask role : roles) {
        Cursor after = before;
        LaneMask mapping = 0;
        if (!play_lane(corridor, after, role, mapping, pass) || !corridor.hold(after, end))
            continue;
        if (best && after.error >= cursor.error) continue;
        best = role;
        cursor = after;
    }
    return best;
}

/// What each pass must map in place of the slots of `pass`.
std::vector<Slots> slots_by_pass(const EngineTask& task, Position position, CodeView pass,
                                 double period, CycleCount latest) {
    const Slots first = slots_of(pass);
    const std::vector<LaneMask> roles = roles_of(task, first);
    const CycleCount start = position.time;
    std::vector<Slots> passes;
    while (passes.size() < most_passes) {
        const auto end =
            start + static_cast<CycleCount>(period * static_cast<double>(passes.size() + 1));
        if (end > latest + task.slack) break;
        task.budget->spend(std::ssize(pass) * std::ssize(roles) * task.lane_count());
        Slots slots(first.size());
        for (int lane = 0; lane < task.lane_count(); ++lane) {
            const std::optional<LaneMask> role =
                play_best_role(task.corridor(lane), position.cursors[lane], pass, roles, end);
            if (!role) return passes;
            for (std::size_t slot = 0; slot < slots.size(); ++slot) {
                if ((first[slot] & *role) != 0) slots[slot] |= 1 << lane;
            }
        }
        for (std::size_t slot = 0; slot < slots.size(); ++slot) {
            if (slots[slot] == 0 && lights(pass, first[slot])) return passes;
        }
        passes.push_back(std::move(slots));
    }
    return passes;
}

/// In pass P, slot S has the row P × stride + offsets[S], and the table wraps round.
struct TableLayout {
    int stride = 0;
    std::vector<int> offsets;
};

/// The shortest table that serves the slots that have offsets, or nothing. A slot for no lane is
/// taken to do no harm to any.
std::vector<LaneMask> rows_for(const std::vector<Slots>& passes, const TableLayout& layout) {
    const auto [least, greatest] =
        std::minmax_element(layout.offsets.begin(), layout.offsets.end());
    const int longest =
        static_cast<int>(passes.size() - 1) * layout.stride + *greatest - *least + 1;
    std::vector<LaneMask> rows;
    const auto fill = [&](int size) {
        rows.assign(size, 0);
        for (int pass = 0; pass < std::ssize(passes); ++pass) {
            for (std::size_t slot = 0; slot < layout.offsets.size(); ++slot) {
                const int index = pass * layout.stride + layout.offsets[slot];
                LaneMask& row = rows[(index % size + size) % size];
                const LaneMask wanted = passes[pass][slot];
                if (row != 0 && wanted != 0 && row != wanted) return false;
                row |= wanted;
            }
        }
        return true;
    };
    if (!fill(longest)) return {};
    for (int size = 1; !fill(size);) ++size;
    return rows;
}

/// The pass with steps through the table in place of its `map` actions. It ends on the next pass's
/// first row, and an inner loop ends on the row that it began with.
Code with_table_steps(CodeView pass, const Slots& slots, const TableLayout& layout) {
    Code code;
    int row = 0;
    const auto step_to = [&](int target) {
        for (; row != target; row += code.back().amount) {
            code.push_back(Action::table_step(target > row ? 1 : -1));
        }
    };
    std::vector<std::pair<std::size_t, int>> entries;  // By action: its place, and the row there.
    for (std::size_t index = 0; index < pass.size(); ++index) {
        const Action& action = pass[index];
        if (action.kind == Action::Kind::map) {
            step_to(layout.offsets[std::find(slots.begin(), slots.end(), action.lanes) -
                                   slots.begin()]);
        }
        entries.emplace_back(code.size(), row);
        if (action.kind == Action::Kind::loop) {
            const auto [place, first_row] = entries[index - action.amount];
            step_to(first_row);
            code.push_back(Action::loop(code.size() - place, action.count));
        } else if (action.kind != Action::Kind::map) {
            code.push_back(action);
        }
    }
    step_to(layout.stride);
    return code;
}

/// Tries the ways in which slots can share rows, as when each LED fades out while the next fades
/// in.
class TableSearch {
public:
    TableSearch(const EngineTask& task, CodeView pass, const std::vector<Slots>& passes)
        : task_(&task), pass_(pass), slots_(slots_of(pass)), passes_(&passes) {}

    Code shortest() && {
        const auto slot_count = static_cast<int>(slots_.size());
        TableLayout separate{slot_count, {}};
        for (int slot = 0; slot < slot_count; ++slot) separate.offsets.push_back(slot);
        extend(separate);
        for (int stride = 1; stride < slot_count; ++stride) extend({stride, {0}});
        return std::move(best_);
    }

private:
    void extend(TableLayout layout) {
        constexpr int widest_offset = 6;
        if (tries_left_-- <= 0) return;
        task_->budget->spend(4 * std::ssize(*passes_));
        const std::vector<LaneMask> rows = rows_for(*passes_, layout);
        if (rows.empty() || (!best_.empty() && rows.size() + pass_.size() >= best_.size())) return;
        if (layout.offsets.size() == slots_.size()) return keep(layout, rows);
        const int before = layout.offsets.back();
        layout.offsets.emplace_back();
        for (int distance = 1; distance <= widest_offset; ++distance) {
            for (const int direction : {1, -1}) {
                layout.offsets.back() = before + direction * distance;
                extend(layout);
            }
        }
    }

    void keep(const TableLayout& layout, const std::vector<LaneMask>& rows) {
        Code code{{Action::Kind::table_end}, Action::table_start(rows.size())};
        for (const LaneMask row : rows) code.push_back({Action::Kind::row, row});
        const Code body = with_table_steps(pass_, slots_, layout);
        code.insert(code.end(), body.begin(), body.end());
        code.push_back(Action::loop(body.size(), static_cast<int>(passes_->size())));
        if (best_.empty() || code.size() < best_.size()) best_ = std::move(code);
    }

    const EngineTask* task_;
    CodeView pass_;
    Slots slots_;
    const std::vector<Slots>* passes_;
    int tries_left_ = 400;
    Code best_;
};

}  // namespace

std::optional<Chase> make_chase(const EngineTask& task, const Position& entry, CodeView pass,
                                double period, CycleCount latest) {
    const std::vector<Slots> passes = slots_by_pass(task, entry, pass, period, latest);
    if (passes.size() < 2 || passes.front().empty()) return std::nullopt;
    return Chase{TableSearch(task, pass, passes).shortest(), static_cast<int>(passes.size())};
}

}  // namespace ledemu::patterns
