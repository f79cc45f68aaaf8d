#pragma once

#include "emulator/board.hpp"
#include "simulation/word_reader.hpp"

namespace ledemu {

/// Something that a signal's value may satisfy.
struct Condition {
    enum class Relation { equal, unequal, less, at_most, greater, at_least };

    SignalId signal = 0;
    Relation relation = Relation::equal;
    std::int64_t value = 0;      ///< In the signal's fixed-point unit.
    std::int64_t tolerance = 0;  ///< For `equal` and `unequal`.

    bool holds_for(Value actual) const;

    /// What it asks of the value: `21.4 +- 0.1`, `> 5`, `normal`.
    std::string describe(const SignalType& type) const;
};

/// A local name on `chip`, or a full name. Throws an Error without a location.
SignalId parse_signal(std::string_view name, const Board& board, int chip);

/// `SIGNAL [RELATION] VALUE [+- TOLERANCE]`.
Condition parse_condition(WordReader& words, const Board& board, int chip);

/// A value as conditions spell it: its label, or a number.
std::string format_signal_value(std::int64_t value, const SignalType& type);

}  // namespace ledemu
