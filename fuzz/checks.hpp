#pragma once

#include <string>
#include <string_view>

#include "support/error.hpp"

/// What every fuzz target checks with. A failed check throws std::logic_error.
namespace ledemu {

void require(bool condition, const std::string& promise);

/// Fails if `message` holds a character that a terminal would act on.
void require_printable(std::string_view message);

/// Whether `parse` got through without an Error.
template <typename Parse>
bool accepts(Parse parse) {
    try {
        parse();
        return true;
    } catch (const Error& error) {
        require_printable(error.what());
        return false;
    }
}

}  // namespace ledemu
