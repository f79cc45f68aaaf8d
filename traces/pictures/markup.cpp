#include "traces/pictures/markup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/error.hpp"

namespace ledemu {
namespace {

bool starts_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

}  // namespace

std::string xml_text(std::string_view text) {
    std::string result;
    for (const char c : printable(text)) {
        if (std::string_view("<>&\"'").find(c) != std::string_view::npos) {
            result += fmt::format("&#{};", static_cast<int>(c));
        } else {
            result += c;
        }
        // XML forbids U+FFFE and U+FFFF, even as references. They become U+FFFD.
        if (result.ends_with("\xEF\xBF\xBE") || result.ends_with("\xEF\xBF\xBF")) {
            result.back() = '\xBD';
        }
    }
    return result;
}

std::string json_text(std::string_view text) {
    std::string result = "\"";
    for (const char c : printable(text)) {
        if (std::string_view("<>&\"\\").find(c) != std::string_view::npos) {
            result += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            result += c;
        }
    }
    return result + '"';
}

int count_characters(std::string_view text) {
    return static_cast<int>(std::count_if(text.begin(), text.end(), starts_character));
}

std::string shorten(std::string_view text, int limit, std::string_view mark) {
    if (limit <= 0) return {};
    std::string result = printable(text);
    int count = count_characters(result);
    if (count <= limit) return result;
    for (; count >= limit; result.pop_back()) {
        if (starts_character(result.back())) --count;
    }
    return result + std::string(mark);
}

}  // namespace ledemu
