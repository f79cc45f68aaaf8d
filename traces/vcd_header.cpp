#include "traces/vcd_header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

/// VCD has no quoting, so whatever could be read as syntax becomes `%XX`.
std::string vcd_word(std::string_view text) {
    std::string word;
    for (const char c : text) {
        if (is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.') {
            word += c;
        } else {
            word += fmt::format("%{:02X}", static_cast<unsigned char>(c));
        }
    }
    return word;
}

struct Variable {
    std::string path;  ///< What is left of its name within the scope being written.
    std::string identifier;
    SignalType type;
};

std::string declaration(const Variable& variable) {
    const int bits = variable.type.bits;
    const std::string kind = variable.type.is_real() ? "real 64" : fmt::format("wire {}", bits);
    const std::string range = bits > 1 ? fmt::format(" [{}:0]", bits - 1) : "";
    return fmt::format("$var {} {} {}{} $end\n", kind, variable.identifier, variable.path, range);
}

/// With `nested`, variables whose paths begin alike go into one inner scope.
std::string scope_text(std::string_view name, std::span<Variable> variables, bool nested) {
    std::string text = fmt::format("$scope module {} $end\n", name);
    while (!variables.empty()) {
        const std::string path = variables.front().path;
        const std::size_t dot = path.find('.', 1);
        if (!nested || dot == std::string::npos) {
            text += declaration(variables.front());
            variables = variables.subspan(1);
            continue;
        }
        const auto others = std::stable_partition(
            variables.begin(), variables.end(),
            [&](const Variable& each) { return each.path.starts_with(path.substr(0, dot + 1)); });
        const std::span<Variable> members(variables.begin(), others);
        for (Variable& member : members) member.path.erase(0, dot + 1);
        text += scope_text(path.substr(0, dot), members, true);
        variables = variables.subspan(members.size());
    }
    return text + "$upscope $end\n";
}

std::string legend(const Variable& variable) {
    std::string text = "$comment " + variable.path + ":";
    int value = 0;
    for (const std::string_view label : variable.type.labels) {
        text += fmt::format(" {}={}", value++, vcd_word(label));
    }
    return text + " $end\n";
}

}  // namespace

std::string vcd_identifier(std::size_t index) {
    // Starting after `#` and `$` keeps an identifier from looking like a time or a keyword.
    constexpr char first = '%';
    constexpr std::size_t characters = '~' - first + 1;
    std::string identifier;
    do {
        identifier += static_cast<char>(first + index % characters);
        index /= characters;
    } while (index > 0);
    return identifier;
}

std::string vcd_header(std::span<const SignalInfo> signals, const Selection& selection,
                       VcdProfile profile) {
    std::string text = fmt::format("$version ledemu $end\n$timescale {} $end\n",
                                   format_time(vcd_timescale(profile)));
    std::vector<Variable> variables;
    for (const SignalId signal : selection) {
        const SignalInfo& info = signals[signal];
        variables.push_back({vcd_word(info.name), vcd_identifier(variables.size()), info.type});
        if (!info.type.labels.empty()) text += legend(variables.back());
    }
    text += scope_text(vcd_top_scope, variables, profile == VcdProfile::gtkwave);
    return text + "$enddefinitions $end\n";
}

}  // namespace ledemu
