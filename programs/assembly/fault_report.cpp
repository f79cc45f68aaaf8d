#include "programs/assembly/fault_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace ledemu {
namespace {

bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

std::size_t character_count(std::string_view text) {
    return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

std::string shown(std::string_view text) {
    std::string plain(text);
    std::replace_if(plain.begin(), plain.end(), is_space, ' ');
    return printable(plain);
}

// The line with a caret under `part`. Of a long line, only the stretch around `part` is shown.
std::string excerpt(const Program::SourceLine& line, std::string_view part) {
    constexpr std::size_t reach = 100;
    const std::string_view text = line.text;
    const std::size_t at = part.data() - text.data();
    std::size_t first = at - std::min(at, reach);
    std::size_t end = std::min(text.size(), at + reach);
    while (first > 0 && continues_character(text[first])) --first;
    while (end < text.size() && continues_character(text[end])) ++end;

    const std::string before = (first > 0 ? "..." : "") + shown(text.substr(first, at - first));
    std::string whole =
        before + shown(text.substr(at, end - at)) + (end < text.size() ? "..." : "");
    whole.erase(whole.find_last_not_of(' ') + 1);
    const std::size_t width = character_count(shown(part.substr(0, end - at)));
    return fmt::format("{:>7} | {}\n        | {}^{}", line.number, whole,
                       std::string(character_count(before), ' '),
                       std::string(std::max<std::size_t>(width, 1) - 1, '~'));
}

}  // namespace

Location locate(const std::string& file, const Program::SourceLine& line, std::string_view part) {
    const std::string_view before(line.text.data(), part.data() - line.text.data());
    return {file, line.number, static_cast<std::int64_t>(character_count(before)) + 1};
}

void FaultReport::add(const Program::SourceLine& line, const SourceFault& fault) {
    if (full()) return;
    const auto later = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) {
        return entry.location.line > line.number;
    });
    entries_.insert(later, {locate(file_, line, fault.part()),
                            fmt::format("{}\n{}", fault.what(), excerpt(line, fault.part()))});
}

Error FaultReport::error() const {
    std::string text = entries_.front().message;
    for (const Entry& entry : std::span(entries_).subspan(1)) {
        text += fmt::format("\n{}", Error(entry.location, entry.message).what());
    }
    if (entries_.size() > 1) {
        text += fmt::format("\n{} errors{}", entries_.size(),
                            full() ? ", which is the limit; there may be more" : "");
    }
    return {entries_.front().location, text};
}

}  // namespace ledemu
