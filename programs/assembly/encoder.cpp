#include "programs/assembly/encoder.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "programs/assembly/memory_map.hpp"
#include "programs/assembly/mnemonics.hpp"
#include "programs/assembly/operands.hpp"
#include "programs/assembly/trigger_operand.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::optional<std::uint8_t> variable_named(std::string_view text) {
    for (std::size_t variable = 0; variable < variable_names.size(); ++variable) {
        if (same_name(text, variable_names[variable])) return variable;
    }
    return std::nullopt;
}

// Returns the instruction's sign bit and leaves the magnitude in `text`.
std::uint8_t take_sign_bit(std::string_view& text) {
    // Text pasted from a datasheet has a minus sign or a dash for the hyphen.
    for (const std::string_view sign : {"+", "-", "\u2212", "\u2013"}) {
        if (!text.starts_with(sign)) continue;
        text = trim(text.substr(sign.size()));
        return sign == "+" ? 0 : 1;
    }
    return 0;
}

// Nothing unless the operand has the form `pre=N`.
std::optional<int> prescale_operand(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos || !same_name(trim(text.substr(0, equals)), "pre")) {
        return std::nullopt;
    }
    return number_operand(trim(text.substr(equals + 1)), "the prescaler", 0, 1);
}

class Encoder {
public:
    Encoder(const SourceStatement& statement, const EncodingContext& context)
        : statement_(&statement),
          context_(context),
          set_(context.chip->instructions),
          operands_(statement.operands()),
          instruction_{op_named(statement.mnemonic, *context.chip)} {}

    EncodedStatement encode() {
        read_operands();
        return {set_->encode(instruction_), asked_time_};
    }

private:
    void read_operands() {
        if (names_table_row(instruction_.op)) return read_row_address();
        if (is_conditional_jump(instruction_.op)) return read_jump();
        switch (instruction_.op) {
            case Op::set: return read_level();
            case Op::set_relative: return read_level_change();
            case Op::wait: return read_wait();
            case Op::ramp: return read_ramp();
            case Op::fast_ramp: return read_fast_ramp();
            case Op::mux_sel: return read_output();
            case Op::branch: return read_branch();
            case Op::end: return read_end();
            case Op::trigger: return read_trigger();
            case Op::ld: return read_assignment();
            case Op::add: return read_arithmetic(Op::variable_add);
            case Op::sub: return read_arithmetic(Op::variable_sub);
            default: return expect(0, "no operands");
        }
    }

    void read_level() {
        expect(1, "a level, as in `set_pwm 255`");
        if (switch_to_variable_form(operands_[0], Op::variable_set)) {
            instruction_.first = variable(operands_[0]);
        } else {
            fill(&Instruction::value, operands_[0], "the level");
        }
    }

    void read_level_change() {
        expect(1, "a change of level, as in `set_rel -10`");
        std::string_view change = operands_[0];
        instruction_.sign = take_sign_bit(change);
        fill(&Instruction::value, change, "the size of the change");
        if (instruction_.sign == 0 && instruction_.value == 0) {
            throw SourceFault(operands_[0], "the word for +0 means rst; write -0 for no change");
        }
    }

    void read_wait() {
        const std::optional<int> prescale = take_prescale();
        expect(1, "a time, as in `wait 250ms` or `wait 0.25s`");
        read_time(prescale);
    }

    void read_ramp() {
        const std::optional<int> prescale = take_prescale();
        expect(2, "a time and a number of steps, as in `ramp 0.5s, -100`");
        std::string_view steps_text = operands_[1];
        instruction_.sign = take_sign_bit(steps_text);
        if (switch_to_variable_form(operands_[0], Op::variable_ramp)) {
            if (!prescale) {
                throw SourceFault(operands_[1],
                                  "a ramp with variables needs pre=0 or pre=1 here, "
                                  "as in `ramp ra, pre=0, +rb`");
            }
            instruction_.prescale = *prescale;
            instruction_.first = variable(operands_[0]);
            instruction_.second = variable(steps_text);
            return;
        }

        const int most = limit(&Instruction::count) + set_->extra_ramp_steps;
        const int steps = number_operand(steps_text, "the number of steps", 0, most);
        if (steps == 0) {
            instruction_ = {Op::wait};
        } else if (steps == set_->extra_ramp_steps) {
            throw SourceFault(operands_[1],
                              fmt::format("a ramp on the {} has at least 2 steps, since the word "
                                          "for 1 is a wait; use set_pwm",
                                          part_number()));
        } else {
            instruction_.count = steps - set_->extra_ramp_steps;
        }
        read_time(prescale);
    }

