#include "programs/pattern/source_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "programs/disassembler.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::patterns {
namespace {

using ActionKind = Action::Kind;

/// The word for a `set`, a `wait` or a `ramp`.
Instruction instruction_for(const Action& action, const InstructionSet& set) {
    const auto byte = [](int value) { return static_cast<std::uint8_t>(value); };
    if (action.kind == ActionKind::set) return {.op = Op::set, .value = byte(action.amount)};
    const std::uint8_t sign = byte(action.amount < 0);
    if (const unsigned size = std::abs(action.amount); size > 1) {
        return {.op = Op::fast_ramp,
                .sign = sign,
                .count = byte(action.count),
                .value = byte(std::countr_zero(size) - 1)};
    }
    const int prescale = action.step > set.find(Op::wait)->limit(&Instruction::step_time) ? 1 : 0;
    const bool waits = action.kind == ActionKind::wait;
    return {.op = waits ? Op::wait : Op::ramp,
            .prescale = byte(prescale),
            .step_time = byte(action.step * instruction_ticks / step_ticks(prescale, 1)),
            .sign = sign,
            .count = byte(waits ? 0 : action.count - set.extra_ramp_steps)};
}

/// When each action first begins.
std::vector<CycleCount> start_times(CodeView code) {
    std::vector<CycleCount> times{0};
    for (std::size_t index = 0; index < code.size(); ++index) {
        const Action& action = code[index];
        CycleCount end = times.back() + action.duration();
        if (action.kind == ActionKind::loop) {
            end += (end - times[index - action.amount]) * (action.count - 1);
        }
        times.push_back(end);
    }
    return times;
}

/// What is mapped when each action has first been played; 0 if that is not known.
std::vector<ChannelMask> first_mappings(CodeView code) {
    std::vector<ChannelMask> mappings;
    ChannelMask mapped = 0;
    CodeView table;
    std::size_t row = 0;
    for (std::size_t index = 0; index < code.size(); ++index) {
        const Action& action = code[index];
        if (action.kind == ActionKind::map) mapped = action.lanes;
        if (action.kind == ActionKind::table_start) table = code.subspan(index + 1, action.count);
        if (action.kind == ActionKind::table_start || action.kind == ActionKind::table_step) {
            row = action.amount == 0 ? 0 : (row + table.size() + action.amount) % table.size();
            mapped = table[row].lanes;
        }
        mappings.push_back(mapped);
    }
    return mappings;
}

class SourceBuilder {
public:
    SourceBuilder(const Plan& plan, const Pattern& pattern, const ChipInfo& chip, Time reach)
        : plan_(&plan),
          pattern_(&pattern),
          chip_(&chip),
          set_(chip.instructions),
          output_names_(driven_outputs(chip)),
          reach_(reach) {}

    void add_line(std::string_view line) {
        source_.text.append(line.substr(0, line.find_last_not_of(' ') + 1)) += '\n';
        source_.pattern_lines.push_back(pattern_line_);
    }

    void add_comment(std::string_view text, std::string_view indent = {}) {
        add_line(fmt::format("{}{} {}", indent, comment_mark(), printable(text)));
    }

    void add_engine(const EnginePlan& part) {
        part_ = &part;
        pattern_line_ = 0;
        rows_.clear();
        add_line("");
        add_comment(fmt::format("Engine {} drives {}.", part.engine + 1, names_of(part.outputs)));
        add_line(fmt::format("{}{}", set_->has_mapping_tables ? ".segment program" : ".ENGINE",
                             part.engine + 1));
        collect_rows();
        add_code();
        add_ending();
        pattern_line_ = 0;
        for (const Row& row : rows_) {
            add_statement(row.label,
                          fmt::format("dw {:0{}b}b", row_for(row.outputs, *set_),
                                      std::countr_one(set_->channels)),
                          names_of(row.outputs));
        }
    }

    SourceText take() && { return std::move(source_); }

private:
    struct Row {
        std::string label;
        ChannelMask outputs = 0;
    };

    char comment_mark() const { return set_->has_mapping_tables ? ';' : '#'; }

