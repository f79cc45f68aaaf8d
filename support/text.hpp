#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ledemu {

constexpr bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

constexpr std::string_view trim(std::string_view text) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

/// Removes the first word from `text` and returns it. It is empty when no word is left.
constexpr std::string_view take_word(std::string_view& text) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    std::size_t size = 0;
    while (size < text.size() && !is_space(text[size])) ++size;
    const std::string_view word = text.substr(0, size);
    text.remove_prefix(size);
    return word;
}

/// The trimmed parts between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The words between runs of white space.
std::vector<std::string_view> split_words(std::string_view text);

std::string join(std::span<const std::string_view> parts, std::string_view separator);

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

/// Whether all of `text` matches `pattern`, in any letter case. `*` stands for any run of
/// characters and `?` for one.
bool matches_glob(std::string_view pattern, std::string_view text);

/// The candidate that `name` is most likely a slip for, if any is close.
std::optional<std::string_view> nearest_name(std::string_view name,
                                             std::span<const std::string_view> candidates);

/// The end of a message, `; did you mean 'NAME'?`, or nothing if no candidate is close.
std::string did_you_mean(std::string_view name, std::span<const std::string_view> candidates);

}  // namespace ledemu