    std::optional<int> take_prescale() {
        if (operands_.size() < 2) return std::nullopt;
        const std::optional<int> prescale = prescale_operand(operands_[1]);
        if (prescale) operands_.erase(operands_.begin() + 1);
        return prescale;
    }

    void read_time(std::optional<int> prescale) {
        const std::string_view text = operands_[0];
        const int steps = steps_of(instruction_, *set_);
        asked_time_ = time_of(text);
        StepTime step = step_time_for(*asked_time_, steps, *set_, prescale);
        // The LP5521's compiler takes `wait 999`, which would round to one cycle too many.
        if (context_.lp5521_syntax && instruction_.op == Op::wait && step.prescale == 1 &&
            *asked_time_ < seconds(1)) {
            step.cycles = std::min<decltype(step.cycles)>(step.cycles, longest_step(*set_));
        }
        if (step.cycles > longest_step(*set_)) {
            const Ticks longest(step_ticks(step.prescale, longest_step(*set_)) * steps);
            throw SourceFault(
                text, fmt::format("{} is too long: {} takes at most {}; use several, or a loop",
                                  format_time(*asked_time_),
                                  instruction_.op == Op::wait ? "a wait" : "a ramp of that size",
                                  format_time(nominal_time(longest))));
        }
        instruction_.prescale = step.prescale;
        instruction_.step_time = step.cycles;
    }

    Time time_of(std::string_view text) const {
        const std::optional<std::int64_t> bare = to_scaled(text, context_.bare_time_unit.count());
        if (bare && *bare >= 0) return std::min(Time(*bare), longest_run);
        if (bare) throw SourceFault(text, "a time cannot be negative");
        try {
            return parse_time(text);
        } catch (const Error& error) {
            throw SourceFault(text, error.message());
        }
    }

    void read_fast_ramp() {
        expect(2, "a step size and a number of steps, as in `fast_ramp 4, -40`");
        const int largest = fast_ramp_step(limit(&Instruction::value));
        const int size = number_operand(operands_[0], "the step size", fast_ramp_step(0), largest);
        while (fast_ramp_step(instruction_.value) < size) ++instruction_.value;
        if (fast_ramp_step(instruction_.value) != size) {
            throw SourceFault(operands_[0], "the step size must be 2, 4, 8 or 16");
        }
        std::string_view steps = operands_[1];
        instruction_.sign = take_sign_bit(steps);
        fill(&Instruction::count, steps, "the number of steps", 1);
    }

    void read_output() {
        expect(1, "an output's number, as in `mux_sel 1`");
        instruction_.value = number_operand(operands_[0], "the output", 0, max_channels);
        if (!is_selectable(instruction_.value, *set_)) {
            throw SourceFault(operands_[0], fmt::format("the {} has no output {} for its engines",
                                                        part_number(), instruction_.value));
        }
    }

    void read_row_address() {
        expect(1, "the label or the address of a row");
        const std::optional<int> row = label_address(operands_[0]);
        instruction_.address =
            row ? *row : number_operand(operands_[0], "the address", 0, set_->memory_words - 1);
    }

    void read_branch() {
        expect(2, "a loop count and a label, as in `branch 3, loop`");
        if (switch_to_variable_form(operands_[0], Op::variable_branch)) {
            instruction_.first = variable(operands_[0]);
        } else {
            fill(&Instruction::count, operands_[0], "the loop count");
        }

        const std::string_view text = operands_[1];
        const std::optional<int> target = label_address(text);
        if (!target) {
            instruction_.address = number_operand(text, "the step", 0, set_->memory_words - 1);
            if (is_step_number(instruction_.address, context_.address, *set_)) return;
        } else if (set_->has_mapping_tables) {
            if (*target < context_.segment_start) {
                throw SourceFault(text, fmt::format("{} is before this segment, and an engine "
                                                    "cannot branch to before its start address",
                                                    quote(text)));
            }
            instruction_.address = *target - context_.segment_start;
            return;
        } else if (page_start(*target) == context_.segment_start) {
            instruction_.address = *target;
            return;
        }
        throw SourceFault(text, fmt::format("{} is in another engine's memory", quote(text)));
    }

