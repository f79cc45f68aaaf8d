#include "fuzz/checks.hpp"

#include <stdexcept>

#include "support/text.hpp"

namespace ledemu {

void require(bool condition, const std::string& promise) {
    if (!condition) throw std::logic_error("broken promise: " + promise);
}

void require_printable(std::string_view message) {
    for (const std::string_view line : split(message, '\n')) {
        require(printable(line) == line, "messages are safe on a terminal: " + printable(message));
    }
}

}  // namespace ledemu
