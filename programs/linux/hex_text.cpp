#include "programs/linux/hex_text.hpp"

#include <fmt/format.h>

#include <charconv>

#include "programs/lexing.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {

// The drivers take up to two characters for a byte, and stop when at most one character is left.
LinuxHexText read_linux_hex(std::string_view text) {
    constexpr std::size_t most_bytes = std::size_t{2} * EngineRegisters::words_per_page;
    LinuxHexText result;
    while (text.size() > 1 && result.bytes.size() < most_bytes) {
        while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
        const std::string_view digits = trim(text.substr(0, 2));
        if (digits.empty()) {
            return {.refusal =
                        "at most one character may follow the last digit; drop the spaces, blank "
                        "lines or carriage return there"};
        }
        if (!is_hex_digits(digits)) {
            return {
                .refusal = fmt::format(
                    "{} is not a pair of hex digits; only white space may stand between the bytes",
                    quote(digits))};
        }
        std::from_chars(digits.data(), digits.data() + digits.size(), result.bytes.emplace_back(),
                        16);
        text.remove_prefix(digits.size());
    }
    if (result.bytes.size() % 2 != 0) {
        return {.refusal =
                    fmt::format("it has an odd number of bytes ({}), and every instruction has two",
                                result.bytes.size())};
    }
    result.truncated = result.bytes.size() == most_bytes &&
                       text.find_first_not_of("0 \t\r\n") != std::string_view::npos;
    return result;
}

std::string firmware_size_refusal(std::size_t size, const LinuxVariant& variant) {
    if (size <= variant.firmware_limit) return {};
    return fmt::format(
        "it has {} bytes, counting any newline, and the limit is {}; {}", size,
        variant.firmware_limit,
        size == variant.firmware_limit + 1      ? "leave the newline out, as `echo -n` does"
        : variant.has_attribute("engine1_load") ? "write it to engineN_load, which takes 16 words"
                                                : "shorten it");
}

}  // namespace ledemu
