#include "support/unicode.hpp"

#include <array>
#include <bit>

namespace ledemu {
namespace {

constexpr char32_t replacement_character = 0xFFFD;
constexpr char32_t high_surrogates = 0xD800;
constexpr char32_t low_surrogates = 0xDC00;

/// The smallest code that takes two, three and four bytes.
constexpr std::array<char32_t, 3> first_of_length = {0x80, 0x800, 0x10000};

constexpr bool is_surrogate(char32_t code) {
    return code >= high_surrogates && code <= 0xDFFF;
}

char32_t from_windows_1252(unsigned char byte) {
    constexpr std::u32string_view from_0x80 = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

bool is_typographic_space(char32_t code) {
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000;
}

bool is_invisible(char32_t code) {
    return (code >= 0x200B && code <= 0x200F) || code == 0x2060 || code == 0xFEFF;
}

}  // namespace

std::optional<CodePoint> decode_utf8(std::string_view text) {
    if (text.empty()) return std::nullopt;
    const auto lead = static_cast<unsigned char>(text[0]);
    const auto size = static_cast<std::size_t>(std::countl_one(lead));
    if (size == 0) return CodePoint{lead, 1};
    if (size == 1 || size > 4 || size > text.size()) return std::nullopt;
    char32_t code = lead & (0x7FU >> size);
    for (const char byte : text.substr(1, size - 1)) {
        if ((byte & 0xC0) != 0x80) return std::nullopt;
        code = code << 6 | (byte & 0x3F);
    }
    if (code < first_of_length[size - 2] || code > 0x10FFFF || is_surrogate(code)) {
        return std::nullopt;
    }
    return CodePoint{code, size};
}

void append_utf8(std::string& text, char32_t code) {
    int trailing = 0;
    for (const char32_t first : first_of_length) trailing += code >= first ? 1 : 0;
    const char32_t marker = trailing == 0 ? 0 : 0xFF80U >> trailing;
    text += static_cast<char>(marker | code >> (6 * trailing));
    while (trailing-- > 0) text += static_cast<char>(0x80 | (code >> (6 * trailing) & 0x3F));
}

std::size_t append_utf16(std::string& text, std::string_view bytes, bool big_endian) {
    const auto unit_at = [&](std::size_t at) -> char32_t {
        const auto first = static_cast<unsigned char>(bytes[at]);
        const auto second = static_cast<unsigned char>(bytes[at + 1]);
        return big_endian ? first << 8 | second : second << 8 | first;
    };
    std::size_t used = 0;
    for (; used + 2 <= bytes.size(); used += 2) {
        char32_t code = unit_at(used);
        if (code >= high_surrogates && code < low_surrogates) {
            if (used + 4 > bytes.size()) break;
            if (const char32_t low = unit_at(used + 2);
                is_surrogate(low) && low >= low_surrogates) {
                code = 0x10000 + ((code - high_surrogates) << 10) + (low - low_surrogates);
                used += 2;
            }
        }
        append_utf8(text, is_surrogate(code) ? replacement_character : code);
    }
    return used;
}

std::string clean_utf8(std::string_view line) {
    std::string clean;
    while (!line.empty()) {
        const CodePoint point = decode_utf8(line).value_or(
            CodePoint{from_windows_1252(static_cast<unsigned char>(line[0])), 1});
        line.remove_prefix(point.size);
        if (is_invisible(point.code)) continue;
        append_utf8(clean, is_typographic_space(point.code) ? U' ' : point.code);
    }
    return clean;
}

}  // namespace ledemu
