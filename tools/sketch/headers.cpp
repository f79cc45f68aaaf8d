#include "tools/sketch/headers.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace ledemu::sketch {
namespace {

std::optional<Path> find_below(Path path, const Path& name) {
    for (const Path& part : name) {
        const std::vector<Path> entries = list_folder(path);
        const auto entry = std::ranges::find_if(entries, [&](const Path& candidate) {
            return lower_case(candidate.filename().string()) == lower_case(part.string());
        });
        if (entry == entries.end()) return std::nullopt;
        path = *entry;
    }
    return path;
}

}  // namespace

// A backslash quotes a space or `#`, or continues the line, and `$` is doubled.
std::vector<Path> prerequisites_of(std::string_view rule) {
    std::vector<Path> paths(1);
    for (rule.remove_prefix(rule.find(':') + 1); !rule.empty(); rule.remove_prefix(1)) {
        if (rule.starts_with("\\ ") || rule.starts_with("\\#") || rule.starts_with("$$")) {
            rule.remove_prefix(1);
            paths.back() += rule.front();
        } else if (is_space(rule.front()) || rule.starts_with("\\\n")) {
            paths.emplace_back();
        } else {
            paths.back() += rule.front();
        }
    }
    std::erase(paths, Path());
    return paths;
}

std::optional<Path> find_ignoring_case(const Path& name, std::span<const Path> folders) {
    for (const Path& folder : folders) {
        if (std::optional<Path> found = find_below(folder, name)) return found;
    }
    return std::nullopt;
}

}  // namespace ledemu::sketch
