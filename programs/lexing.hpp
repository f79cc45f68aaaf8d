#pragma once

#include <optional>
#include <string_view>

#include "emulator/registers.hpp"

/// The small parts that the text formats of programs have in common.
namespace ledemu {

/// `line` up to its first `;`, `#` or `//`.
std::string_view without_comment(std::string_view line);

/// The `NAME=VALUE` of a line that is only a comment of the form `# ledemu: KEYWORD NAME=VALUE`.
/// Such comments give ledemu what a file's own syntax cannot say, and other tools skip them.
std::optional<std::string_view> comment_directive(std::string_view line, std::string_view keyword);

/// `text` without the single or double quotes around it, if it has them.
std::string_view unquoted(std::string_view text);

/// At least one hex digit, in either case, and nothing else.
bool is_hex_digits(std::string_view text);

/// Nothing unless `digits` is exactly two hex digits.
std::optional<Byte> hex_pair(std::string_view digits);

}  // namespace ledemu
