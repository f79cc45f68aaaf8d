#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ledemu {

/// A mistake in a line of source. The assembler notes it and goes on with the next line.
class SourceFault : public std::runtime_error {
public:
    /// `part` is a view into the line, and may be empty.
    SourceFault(std::string_view part, const std::string& message)
        : std::runtime_error(message), part_(part) {}

    std::string_view part() const { return part_; }

private:
    std::string_view part_;
};

/// `LABEL: MNEMONIC OPERAND, OPERAND ; COMMENT` taken apart. All are views into the line.
struct SourceStatement {
    std::vector<std::string_view> labels;
    std::string_view mnemonic;      ///< Or a directive with its dot; empty if there is neither.
    std::string_view operand_text;  ///< All that follows the mnemonic.

    /// The parts of `operand_text` between commas.
    std::vector<std::string_view> operands() const;
};

SourceStatement parse_statement(std::string_view line);

/// Letters of any alphabet, digits and `_`, with no digit in front.
bool is_name(std::string_view text);

/// Decimal, `2Fh`, `0101b`, `0x2F` or `0b0101`, with an optional sign. Throws a SourceFault unless
/// it is from `min` to `max`. `what` names it in the message: "the level".
int number_operand(std::string_view text, std::string_view what, int min, int max);

}  // namespace ledemu
