#include "support/json.hpp"

#include "support/error.hpp"

namespace ledemu {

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

std::string JsonItems::array() const {
    return items_.empty() ? "[]" : "[\n    " + joined(",\n    ") + "\n  ]";
}

std::string JsonItems::joined(std::string_view separator) const {
    std::string text;
    for (const std::string& item : items_) {
        if (!text.empty()) text += separator;
        text += item;
    }
    return text;
}

}  // namespace ledemu
