#include "programs/pattern/annotations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "emulator/engine/engine_state.hpp"
#include "support/numbers.hpp"

namespace ledemu::patterns {
namespace {

/// An action's first execution; for a loop, all of its passes.
struct Execution {
    CycleCount start = 0;
    CycleCount end = 0;
    ChannelMask mapped = 0;
    std::optional<int> level;  ///< Before it, if the mapped outputs are known to share one.
};

class FirstExecutions {
public:
    /// The `shared` outputs also follow other engines.
    FirstExecutions(const EnginePlan& part, ChannelMask shared)
        : code_(part.code), shared_(shared), mapped_(part.outputs) {}

    std::vector<Execution> take() && {
        play(0, code_.size());
        return std::move(executions_);
    }

private:
    void play(std::size_t first, std::size_t end) {
        for (std::size_t index = first; index < end; ++index) {
            const Action& action = code_[index];
            const bool is_new = index == executions_.size();
            if (is_new) executions_.push_back({now_, now_, mapped_, common_level()});
            apply(action, index);
            now_ += action.duration();
            for (int pass = 1; action.kind == Action::Kind::loop && pass < action.count; ++pass) {
                play(index - action.amount, index);
                ++now_;
            }
            if (is_new) executions_[index].end = now_;
        }
    }

    void apply(const Action& action, std::size_t index) {
        using enum Action::Kind;
        if (action.kind == map) mapped_ = action.lanes;
        if (action.kind == table_start) table_ = code_.subspan(index + 1, action.count);
        if (action.kind == table_start || action.kind == table_step) {
            row_ = action.amount == 0 ? 0 : (row_ + table_.size() + action.amount) % table_.size();
            mapped_ = table_[row_].lanes;
        }
        if (!action.changes_level()) return;
        for_each_bit(mapped_, [&](int output) {
            const int from = action.kind == set ? 0 : levels_[output];
            levels_[output] = std::clamp(from + action.amount * action.count, 0, full_level);
        });
    }

    std::optional<int> common_level() const {
        if (mapped_ == 0 || (mapped_ & shared_) != 0) return std::nullopt;
        std::optional<int> level = levels_[std::countr_zero(mapped_)];
        for_each_bit(mapped_, [&](int output) {
            if (level != levels_[output]) level.reset();
        });
        return level;
    }

    CodeView code_;
    ChannelMask shared_;
    ChannelMask mapped_;
    std::vector<Execution> executions_;
    std::array<int, most_lanes> levels_{};
    CycleCount now_ = 0;
    CodeView table_;
    std::size_t row_ = 0;
};

// A ramp that goes on past 0 or 255 saves the word of a wait.
std::string ramp_note(const Action& ramp, const Execution& execution) {
    const std::string end = clock_text(execution.end);
    const int limit = ramp.amount > 0 ? full_level : 0;
    if (ramp.is_hold || execution.level == limit) {
        return fmt::format("stays at {} until {}", limit, end);
    }
    if (!execution.level) return "until " + end;
    const int steps = (std::abs(limit - *execution.level) - 1) / std::abs(ramp.amount) + 1;
    if (steps < ramp.count) {
        return fmt::format("to {} at {}, and stays until {}", limit,
                           clock_text(execution.start + steps * ramp.step), end);
    }
    const int level = std::clamp(*execution.level + ramp.amount * ramp.count, 0, full_level);
    return fmt::format("to {} at {}", level, end);
}

std::string note_for(const Action& action, const Execution& execution) {
    switch (action.kind) {
        case Action::Kind::ramp: return ramp_note(action, execution);
        case Action::Kind::wait: return "until " + clock_text(execution.end);
        case Action::Kind::loop:
            return fmt::format("{} times, until {}", action.count, clock_text(execution.end));
        default: return {};
    }
}

/// Those of which that time holds half, or which fill a third of it.
std::vector<int> lines_during(const Pattern::Output& output, Time from, Time until, Time length) {
    const std::vector<Pattern::Origin>& origins = output.origins;
    std::vector<int> lines;
    for (std::size_t index = 0; index < origins.size() && origins[index].time < until; ++index) {
        const Time start = origins[index].time;
        const Time end = index + 1 < origins.size() ? origins[index + 1].time : length;
        const Time overlap = std::min(end, until) - std::max(start, from);
        const bool counts =
            overlap > Time() && (overlap * 2 >= end - start || overlap * 3 >= until - from);
        constexpr std::size_t most_lines = 100;
        if (counts && lines.size() < most_lines &&
            std::count(lines.begin(), lines.end(), origins[index].line) == 0) {
            lines.push_back(origins[index].line);
        }
    }
    return lines;
}

std::vector<int> lines_served(const Action& action, const Execution& execution,
                              const Pattern& pattern, Time reach) {
    const Pattern::Output& output = pattern.outputs[std::countr_zero(execution.mapped)];
    const Time start = cycle_time * execution.start;
    const Time end = cycle_time * execution.end;
    std::vector<int> lines;
    if (action.kind != Action::Kind::set) {
        lines = lines_during(output, start, end, pattern.length);
    } else if (const int line = output.jump_line_near(start, reach)) {
        lines = {line};
    }
    if (lines.empty()) {
        lines = {
            output.line_at(action.kind == Action::Kind::set ? end + reach : (start + end) / 2)};
    }
    std::erase(lines, 0);
    return lines;
}

}  // namespace

// A mapping serves the lines of what follows it.
std::vector<Annotation> annotate(const EnginePlan& part, const Plan& plan, const Pattern& pattern,
                                 Time reach) {
    ChannelMask shared = 0;
    for (const EnginePlan& other : plan.engines) {
        if (other.engine != part.engine) shared |= other.outputs;
    }
    const std::vector<Execution> executions = FirstExecutions(part, shared).take();
    std::vector<Annotation> annotations;
    std::size_t first_unserved = 0;
    for (std::size_t index = 0; index < part.code.size(); ++index) {
        const Action& action = part.code[index];
        const Execution& execution = executions[index];
        annotations.push_back({{}, note_for(action, execution)});
        if (action.kind == Action::Kind::loop || execution.mapped == 0) first_unserved = index + 1;
        if (!action.changes_level() && action.kind != Action::Kind::wait) continue;
        for (; first_unserved <= index; ++first_unserved) {
            annotations[first_unserved].lines = lines_served(action, execution, pattern, reach);
        }
    }
    return annotations;
}

std::string clock_text(CycleCount time) {
    return format_fixed((cycle_time * time + microseconds(500)) / milliseconds(1), 3) + " s";
}

}  // namespace ledemu::patterns
