#include "support/error.hpp"

#include <fmt/format.h>

#include <system_error>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace ledemu {
namespace {

constexpr std::size_t longest_quote = 60;

std::string error_line(const Location& location, const std::string& message) {
    const std::string place = location.to_string();
    return (place.empty() ? "error: " : place + ": error: ") + message;
}

bool is_control(char32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0);
}

/// Makes the first `characters` of `text` printable and removes them from it.
std::string take_printable(std::string_view& text, std::size_t characters) {
    std::string result;
    for (; !text.empty() && characters > 0; --characters) {
        const std::optional<CodePoint> point = decode_utf8(text);
        const std::string_view bytes = text.substr(0, point ? point->size : 1);
        if (point && !is_control(point->code)) {
            result += bytes;
        } else {
            for (const char byte : bytes) {
                result += fmt::format("\\x{:02X}", static_cast<unsigned char>(byte));
            }
        }
        text.remove_prefix(bytes.size());
    }
    return result;
}

}  // namespace

std::string Location::to_string() const {
    std::string text = printable(file);
    if (line > 0) text += fmt::format(":{}", line);
    if (line > 0 && column > 0) text += fmt::format(":{}", column);
    return text;
}

Error::Error(Location location, const std::string& message)
    : std::runtime_error(error_line(location, message)),
      location_(std::move(location)),
      message_(message) {}

Error Error::at(const Location& location) const {
    return location_.file.empty() ? Error(location, message_) : *this;
}

std::string printable(std::string_view text) {
    return take_printable(text, text.size());
}

std::string quote(std::string_view text) {
    const std::string start = take_printable(text, longest_quote);
    return "'" + start + (text.empty() ? "'" : "...'");
}

std::string system_message(int error_number) {
    return lower_case(std::generic_category().message(error_number));
}

}  // namespace ledemu
