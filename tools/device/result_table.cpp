#include "tools/device/result_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "support/table.hpp"

namespace ledemu::device {
namespace {

std::string markdown_text(std::string_view text) {
    constexpr std::string_view special = "\\`*[]<>|&~$@";
    std::string escaped;
    for (const char c : printable(text)) {
        if (special.find(c) != std::string_view::npos) escaped += '\\';
        escaped += c;
    }
    return escaped;
}

std::string verdict_of(const TrialResult& result) {
    if (result.worst == Finding::Kind::failure) return "FAILS";
    if (result.worst == Finding::Kind::difference) return "DIFFERS";
    if (result.interrupted_by) return "interrupted";
    return result.worst ? "unclear" : "agrees";
}

std::string details_of(const TrialResult& result) {
    std::string details = result.title;
    if (!result.findings.empty() && !details.empty() && !details.ends_with('.')) details += '.';
    for (const Finding& finding : result.findings) {
        if (!details.empty()) details += ' ';
        if (finding.location.line > 0) details += fmt::format("Line {}: ", finding.location.line);
        details += finding.text + '.';
    }
    const std::int64_t more = result.finding_count - std::ssize(result.findings);
    if (more > 0) details += fmt::format(" And {} more.", more);
    return details;
}

}  // namespace

std::string format_results(std::span<const TrialResult> results,
                           std::span<const ChipPlacement> chips, const Port& port) {
    std::string names;
    for (const ChipPlacement& chip : chips) {
        names += (names.empty() ? "" : " and ") + RealChip(chip).describe();
    }
    std::vector<TableRow> rows{{"| Scenario", "| Result", "| Subject and findings |"},
                               {"| ---", "| ---", "| --- |"}};
    Judge::Counts total;
    for (const TrialResult& result : results) {
        rows.push_back({"| " + markdown_text(std::filesystem::path(result.path).stem().string()),
                        "| " + verdict_of(result),
                        "| " + markdown_text(details_of(result)) + " |"});
        total.reads += result.counts.reads;
        total.explained += result.counts.explained;
    }
    const auto agrees = [](const TrialResult& result) { return verdict_of(result) == "agrees"; };
    return fmt::format(
        "ledemu {} with {} on {}, up to {} bytes a transfer\n\n{}\n"
        "Scenarios that agree: {} of {}. Bytes compared: {}, of which timing explains {}.\n",
        LEDEMU_VERSION, names, port.name(), port.longest_transfer(), format_table(rows),
        std::count_if(results.begin(), results.end(), agrees), results.size(), total.reads,
        total.explained);
}

}  // namespace ledemu::device
