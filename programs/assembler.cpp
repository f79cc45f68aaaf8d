#include "programs/assembler.hpp"

#include <fmt/format.h>

#include <deque>
#include <utility>

#include "emulator/names.hpp"
#include "programs/assembly/encoder.hpp"
#include "programs/assembly/fault_report.hpp"
#include "programs/assembly/mnemonics.hpp"
#include "programs/lexing.hpp"
#include "programs/linux_strings.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

/// LASM has `.segment` and counts seconds. The LP5562's compiler has `.ENGINE1` and milliseconds.
enum class Dialect { lasm, compiler };

constexpr int tolerated_rounding_percent = 5;
constexpr int minor_rounding_percent = 20;
constexpr std::size_t most_source_settings = 256;

/// The sections of the LP5521's compiler, in the order of their engines.
constexpr auto colour_sections = std::to_array<std::string_view>({".RED", ".GREEN", ".BLUE"});

/// The first pass gives each statement and label its address, and the second makes the words.
class Assembler {
public:
    Assembler(const std::string& name, const ChipInfo& chip)
        : chip_(&chip), set_(&instructions_of(chip)), program_{name}, faults_(name) {
        program_.words.resize(set_->memory_words);
        program_.source.resize(set_->memory_words);
    }

    Program run(std::string_view source) && {
        LineReader reader(program_.name, source);
        while (const std::optional<std::string_view> text = reader.next()) {
            if (faults_.full()) break;
            if (trim(without_comment(*text)).empty() && !comment_directive(*text, "set")) continue;
            Line& line = lines_.emplace_back();
            line.source = {static_cast<int>(reader.line_number()), std::string(*text)};
            line.statement = parse_statement(line.source.text);
            for (const std::string_view label : line.statement.labels) {
                attempt(line, [&] { labels_.define(label, address_, line.source.number); });
            }
            attempt(line, [&] { place(line); });
        }
        for (const Line& line : lines_) {
            if (line.address) attempt(line, [&] { emit(line); });
        }

        if (!faults_.empty()) throw faults_.error();
        if (!emitted_) throw Error({program_.name}, "the file holds no instructions");
        program_.labels = labels_.all();
        return std::move(program_);
    }

private:
    struct Line {
        Program::SourceLine source;
        SourceStatement statement;
        std::optional<int> address;  ///< Of its first word, if it makes any.
        int segment_start = 0;
    };

    template <typename Step>
    void attempt(const Line& line, Step step) {
        if (faults_.full()) return;
        try {
            step();
        } catch (const SourceFault& fault) {
            faults_.add(line.source, fault);
        }
    }

    void place(Line& line) {
        const SourceStatement& statement = line.statement;
        if (const auto setting = comment_directive(line.source.text, "set")) {
            return add_setting(*setting);
        }
        if (statement.mnemonic.empty()) return;
        if (statement.mnemonic.starts_with('.')) return apply_directive(statement);
        if (same_name(statement.mnemonic, "ds")) {
            return claim(statement, number_operand(statement.operand_text, "the number of words", 0,
                                                   set_->memory_words));
        }
        line.address = address_;
        line.segment_start = segment_start_;
        const auto values = static_cast<int>(statement.operands().size());
        claim(statement, same_name(statement.mnemonic, "dw") ? values : 1);
    }

    void add_setting(std::string_view text) {
        if (program_.settings.size() >= most_source_settings) {
            throw SourceFault(
                text, fmt::format("a source may set at most {} registers", most_source_settings));
        }
        try {
            program_.settings.push_back(parse_register_setting(text, *chip_));
        } catch (const Error& error) {
            throw SourceFault(text, error.message());
        }
    }

    // A section that runs out of room is reported once, at the first word that does not fit.
    void claim(const SourceStatement& statement, int words) {
        const int first = std::exchange(address_, address_ + words);
        const int end = set_->has_mapping_tables ? set_->memory_words
                                                 : segment_start_ + InstructionSet::private_words;
        for (int address = first; address < address_ && !out_of_room_; ++address) {
            out_of_room_ = address >= end || claimed_[address];
            if (out_of_room_) throw SourceFault(statement.mnemonic, lack_of_room(address, end));
            claimed_[address] = true;
        }
    }

