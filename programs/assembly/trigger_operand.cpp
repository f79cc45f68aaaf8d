#include "programs/assembly/trigger_operand.hpp"

#include <fmt/format.h>

#include "programs/assembly/statement.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

class TriggerParser {
public:
    TriggerParser(std::string_view text, const ChipInfo& chip, bool colour_letters)
        : rest_(text), chip_(&chip), colour_letters_(colour_letters) {}

    Instruction parse() {
        do {
            if (take("wW")) {
                read_parties(&Instruction::wait, &Instruction::wait_external);
            } else if (take("sS")) {
                read_parties(&Instruction::send, &Instruction::send_external);
            } else {
                fail("w to wait or s to send");
            }
        } while (take(",") || !rest_.empty());
        return trigger_;
    }

private:
    void read_parties(Operand engines, Operand external) {
        const bool braces = take("{");
        bool needs_party = true;
        while (read_party(engines, external)) needs_party = take(braces ? "|," : "|");
        if (needs_party) fail("an engine's number, or e for the external trigger");
        if (braces && !take("}")) fail("}");
    }

    bool read_party(Operand engines, Operand external) {
        const InstructionSet& set = *chip_->instructions;
        const std::string_view party = trim(rest_).substr(0, 1);
        if (take("eE")) {
            if (set.find(Op::trigger)->limit(external) == 0) {
                throw SourceFault(
                    party, fmt::format("the {} has no external trigger", chip_->part_number()));
            }
            trigger_.*external = 1;
            return true;
        }
        if (colour_letters_ && take("rgbRGB")) {
            trigger_.*engines |= 1 << std::string_view("rgb").find(lower_case(party));
            return true;
        }
        if (!take("0123456789")) return false;
        const int engine = party.front() - '1';
        if (engine < 0 || engine >= set.engines) {
            throw SourceFault(party, fmt::format("the {} has engines 1 to {}, and no engine {}",
                                                 chip_->part_number(), set.engines, party));
        }
        trigger_.*engines |= 1 << engine;
        return true;
    }

    // Skips white space, and then the next character if it is one of these.
    bool take(std::string_view characters) {
        rest_ = trim(rest_);
        const bool found =
            !rest_.empty() && characters.find(rest_.front()) != std::string_view::npos;
        if (found) rest_.remove_prefix(1);
        return found;
    }

    [[noreturn]] void fail(std::string_view expected) const {
        throw SourceFault(rest_.substr(0, 0),
                          fmt::format("expected {}; a trigger looks like `trigger w{{2|3}}s{{1}}` "
                                      "or `trigger s1,w23`",
                                      expected));
    }

    std::string_view rest_;
    const ChipInfo* chip_;
    bool colour_letters_;
    Instruction trigger_{Op::trigger};
};

}  // namespace

Instruction parse_trigger(std::string_view text, const ChipInfo& chip, bool colour_letters) {
    return TriggerParser(text, chip, colour_letters).parse();
}

}  // namespace ledemu
