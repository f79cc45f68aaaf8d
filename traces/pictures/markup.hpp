#pragma once

#include <string>
#include <string_view>

/// Users' text made safe for a document. Control characters and invalid UTF-8 appear as `\xNN`.
namespace ledemu {

/// For the content of an XML or HTML element, or an attribute in quotes.
std::string xml_text(std::string_view text);

/// The columns that a terminal gives a character: two for East Asian scripts and emoji, and none
/// for an accent that joins the character before it.
int character_width(char32_t code);

/// The columns of valid UTF-8.
int text_width(std::string_view text);

/// Printable, and cut to at most `limit` columns, of which the last is then `mark`.
std::string shorten(std::string_view text, int limit, std::string_view mark = "…");

}  // namespace ledemu
