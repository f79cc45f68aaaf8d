#include "support/text.hpp"

#include <algorithm>
#include <numeric>

#include "support/error.hpp"

namespace ledemu {
namespace {

constexpr char to_lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// The fewest insertions, deletions, substitutions and swaps of neighbours that make `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> above = row;
    std::vector<std::size_t> two_above = row;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        two_above.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t substituted = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, substituted});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], two_above[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    while (true) {
        const std::size_t end = text.find(separator);
        parts.push_back(trim(text.substr(0, end)));
        if (end == std::string_view::npos) return parts;
        text.remove_prefix(end + 1);
    }
}

std::vector<std::string_view> split_words(std::string_view text) {
    std::vector<std::string_view> words;
    for (auto word = take_word(text); !word.empty(); word = take_word(text)) words.push_back(word);
    return words;
}

std::string join(std::span<const std::string_view> parts, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (i > 0) text += separator;
        text += parts[i];
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = to_lower(c);
    return lower;
}

bool matches_glob(std::string_view pattern, std::string_view text) {
    // After a mismatch only the latest star needs to take one more character.
    std::size_t after_star = 0;
    std::size_t star_end = 0;
    std::size_t next = 0;
    for (std::size_t at = 0; at < text.size();) {
        const bool more = next < pattern.size();
        if (more && pattern[next] == '*') {
            after_star = ++next;
            star_end = at;
        } else if (more &&
                   (pattern[next] == '?' || to_lower(pattern[next]) == to_lower(text[at]))) {
            ++next;
            ++at;
        } else if (after_star > 0) {
            next = after_star;
            at = ++star_end;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', next) == std::string_view::npos;
}

std::optional<std::string_view> nearest_name(std::string_view name,
                                             std::span<const std::string_view> candidates) {
    const std::string wanted = lower_case(name);
    const std::size_t most_slips = std::clamp<std::size_t>((name.size() + 1) / 3, 1, 4);
    std::optional<std::string_view> nearest;
    std::size_t least = most_slips + 1;
    for (const std::string_view candidate : candidates) {
        if (name.size() > candidate.size() + most_slips) continue;
        const std::string known = lower_case(candidate);
        std::size_t distance = edit_distance(wanted, known);
        const bool cut_short = wanted.size() >= 2 && known.starts_with(wanted);
        if (cut_short) distance = std::min(distance, std::size_t{1});
        if (distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

std::string did_you_mean(std::string_view name, std::span<const std::string_view> candidates) {
    const std::optional<std::string_view> nearest = nearest_name(name, candidates);
    return nearest ? "; did you mean " + quote(*nearest) + "?" : "";
}

}  // namespace ledemu
