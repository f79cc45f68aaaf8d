#pragma once

#include <gmock/gmock.h>

#include "chips/catalogue.hpp"
#include "tests/helpers/error_text.hpp"

namespace ledemu {

using test::error_text;

inline const ChipInfo& chip_info(std::string_view name) {
    return *find_chip(name);
}

}  // namespace ledemu