    std::string names_of(ChannelMask outputs) const {
        std::vector<std::string_view> names;
        for_each_bit(outputs, [&](int output) { names.push_back(output_names_[output]); });
        return join(names, " ");
    }

    void add_statement(const std::string& label, std::string_view text,
                       std::string_view note = {}) {
        add_line(fmt::format("{:<7} {:<26} {} {}", label.empty() ? "" : label + ':', text,
                             note.empty() ? ' ' : comment_mark(), note));
    }

    std::string text_of(const Instruction& instruction) const {
        return disassemble(set_->encode(instruction), *chip_);
    }

    // The tables come first, and a `map` uses a row of theirs if it can.
    void collect_rows() {
        for (const Action& action : part_->code) {
            if (action.kind == ActionKind::row) rows_.push_back({{}, action.lanes});
        }
        std::set<std::size_t> named;
        std::size_t table = 0;
        for (const Action& action : part_->code) {
            if (action.kind == ActionKind::table_start) {
                named.insert({table, table + action.count - 1});
                table += action.count;
            } else if (action.kind == ActionKind::map && !std::has_single_bit(action.lanes)) {
                if (row_of(action.lanes) == rows_.size()) rows_.push_back({{}, action.lanes});
                named.insert(row_of(action.lanes));
            }
        }
        for (const std::size_t row : named) rows_[row].label = fmt::format("row{}", ++rows_named_);
    }

    std::size_t row_of(ChannelMask outputs) const {
        const auto is_it = [&](const Row& row) { return row.outputs == outputs; };
        return std::find_if(rows_.begin(), rows_.end(), is_it) - rows_.begin();
    }

    void add_code() {
        const Code& code = part_->code;
        const std::vector<CycleCount> times = start_times(code);
        const std::vector<int> lines = pattern_lines(times);
        std::vector<std::string> labels(code.size());
        for (std::size_t index = 0; index < code.size(); ++index) {
            if (code[index].kind != ActionKind::loop) continue;
            std::string& label = labels[index - code[index].amount];
            if (label.empty()) label = fmt::format("loop{}", ++loops_named_);
        }
        table_ = 0;
        for (std::size_t index = 0; index < code.size(); ++index) {
            const Action& action = code[index];
            if (action.kind == ActionKind::row) continue;
            if (lines[index] != pattern_line_ && lines[index] != 0) {
                pattern_line_ = lines[index];
                add_comment(
                    fmt::format("Line {}: {}", pattern_line_, pattern_->lines.at(pattern_line_)),
                    "        ");
            }
            if (action.kind == ActionKind::loop) {
                add_statement(
                    labels[index],
                    fmt::format("branch {}, {}", action.count - 1, labels[index - action.amount]),
                    fmt::format("{} times, until {}", action.count, clock(times[index + 1])));
            } else {
                add_statement(labels[index], statement_for(index),
                              note_for(action, times[index + 1]));
            }
        }
    }

    /// The line of the pattern that each action serves. A mapping serves that of what follows it.
    std::vector<int> pattern_lines(std::span<const CycleCount> times) const {
        const Code& code = part_->code;
        const std::vector<ChannelMask> mappings = first_mappings(code);
        std::vector<int> lines(code.size());
        int output = std::countr_zero(part_->outputs);
        std::size_t first_unserved = 0;
        for (std::size_t index = 0; index < code.size() && !pattern_->lines.empty(); ++index) {
            const Action& action = code[index];
            if (const ChannelMask mapped = mappings[index]; mapped != 0)
                output = std::countr_zero(mapped);
            if (action.kind == ActionKind::loop) first_unserved = index + 1;
            if (!action.changes_level() && action.kind != ActionKind::wait) continue;
            const Pattern::Output& wanted = pattern_->outputs[output];
            const Time middle = cycle_time * (times[index] + times[index + 1]) / 2;
            int line = action.kind == ActionKind::set ? wanted.jump_line_near(middle, reach_) : 0;
            if (line == 0)
                line = wanted.line_at(middle + (action.kind == ActionKind::set ? reach_ : Time()));
            for (; first_unserved <= index; ++first_unserved) lines[first_unserved] = line;
        }
        return lines;
    }

