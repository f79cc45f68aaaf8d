#include "programs/formats/choice.hpp"

#include <algorithm>
#include <vector>

#include "support/error.hpp"

namespace ledemu {

std::string how_to_choose(std::span<const std::string> names) {
    constexpr std::size_t most_shown = 40;
    std::vector<std::string_view> shown;
    std::string text = "choose with --select from ";
    for (const std::string& name : names) {
        if (std::find(shown.begin(), shown.end(), name) != shown.end()) continue;
        if (shown.size() == most_shown) return text + " and more";
        text += (shown.empty() ? "" : ", ") + quote(name);
        shown.emplace_back(name);
    }
    return text;
}

}  // namespace ledemu
