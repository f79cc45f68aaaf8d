#include "emulator/chip_info.hpp"

#include "emulator/names.hpp"

namespace ledemu {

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
