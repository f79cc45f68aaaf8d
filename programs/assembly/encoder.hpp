#pragma once

#include "programs/assembly/labels.hpp"
#include "programs/assembly/statement.hpp"

namespace ledemu {

/// All that the word for a statement depends on besides its text.
struct EncodingContext {
    const ChipInfo* chip = nullptr;
    const Labels* labels = nullptr;
    Time bare_time_unit;  ///< What a time without a unit counts.
    int address = 0;
    int segment_start = 0;
    bool lp5521_syntax = false;  ///< Colours in triggers, and waits of up to 999 ms.
};

struct EncodedStatement {
    Word word = 0;
    std::optional<Time> asked_time;  ///< Of a ramp or a wait, before rounding.
};

/// Throws a SourceFault unless the statement is an instruction that the chip can do as written.
EncodedStatement encode_statement(const SourceStatement& statement, const EncodingContext& context);

}  // namespace ledemu
