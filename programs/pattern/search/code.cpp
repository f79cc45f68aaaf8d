#include "programs/pattern/search/code.hpp"

#include <algorithm>

#include "programs/pattern/waveform.hpp"

namespace ledemu::patterns {
namespace {

constexpr CycleCount slow_cycle = step_ticks(1, 1) / instruction_ticks;

}  // namespace

// Read backwards, a loop comes before its body.
CycleCount duration_of(CodeView code) {
    CycleCount total = 0;
    for (std::size_t end = code.size(); end > 0; --end) {
        const Action& action = code[end - 1];
        if (action.kind == Action::Kind::loop) {
            end -= action.amount;
            total += (duration_of(code.subspan(end - 1, action.amount)) + 1) * action.count;
        } else {
            total += action.duration();
        }
    }
    return total;
}

std::vector<LaneMask> rows_of(CodeView code, const std::function<bool(LaneMask)>& needs_row) {
    std::vector<LaneMask> rows;
    for (std::size_t index = 0; index < code.size(); ++index) {
        if (code[index].kind != Action::Kind::table_start) continue;
        if (find_table(rows, code, index) < rows.size()) continue;
        for (const Action& row : code.subspan(index + 1, code[index].count))
            rows.push_back(row.lanes);
    }
    for (const Action& action : code) {
        if (action.kind != Action::Kind::map || !needs_row(action.lanes)) continue;
        if (std::count(rows.begin(), rows.end(), action.lanes) == 0) rows.push_back(action.lanes);
    }
    return rows;
}

std::size_t find_table(std::span<const LaneMask> rows, CodeView code, std::size_t index) {
    const CodeView table = code.subspan(index + 1, code[index].count);
    const auto is_same = [](LaneMask lanes, const Action& row) { return lanes == row.lanes; };
    return std::search(rows.begin(), rows.end(), table.begin(), table.end(), is_same) -
           rows.begin();
}

Repertoire::Repertoire(const InstructionSet& set, int value_tolerance)
    : fewest_ramp_steps(1 + set.extra_ramp_steps),
      most_ramp_steps(set.find(Op::ramp)->limit(&Instruction::count) + set.extra_ramp_steps) {
    const int longest = set.find(Op::ramp)->limit(&Instruction::step_time);
    for (CycleCount step = 1; step <= longest * slow_cycle; ++step) {
        if (step <= longest || step % slow_cycle == 0) steps.push_back(step);
    }
    for (const CycleCount step : steps) {
        const CycleCount before = distinct_steps.empty() ? 0 : distinct_steps.back();
        if ((step - before) * full_level >= before * value_tolerance)
            distinct_steps.push_back(step);
    }
    if (const Encoding* fast = set.find(Op::fast_ramp)) {
        most_fast_ramp_steps = fast->limit(&Instruction::count);
    }
}

CycleCount Repertoire::step_within(CycleCount time) const {
    const CycleCount longest = steps.back();
    if (time <= longest / slow_cycle) return std::max(time, 0);
    return std::min(time - time % slow_cycle, longest);
}

}  // namespace ledemu::patterns
