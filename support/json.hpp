#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <vector>

/// Writing JSON. No library does it, because their integers end at 64 bits and a period need not.
namespace ledemu {

/// A string with its quotes, which may stand inside a `<script>` element. Control characters and
/// invalid UTF-8 appear as `\xNN`.
std::string json_text(std::string_view text);

/// An array without spaces. `format` turns an item into JSON.
template <typename Items, typename Format>
std::string json_array(const Items& items, Format format) {
    std::string text;
    for (const auto& item : items) text += (text.empty() ? "" : ",") + format(item);
    return '[' + text + ']';
}

/// The members of an object or the elements of an array, laid out for people to read.
class JsonItems {
public:
    /// An element that is JSON already.
    void add(std::string item) { items_.push_back(std::move(item)); }

    /// A member whose value is a number, a bool, or JSON already.
    template <typename Json>
    void add(std::string_view key, const Json& value) {
        add(fmt::format("\"{}\": {}", key, value));
    }

    /// On one line.
    std::string object() const { return '{' + joined(", ") + '}'; }
    std::string short_array() const { return '[' + joined(", ") + ']'; }

    /// An element on each line, indented as a member of the document.
    std::string array() const;

    /// The outermost object, with a member on each line.
    std::string document() const { return "{\n  " + joined(",\n  ") + "\n}\n"; }

private:
    std::string joined(std::string_view separator) const;

    std::vector<std::string> items_;
};

}  // namespace ledemu
