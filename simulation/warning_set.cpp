#include "simulation/warning_set.hpp"

#include <vector>

#include "emulator/names.hpp"
#include "simulation/word_reader.hpp"
#include "support/text.hpp"

namespace ledemu {

void WarningSet::add(std::string_view names) {
    WarningSet named;
    for (const std::string_view name : split(names, ',')) {
        if (const std::optional<Warning> warning = find_warning(name)) {
            named.codes_.insert(*warning);
        } else if (same_name(name, name_of(Grade::minor))) {
            named.all_minor_ = true;
        } else if (!name.empty()) {
            std::vector<std::string_view> known(warning_codes().begin(), warning_codes().end());
            known.push_back(name_of(Grade::minor));
            refuse_unknown("warning code", name, known);
        }
    }
    add(named);
}

void WarningSet::add(const WarningSet& other) {
    codes_.insert(other.codes_.begin(), other.codes_.end());
    all_minor_ |= other.all_minor_;
}

std::string WarningSet::names() const {
    std::vector<std::string_view> names;
    if (all_minor_) names.push_back(name_of(Grade::minor));
    for (const Warning code : codes_) names.push_back(code_of(code));
    return join(names, ",");
}

}  // namespace ledemu
