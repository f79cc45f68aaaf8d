#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ledemu {

struct CodePoint {
    char32_t code;
    std::size_t size;  ///< In bytes of UTF-8.
};

/// The first character of `text`, unless that is not valid UTF-8.
std::optional<CodePoint> decode_utf8(std::string_view text);

void append_utf8(std::string& text, char32_t code);

/// Appends UTF-16 `bytes` to `text` as UTF-8, and returns how many of them made whole characters.
std::size_t append_utf16(std::string& text, std::string_view bytes, bool big_endian);

/// `line` as valid UTF-8, with typographic spaces made plain and invisible ones removed. Bytes
/// that are not UTF-8 are read as Windows-1252, which includes Latin-1.
std::string clean_utf8(std::string_view line);

}  // namespace ledemu
