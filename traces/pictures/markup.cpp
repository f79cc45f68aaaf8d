#include "traces/pictures/markup.hpp"

#include <fmt/format.h>

#include <array>

#include "support/error.hpp"
#include "support/unicode.hpp"

namespace ledemu {
namespace {

struct CharacterRange {
    char32_t first;
    char32_t last;
    int width;
};

// The large blocks only. `wcwidth` knows more, but depends on the locale. The first match counts.
constexpr auto unusual_widths = std::to_array<CharacterRange>({
    {0x0300, 0x036F, 0},
    {0x1100, 0x115F, 2},
    {0x200B, 0x200F, 0},
    {0x3099, 0x309A, 0},
    {0x2E80, 0xA4CF, 2},
    {0xAC00, 0xD7A3, 2},
    {0xF900, 0xFAFF, 2},
    {0xFE00, 0xFE0F, 0},
    {0xFF01, 0xFF60, 2},
    {0x1F300, 0x1FAFF, 2},
    {0x20000, 0x3FFFF, 2},
});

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

int character_width(char32_t code) {
    for (const CharacterRange& range : unusual_widths) {
        if (code >= range.first && code <= range.last) return range.width;
    }
    return 1;
}

int text_width(std::string_view text) {
    int width = 0;
    while (const std::optional<CodePoint> point = decode_utf8(text)) {
        width += character_width(point->code);
        text.remove_prefix(point->size);
    }
    return width;
}

std::string shorten(std::string_view text, int limit, std::string_view mark) {
    if (limit <= 0) return {};
    std::string whole = printable(text);
    if (text_width(whole) <= limit) return whole;
    std::string_view rest = whole;
    while (const std::optional<CodePoint> point = decode_utf8(rest)) {
        limit -= character_width(point->code);
        if (limit <= 0) break;
        rest.remove_prefix(point->size);
    }
    return whole.substr(0, whole.size() - rest.size()) + std::string(mark);
}

}  // namespace ledemu
