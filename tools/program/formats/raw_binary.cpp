#include "tools/program/formats/raw_binary.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace ledemu {
namespace {

bool is_ascii_text(char c) {
    return (c >= ' ' && c <= '~') || is_space(c);
}

bool is_control_byte(char c) {
    constexpr char dos_end_of_file = 0x1A;
    return static_cast<Byte>(c) < ' ' && !is_space(c) && c != dos_end_of_file;
}

// Half the bytes of UTF-16 text are zero, but so they are in `4000 7E00`: `set_pwm 0`, `wait`.
// Only a program too long for any chip can be told from such text without a byte-order mark.
bool is_unmarked_utf16(std::string_view content) {
    constexpr std::size_t shortest = 2 * max_memory_words + 2;
    if (content.size() < shortest) return false;
    const std::size_t zero = content.front() == 0 ? 0 : 1;
    std::size_t ascii = 0;
    for (std::size_t at = 0; at < shortest; at += 2) {
        if (content[at + zero] == 0 && is_ascii_text(content[at + 1 - zero])) ++ascii;
    }
    return ascii > max_memory_words * 3 / 4;
}

// The same for a short text: nothing in it but hex digits and white space, as 16-bit characters.
bool is_short_utf16_hex(std::string_view content) {
    constexpr std::string_view hex_text = "0123456789ABCDEFabcdef \t\r\n";
    const std::size_t zero = content.front() == 0 ? 0 : 1;
    if (content.size() % 2 != 0 || content.find(' ') == std::string_view::npos) return false;
    for (std::size_t at = 0; at < content.size(); at += 2) {
        if (content[at + zero] != 0) return false;
        if (hex_text.find(content[at + 1 - zero]) == std::string_view::npos) return false;
    }
    return true;
}

}  // namespace

bool is_raw_binary(std::string_view content) {
    if (content.empty()) return false;
    for (const std::string_view start : {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF", "\xC2\xA0"}) {
        if (content.starts_with(start)) return false;
    }
    if (is_unmarked_utf16(content) || is_short_utf16_hex(content)) return false;
    if (std::any_of(content.begin(), content.end(), is_control_byte)) return true;

    // In text, other characters than ASCII and non-breaking spaces come only after a comment mark.
    const std::string_view code = content.substr(0, content.find_first_of(";#/"));
    const auto foreign = std::count_if(code.begin(), code.end(), [](char c) {
        return !is_ascii_text(c) && c != '\xC2' && c != '\xA0';
    });
    return foreign * 8 > std::ssize(code);
}

Program parse_raw_binary(std::string_view content, const std::string& name) {
    const std::vector<Byte> bytes(content.begin(), content.end());
    return {.name = name, .words = words_from_bytes(bytes, name)};
}

std::string format_raw_binary(const Program& program, const InstructionSet& set) {
    const std::vector<Byte> bytes = memory_bytes(program, set);
    return {bytes.begin(), bytes.end()};
}

}  // namespace ledemu
