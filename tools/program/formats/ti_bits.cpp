#include "tools/program/formats/ti_bits.hpp"

#include <fmt/core.h>

namespace ledemu {

std::string format_ti_bits(const Program& program, const InstructionSet& set) {
    std::string text;
    for (int address = 0; address < set.memory_words; ++address) {
        text += fmt::format("{:016b}\r\n", program.word(address));
    }
    return text;
}

}  // namespace ledemu
