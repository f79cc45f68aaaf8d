#pragma once

#include <string>
#include <string_view>

/// Users' text made safe for a document. Control characters and invalid UTF-8 appear as `\xNN`.
namespace ledemu {

/// For the content of an XML or HTML element, or an attribute in quotes.
std::string xml_text(std::string_view text);

/// A JSON string with its quotes, which may stand inside a `<script>` element.
std::string json_text(std::string_view text);

/// The characters in valid UTF-8.
int count_characters(std::string_view text);

/// Printable, and cut to at most `limit` characters, of which the last is then `mark`.
std::string shorten(std::string_view text, int limit, std::string_view mark = "…");

}  // namespace ledemu
