#pragma once

#include <string>

#include "support/error.hpp"

namespace ledemu {

/// Returns `parse(value)`, and puts the option's name in front of any Error's message.
template <typename Parse>
auto parse_option(std::string_view option, std::string_view value, Parse parse) {
    try {
        return parse(value);
    } catch (const Error& error) {
        throw Error(std::string(option) + ": " + error.message());
    }
}

}  // namespace ledemu
