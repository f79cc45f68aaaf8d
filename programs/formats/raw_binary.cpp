#include "programs/formats/raw_binary.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace ledemu {
namespace {

bool is_ascii_text(char c) {
    return (c >= ' ' && c <= '~') || is_space(c);
}

bool is_control_byte(char c) {
    constexpr char dos_end_of_file = 0x1A;
    return static_cast<Byte>(c) < ' ' && !is_space(c) && c != dos_end_of_file;
}

// Every other byte of UTF-16 text is zero. So it is in `4000 7E00` (`set_pwm 0`, `wait`), but a
// program of only such words lights nothing. Content with letters or digits is thus taken for text.
bool is_unmarked_utf16(std::string_view content) {
    const std::string_view sample = content.substr(0, 1024);
    const std::size_t zero = content.front() == 0 ? 0 : 1;
    std::size_t ascii = 0;
    std::size_t alphanumeric = 0;
    for (std::size_t at = 0; at + 1 < sample.size(); at += 2) {
        const char c = sample[at + zero] == 0 ? sample[at + 1 - zero] : '\0';
        if (is_ascii_text(c)) ++ascii;
        if (is_letter(c) || is_digit(c)) ++alphanumeric;
    }
    const std::size_t characters = sample.size() / 2;
    if (characters > max_memory_words) return ascii > characters * 3 / 4;
    return ascii * 10 >= characters * 9 && alphanumeric >= 4 && alphanumeric * 4 >= characters;
}

// Counts the bytes that are not ASCII text. A non-breaking space counts as text.
std::size_t foreign_bytes(std::string_view text) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text.substr(at).starts_with("\xC2\xA0")) {
            ++at;
        } else if (!is_ascii_text(text[at]) && text[at] != '\xA0') {
            ++count;
        }
    }
    return count;
}

bool is_utf8(std::string_view text) {
    while (const std::optional<CodePoint> character = decode_utf8(text)) {
        text.remove_prefix(character->size);
    }
    return text.empty();
}

bool has_line_end(std::string_view text) {
    return text.find_first_of("\r\n") != std::string_view::npos;
}

}  // namespace

bool is_raw_binary(std::string_view content) {
    if (content.empty()) return false;
    for (const std::string_view mark : {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}) {
        if (content.starts_with(mark)) return false;
    }
    if (is_unmarked_utf16(content)) return false;
    if (foreign_bytes(content) * 8 <= content.size()) return false;
    if (std::any_of(content.begin(), content.end(), is_control_byte)) return true;
    if (has_line_end(content) && is_utf8(content)) return false;

    // A source in a legacy encoding has its non-ASCII bytes in comments, so only what comes before
    // the first comment mark is judged. If the mark comes first, a line ending shows that it is
    // text.
    const std::string_view code = content.substr(0, content.find_first_of(";#/"));
    if (code.empty()) return !has_line_end(content);
    return foreign_bytes(code) * 4 > code.size();
}

bool could_be_raw_binary(std::string_view content) {
    return content.size() % 2 == 0 && std::ssize(content) <= std::ptrdiff_t{2} * max_memory_words &&
           !has_line_end(content) && foreign_bytes(content) > 0;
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
