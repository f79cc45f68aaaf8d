#pragma once

#include <gmock/gmock.h>

#include "chips/catalogue.hpp"
#include "programs/reader.hpp"
#include "tests/helpers/error_text.hpp"

namespace ledemu {

using test::error_text;

inline const ChipInfo& chip_info(std::string_view name) {
    return *find_chip(name);
}

/// Reads `content` as a file named `p`.
inline Program read_as(std::string_view chip, std::string_view content,
                       const ReadOptions& options = {}) {
    return parse_program(content, "p", chip_info(chip), options);
}

inline std::vector<std::string> settings_of(const Program& program, std::string_view chip) {
    std::vector<std::string> texts;
    texts.reserve(program.settings.size());
    for (const RegisterSetting& setting : program.settings) {
        texts.push_back(format_register_setting(setting, chip_info(chip)));
    }
    return texts;
}

}  // namespace ledemu