    std::string lack_of_room(int address, int end) const {
        if (address < end) {
            return fmt::format(
                "address 0x{:02X} is taken; .ENGINE sections lie 16 words apart, "
                "the first at 0",
                address);
        }
        return fmt::format("no room for this: {} {} holds {} words [program-truncated]",
                           set_->has_mapping_tables ? "the" : "each engine of the",
                           chip_->part_number(),
                           set_->has_mapping_tables ? end : InstructionSet::private_words);
    }

    void apply_directive(const SourceStatement& directive) {
        const std::string_view name = directive.mnemonic;
        const std::string_view operand = directive.operand_text;
        if (same_name(name, ".segment")) {
            if (!is_name(operand)) {
                throw SourceFault(operand, "a segment needs a name, as in `.segment program1`");
            }
            return begin_section(directive, Dialect::lasm, engine_of_segment(operand, sections_));
        }
        if (same_name(name, ".start")) return set_start_addresses(directive);
        for (int engine = 0; engine < std::ssize(colour_sections); ++engine) {
            if (same_name(name, colour_sections[engine])) return begin_colour(directive, engine);
        }

        const bool is_engine =
            same_name(name.substr(0, name.size() - 1), ".engine") && is_digit(name.back());
        if (!is_engine && !same_name(name, ".linux")) {
            constexpr auto known =
                std::to_array<std::string_view>({".segment", ".ENGINE1", ".ENGINE2", ".ENGINE3",
                                                 ".RED", ".GREEN", ".BLUE", ".start", ".linux"});
            throw SourceFault(name, fmt::format("unknown directive {}{}", quote(name),
                                                did_you_mean(name, known)));
        }
        if (is_engine) {
            begin_section(directive, Dialect::compiler, name.back() - '1');
        } else if (has_linux_tables(*set_)) {
            program_.prelude = linux_prelude(*set_);
        } else {
            throw SourceFault(name,
                              fmt::format("Linux's driver sets no mapping tables up on the {}",
                                          chip_->part_number()));
        }
        expect_no_operands(directive);
    }

    static void expect_no_operands(const SourceStatement& directive) {
        if (directive.operand_text.empty()) return;
        throw SourceFault(directive.operand_text,
                          fmt::format("{} takes no operands", directive.mnemonic));
    }

    void begin_colour(const SourceStatement& directive, int engine) {
        if (set_->has_mapping_tables) {
            throw SourceFault(
                directive.mnemonic,
                fmt::format("{} is a section for the LP5521, not the {}; check the chip",
                            directive.mnemonic, chip_->part_number()));
        }
        if (!std::exchange(has_colour_sections_, true)) {
            const std::vector<RegisterSetting> order = rgb_order_settings(*chip_);
            program_.settings.insert(program_.settings.begin(), order.begin(), order.end());
        }
        begin_section(directive, Dialect::compiler, engine);
        expect_no_operands(directive);
    }

    void begin_section(const SourceStatement& directive, Dialect dialect, int engine) {
        const std::string_view name = directive.mnemonic;
        ++sections_;
        if (engine < 0 || engine >= set_->engines) {
            throw SourceFault(name, fmt::format("the {} has engines 1 to {}, and no engine {}",
                                                chip_->part_number(), set_->engines, engine + 1));
        }
        if (has_bit(engines_with_sections_, engine)) {
            throw SourceFault(name, fmt::format("a second section for engine {}", engine + 1));
        }
        engines_with_sections_ |= 1 << engine;

        if (dialect == Dialect::compiler || !set_->has_mapping_tables) {
            address_ = engine * InstructionSet::private_words;
            out_of_room_ = false;
        }
        segment_start_ = address_;
        if (set_->has_mapping_tables) program_.starts[engine] = address_;

        if (dialect_.value_or(dialect) != dialect) {
            throw SourceFault(name,
                              "use either .segment or .ENGINE sections; a time without a "
                              "unit is seconds with one and milliseconds with the other");
        }
        dialect_ = dialect;
        if (address_ >= set_->memory_words && !std::exchange(out_of_room_, true)) {
            throw SourceFault(name, lack_of_room(address_, set_->memory_words));
        }
    }