    void read_jump() {
        expect(3, "two variables and a label, as in `jne ra, rb, skip`");
        instruction_.first = variable(operands_[0]);
        instruction_.second = variable(operands_[1]);
        const std::string_view text = operands_[2];
        const std::optional<int> target = context_.labels->evaluate(text);
        if (!target) return fill(&Instruction::count, text, "the number of words to skip");

        const int skipped = *target - context_.address - 1;
        if (skipped < 0) {
            throw SourceFault(text, "a jump goes only forward; to go back, jump over a `branch 0`");
        }
        if (skipped > limit(&Instruction::count)) {
            throw SourceFault(text, fmt::format("a jump skips at most {} words, not {}",
                                                limit(&Instruction::count), skipped));
        }
        instruction_.count = skipped;
    }

    void read_end() {
        for (const std::string_view operand : operands_) {
            for (const std::string_view flag : split_words(operand)) {
                if (same_name(flag, "i") || same_name(flag, "int")) {
                    instruction_.interrupt = 1;
                } else if (same_name(flag, "r") || same_name(flag, "reset")) {
                    instruction_.reset = 1;
                } else {
                    throw SourceFault(flag, fmt::format("expected i for an interrupt or r for a "
                                                        "reset, but found {}",
                                                        quote(flag)));
                }
            }
        }
    }

    void read_trigger() {
        if (same_name(statement_->mnemonic, "trig_clear")) return expect(0, "no operands");
        instruction_ =
            parse_trigger(statement_->operand_text, *context_.chip, context_.lp5521_syntax);
    }

    void read_assignment() {
        expect(2, "a variable and a number, as in `ld ra, 5`");
        read_target();
        fill(&Instruction::value, operands_[1], "the value");
    }

    void read_arithmetic(Op with_variables) {
        constexpr std::string_view forms =
            "a variable and a number, or three variables, as in `add ra, 5` and `add rc, ra, rb`";
        if (operands_.size() < 2 || !variable_named(operands_[1])) {
            expect(2, forms);
            return read_assignment();
        }
        expect(3, forms);
        instruction_.op = with_variables;
        read_target();
        instruction_.first = variable(operands_[1]);
        instruction_.second = variable(operands_[2]);
    }

    void read_target() {
        instruction_.target = variable(operands_[0]);
        if (instruction_.target == variable_names.size() - 1) {
            throw SourceFault(operands_[0], "a program can only read rd; write to ra, rb or rc");
        }
    }

    bool switch_to_variable_form(std::string_view operand, Op op) {
        if (!variable_named(operand)) return false;
        if (set_->find(op) == nullptr) {
            throw SourceFault(operand, fmt::format("the {} has no variables", part_number()));
        }
        instruction_.op = op;
        return true;
    }

    static std::uint8_t variable(std::string_view text) {
        if (const std::optional<std::uint8_t> number = variable_named(text)) return *number;
        throw SourceFault(
            text, fmt::format("expected a variable, ra, rb, rc or rd, but found {}", quote(text)));
    }

    std::optional<int> label_address(std::string_view text) const {
        const std::optional<int> address = context_.labels->evaluate(text);
        if (address && (*address < 0 || *address >= set_->memory_words)) {
            throw SourceFault(text, fmt::format("{} is address {}, outside the memory of 0 to {}",
                                                quote(text), *address, set_->memory_words - 1));
        }
        return address;
    }

    void fill(Operand operand, std::string_view text, std::string_view what, int least = 0) {
        instruction_.*operand = number_operand(text, what, least, limit(operand));
    }

    void expect(std::size_t count, std::string_view usage) const {
        if (operands_.size() == count) return;
        const std::string_view all = statement_->operand_text;
        throw SourceFault(operands_.size() > count ? operands_[count] : all.substr(all.size()),
                          fmt::format("{} takes {}", lower_case(statement_->mnemonic), usage));
    }

    int limit(Operand operand) const { return set_->find(instruction_.op)->limit(operand); }
    std::string part_number() const { return context_.chip->part_number(); }

    const SourceStatement* statement_;
    EncodingContext context_;
    const InstructionSet* set_;
    std::vector<std::string_view> operands_;
    Instruction instruction_;
    std::optional<Time> asked_time_;
};

}  // namespace

EncodedStatement encode_statement(const SourceStatement& statement,
                                  const EncodingContext& context) {
    return Encoder(statement, context).encode();
}

}  // namespace ledemu
