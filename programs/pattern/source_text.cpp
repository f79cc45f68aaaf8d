#include "programs/pattern/source_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "programs/disassembler.hpp"
#include "programs/pattern/annotations.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::patterns {
namespace {

using ActionKind = Action::Kind;
using Ending = EnginePlan::Ending;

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

    void add_comment(std::string_view text, std::string_view margin = {}) {
        add_line(fmt::format("{}{} {}", margin, comment_mark(), printable(text)));
    }

    void add_engine(const EnginePlan& part) {
        part_ = &part;
        pattern_line_ = 0;
        heading_.clear();
        add_line("");
        add_comment(fmt::format("Engine {} drives {}.", part.engine + 1, names_of(part.outputs)));
        add_line(fmt::format("{}{}", set_->has_mapping_tables ? ".segment program" : ".ENGINE",
                             part.engine + 1));
        collect_rows();
        add_code();
        add_ending();
        pattern_line_ = 0;
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            add_statement(row_labels_[row],
                          fmt::format("dw {:0{}b}b", row_for(rows_[row], *set_),
                                      std::countr_one(set_->channels)),
                          names_of(rows_[row]));
        }
    }

    SourceText take() && { return std::move(source_); }

private:
    static constexpr std::string_view indent = "        ";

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

    // Only the rows that an instruction names get a label.
    void collect_rows() {
        const Code& code = part_->code;
        const auto needs_row = [](ChannelMask outputs) { return std::popcount(outputs) > 1; };
        rows_ = rows_of(code, needs_row);
        row_labels_.clear();
        for (std::size_t index = 0; index < code.size(); ++index) {
            const Action& action = code[index];
            if (action.kind == ActionKind::table_start) {
                row_labels_[first_row(index)];
                row_labels_[last_row(index)];
            } else if (action.kind == ActionKind::map && needs_row(action.lanes)) {
                row_labels_[row_of(action.lanes)];
            }
        }
        for (auto& [row, label] : row_labels_) label = fmt::format("row{}", ++rows_named_);
    }

    std::size_t row_of(ChannelMask outputs) const {
        return std::find(rows_.begin(), rows_.end(), outputs) - rows_.begin();
    }

    std::size_t first_row(std::size_t table_start) const {
        return find_table(rows_, part_->code, table_start);
    }

    std::size_t last_row(std::size_t table_start) const {
        return first_row(table_start) + part_->code[table_start].count - 1;
    }

    void add_code() {
        const Code& code = part_->code;
        const std::vector<Annotation> annotations = annotate(*part_, *plan_, *pattern_, reach_);
        std::vector<std::string> labels(code.size());
        for (std::size_t index = 0; index < code.size(); ++index) {
            if (code[index].kind != ActionKind::loop) continue;
            std::string& label = labels[index - code[index].amount];
            if (label.empty()) label = fmt::format("loop{}", ++loops_named_);
        }
        for (std::size_t index = 0; index < code.size(); ++index) {
            const Action& action = code[index];
            if (action.kind == ActionKind::row) continue;
            add_heading(annotations[index].lines);
            const std::string statement =
                action.kind == ActionKind::loop
                    ? fmt::format("branch {}, {}", action.count - 1, labels[index - action.amount])
                    : statement_for(index);
            add_statement(
                labels[index], statement,
                action.kind == ActionKind::map ? names_of(action.lanes) : annotations[index].note);
        }
    }

    void add_heading(const std::vector<int>& lines) {
        if (lines.empty() || lines == heading_) return;
        heading_ = lines;
        pattern_line_ = lines.front();
        constexpr std::size_t most_quoted = 3;
        if (lines.size() > most_quoted) {
            return add_comment(fmt::format("Lines {} to {}", lines.front(), lines.back()), indent);
        }
        for (const int line : lines) {
            add_comment(fmt::format("Line {}: {}", line, pattern_->lines.at(line)), indent);
        }
    }

    std::string statement_for(std::size_t index) const {
        const Action& action = part_->code[index];
        const auto with_row = [&](Op op, std::size_t row) {
            return fmt::format("{} {}", set_->find(op)->mnemonic, row_labels_.at(row));
        };
        switch (action.kind) {
            case ActionKind::map:
                if (action.lanes == 0) return text_of({Op::mux_clr});
                if (!std::has_single_bit(action.lanes))
                    return with_row(Op::mux_map_addr, row_of(action.lanes));
                return text_of({.op = Op::mux_sel,
                                .value = static_cast<std::uint8_t>(
                                    std::bit_width(row_for(action.lanes, *set_)))});
            case ActionKind::table_end: return with_row(Op::mux_ld_end, last_row(index + 1));
            case ActionKind::table_start: return with_row(Op::mux_map_start, first_row(index));
            case ActionKind::table_step:
                return text_of({action.amount > 0 ? Op::mux_map_next : Op::mux_map_prev});
            default: return text_of(instruction_for(action, *set_));
        }
    }

    EngineMask engines_that(Ending ending) const {
        EngineMask engines = 0;
        for (const EnginePlan& part : plan_->engines) {
            if (part.ending == ending) engines |= 1 << part.engine;
        }
        return engines;
    }

    void add_ending() {
        if (part_->ending == Ending::wrap) {
            return add_comment("All 16 words are used, so the first comes next.", indent);
        }
        if (part_->ending == Ending::end) return add_statement("", text_of({Op::end}));
        if (part_->ending == Ending::lead) {
            add_statement("", text_of({.op = Op::trigger, .send = engines_that(Ending::follow)}),
                          "keeps the engines in step");
        } else if (part_->ending == Ending::follow) {
            add_statement("", text_of({.op = Op::trigger, .wait = engines_that(Ending::lead)}),
                          "until " + clock_text(plan_->period - 1));
        }
        add_statement("", text_of({Op::go_to_start}), "again, at " + clock_text(plan_->period));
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
    std::vector<int> heading_;  ///< The lines of the pattern that were last quoted.
    std::vector<ChannelMask> rows_;
    std::map<std::size_t, std::string> row_labels_;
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