    void set_start_addresses(const SourceStatement& directive) {
        if (set_->has_mapping_tables) {
            throw SourceFault(directive.mnemonic,
                              fmt::format("on the {} an engine starts where its .segment stands",
                                          chip_->part_number()));
        }
        try {
            program_.starts = parse_start_addresses(directive.operand_text, *chip_);
        } catch (const Error& error) {
            throw SourceFault(directive.operand_text, error.message());
        }
    }

    void emit(const Line& line) {
        const SourceStatement& statement = line.statement;
        if (same_name(statement.mnemonic, "dw")) return emit_data(line);
        std::string_view rest = statement.operand_text;
        if (is_name(statement.mnemonic) && is_mnemonic(take_word(rest)) &&
            !is_mnemonic(statement.mnemonic) && statement.labels.empty() &&
            statement.mnemonic.data() == line.source.text.data()) {
            throw SourceFault(statement.mnemonic,
                              fmt::format("unknown instruction {}; if it is a label, end it with :",
                                          quote(statement.mnemonic)));
        }

        const Dialect usual = set_->has_mapping_tables ? Dialect::lasm : Dialect::compiler;
        const Time unit = dialect_.value_or(usual) == Dialect::lasm ? seconds(1) : milliseconds(1);
        const bool lp5521_syntax = has_colour_sections_ || chip_->name == "lp5521";
        const EncodedStatement encoded = encode_statement(
            statement, {chip_, &labels_, unit, *line.address, line.segment_start, lp5521_syntax});
        if (store(line, *line.address, encoded.word) && encoded.asked_time) {
            check_rounding(line, encoded.word, *encoded.asked_time);
        }
    }

    void emit_data(const Line& line) {
        const std::vector<std::string_view> values = line.statement.operands();
        if (values.empty()) {
            throw SourceFault(line.statement.operand_text, "dw takes words, as in `dw 0101b, 2Fh`");
        }
        int address = *line.address;
        for (const std::string_view text : values) {
            const std::optional<int> label = labels_.evaluate(text);
            if (label && *label < 0) throw SourceFault(text, "this address is before 0");
            store(line, address++, label ? *label : number_operand(text, "the word", 0, 0xFFFF));
        }
    }

    // After a fault nothing is stored, because the address may be outside memory.
    bool store(const Line& line, int address, Word word) {
        emitted_ = true;
        if (!faults_.empty()) return false;
        program_.words[address] = word;
        program_.source[address] = line.source;
        return true;
    }

    void check_rounding(const Line& line, Word word, Time asked) {
        const Instruction instruction = set_->decode(word);
        const Time real = nominal_time(Ticks(set_->duration(instruction)));
        const Time error = std::max(real - asked, asked - real);
        if (error * 100 <= asked * tolerated_rounding_percent) return;
        const Grade grade =
            error * 100 <= asked * minor_rounding_percent ? Grade::minor : Grade::major;
        const std::string_view what = instruction.op == Op::wait ? "wait" : "ramp";
        program_.remarks.push_back(
            {{Warning::time_rounded, grade},
             fmt::format(
                 "{}: this {} takes {}, not {}, since {} lasts a whole number of cycles of {}; "
                 "ask for a time that fits, or split the {}",
                 locate(program_.name, line.source, line.statement.operand_text).to_string(), what,
                 format_time(real), format_time(asked),
                 instruction.op == Op::wait ? "it" : "each step",
                 format_time(nominal_time(Ticks(step_ticks(instruction.prescale, 1)))), what)});
    }

    const ChipInfo* chip_;
    const InstructionSet* set_;
    Program program_;
    FaultReport faults_;
    Labels labels_;
    std::deque<Line> lines_;  ///< Statements are views into these, so they must not move.

    std::optional<Dialect> dialect_;  ///< That of the sections, if there are any.
    bool has_colour_sections_ = false;
    int sections_ = 0;
    EngineMask engines_with_sections_ = 0;
    int address_ = 0;
    int segment_start_ = 0;
    std::array<bool, max_memory_words> claimed_{};
    bool out_of_room_ = false;
    bool emitted_ = false;
};

}  // namespace

Program assemble(std::string_view source, const std::string& name, const ChipInfo& chip) {
    return Assembler(name, chip).run(source);
}

}  // namespace ledemu
