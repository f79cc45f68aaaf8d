#pragma once

#include <gmock/gmock.h>

#include "chips/catalogue.hpp"
#include "support/error.hpp"

namespace ledemu {

inline const ChipInfo& chip_info(std::string_view name) {
    return *find_chip(name);
}

/// The message of the Error that `action` throws.
template <typename Action>
std::string refusal(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "(accepted)";
}

}  // namespace ledemu
