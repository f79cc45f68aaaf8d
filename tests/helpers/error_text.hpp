#pragma once

#include <gmock/gmock.h>

#include "support/error.hpp"

namespace ledemu::test {

/// The line that the user would see if `action` fails.
template <typename Action>
std::string error_text(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

}  // namespace ledemu::test
