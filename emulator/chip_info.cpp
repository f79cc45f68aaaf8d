#include "emulator/chip_info.hpp"

#include "emulator/engine/instruction.hpp"
#include "emulator/names.hpp"

namespace ledemu {

std::optional<int> ChipInfo::engine_with_pc_at(Byte address) const {
    return index_among(address, engine_registers.first_pc, instructions->engines);
}

std::optional<int> ChipInfo::engine_with_start_at(Byte address) const {
    if (!engine_registers.first_start_address) return std::nullopt;
    return index_among(address, *engine_registers.first_start_address, instructions->engines);
}

std::optional<int> ChipInfo::window_offset_of(Byte address) const {
    const int words =
        engine_registers.page ? EngineRegisters::words_per_page : instructions->memory_words;
    return index_among(address, engine_registers.memory, 2 * words);
}

std::optional<InputId> ChipInfo::find_input(std::string_view input_name) const {
    for (std::size_t index = 0; index < inputs.size(); ++index) {
        for (const std::string& candidate : inputs[index].names) {
            if (same_name(candidate, input_name)) return static_cast<InputId>(index);
        }
    }
    return std::nullopt;
}

std::string ChipInfo::part_number() const {
    std::string result = name;
    for (char& c : result) {
        if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
    }
    return result;
}

}  // namespace ledemu