    std::string statement_for(std::size_t index) {
        const Action& action = part_->code[index];
        const auto with_row = [&](Op op, std::size_t row) {
            return fmt::format("{} {}", set_->find(op)->mnemonic, rows_[row].label);
        };
        switch (action.kind) {
            case ActionKind::map:
                if (!std::has_single_bit(action.lanes))
                    return with_row(Op::mux_map_addr, row_of(action.lanes));
                return text_of({.op = Op::mux_sel,
                                .value = static_cast<std::uint8_t>(
                                    std::bit_width(row_for(action.lanes, *set_)))});
            case ActionKind::table_end:
                return with_row(Op::mux_ld_end, table_ + part_->code[index + 1].count - 1);
            case ActionKind::table_start:
                return with_row(Op::mux_map_start, std::exchange(table_, table_ + action.count));
            case ActionKind::table_step:
                return text_of({action.amount > 0 ? Op::mux_map_next : Op::mux_map_prev});
            default: return text_of(instruction_for(action, *set_));
        }
    }

    static std::string clock(CycleCount time) {
        return format_fixed((cycle_time * time + microseconds(500)) / milliseconds(1), 3) + " s";
    }

    std::string note_for(const Action& action, CycleCount end) const {
        if (action.kind == ActionKind::map) return names_of(action.lanes);
        const bool takes_time = action.kind == ActionKind::wait || action.kind == ActionKind::ramp;
        if (action.is_hold) return "a wait, as the level is at its limit; until " + clock(end);
        return takes_time ? "until " + clock(end) : "";
    }

    EngineMask engines_that(EnginePlan::Ending ending) const {
        EngineMask engines = 0;
        for (const EnginePlan& part : plan_->engines) {
            if (part.ending == ending) engines |= 1 << part.engine;
        }
        return engines;
    }

    void add_ending() {
        using Ending = EnginePlan::Ending;
        if (part_->ending == Ending::wrap) {
            return add_comment("All 16 words are used, so the first comes next.", "        ");
        }
        if (part_->ending == Ending::end) return add_statement("", text_of({Op::end}));
        if (part_->ending == Ending::lead) {
            add_statement("", text_of({.op = Op::trigger, .send = engines_that(Ending::follow)}),
                          "keeps the engines in step");
        } else if (part_->ending == Ending::follow) {
            add_statement("", text_of({.op = Op::trigger, .wait = engines_that(Ending::lead)}),
                          "until " + clock(plan_->period - 1));
        }
        add_statement("", text_of({Op::go_to_start}), "again, at " + clock(plan_->period));
    }

    const Plan* plan_;
    const Pattern* pattern_;
    const ChipInfo* chip_;
    const InstructionSet* set_;
    std::vector<std::string_view> output_names_;
    Time reach_;
    SourceText source_;
    int pattern_line_ = 0;
    int rows_named_ = 0;
    int loops_named_ = 0;

    // The engine that is being written.
    const EnginePlan* part_ = nullptr;
    std::vector<Row> rows_;
    std::size_t table_ = 0;  ///< The first row of its next table.
};

}  // namespace

SourceText write_source(const Plan& plan, const std::optional<RegisterSetting>& setting,
                        const Pattern& pattern, const ChipInfo& chip, Tolerances tolerances) {
    SourceBuilder builder(plan, pattern, chip, tolerances.time);
    const std::string_view file =
        std::string_view(pattern.name).substr(pattern.name.rfind('/') + 1);
    builder.add_comment(
        fmt::format("Compiled by ledemu from {} for the {}.", file, chip.part_number()));
    builder.add_comment(fmt::format(
        "It {}, and is right within {} and {} levels.",
        pattern.once ? "plays once" : "repeats every " + format_time(cycle_time * plan.period),
        format_time(tolerances.time), tolerances.value));
    if (setting) {
        builder.add_comment("The host must write this register before it starts the engines:");
        builder.add_comment("ledemu: set " + format_register_setting(*setting, chip));
    }
    for (const EnginePlan& part : plan.engines) builder.add_engine(part);
    return std::move(builder).take();
}

}  // namespace ledemu::patterns
