#include "programs/assembly/labels.hpp"

#include <fmt/format.h>

#include "programs/assembly/statement.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {

void Labels::define(std::string_view name, int address, int line) {
    if (!is_name(name)) {
        throw SourceFault(name, fmt::format("{} cannot be a label; use letters, digits and _, with "
                                            "no digit in front",
                                            quote(name)));
    }
    if (name.size() > longest_name) {
        throw SourceFault(name,
                          fmt::format("a label may have at most {} characters", longest_name));
    }
    if (labels_.size() == most_labels) {
        throw SourceFault(name, fmt::format("a source may have at most {} labels", most_labels));
    }
    const auto [entry, is_new] = by_name_.emplace(lower_case(name), Definition{address, line});
    if (!is_new) {
        throw SourceFault(name, fmt::format("the label {} is already defined on line {}",
                                            quote(name), entry->second.line));
    }
    labels_.push_back({std::string(name), address});
}

std::optional<int> Labels::evaluate(std::string_view operand) const {
    const std::size_t sign = operand.find_first_of("+-");
    const std::string_view name = trim(operand.substr(0, sign));
    if (!is_name(name)) return std::nullopt;

    const auto entry = by_name_.find(lower_case(name));
    if (entry == by_name_.end()) {
        if (to_integer(operand)) return std::nullopt;  // `FFh`
        std::vector<std::string_view> names;
        names.reserve(labels_.size());
        for (const Program::Label& label : labels_) names.emplace_back(label.name);
        throw SourceFault(
            name, fmt::format("unknown label {}{}", quote(name), did_you_mean(name, names)));
    }
    if (sign == std::string_view::npos) return entry->second.address;
    const int offset =
        number_operand(trim(operand.substr(sign + 1)), "the offset", 0, max_memory_words);
    return entry->second.address + (operand[sign] == '-' ? -offset : offset);
}

}  // namespace ledemu
