#include "programs/shell/variables.hpp"

#include <fmt/format.h>

#include "support/error.hpp"

namespace ledemu::shell {

// Only root may write to sysfs, and scripts often check for that first.
Variables::Variables(const std::string& name)
    : variables_{{"0", {name}}, {"EUID", {"0"}}, {"UID", {"0"}}, {"PATH", {"/bin", true}}} {}

Variables Variables::for_new_shell(bool through_sudo) const {
    Variables inner("sh");
    for (const auto& [name, variable] : variables_) {
        if (variable.exported && !through_sudo) {
            inner.variables_[name] = variable;
        } else {
            inner.variables_.try_emplace(name, Variable{.only_in_outer_shell = true});
        }
    }
    return inner;
}

std::optional<std::string> Variables::value_of(std::string_view name) const {
    const auto found = variables_.find(name);
    if (found == variables_.end()) return std::nullopt;
    if (!found->second.only_in_outer_shell) return found->second.value;
    throw Error(fmt::format(
        "${} is empty in this inner shell, which gets only exported variables, and none "
        "through sudo; put its command in double quotes",
        name));
}

void Variables::set(const std::string& name, std::string value) {
    Variable& variable = variables_[name];
    variable = {std::move(value), variable.exported || exports_assignments_};
}

void Variables::make_local(const std::string& name) {
    if (!shadowed_.empty()) shadowed_.back().try_emplace(name, variables_[name]);
}

void Variables::leave_function() {
    for (auto& [name, variable] : shadowed_.back()) variables_[name] = std::move(variable);
    shadowed_.pop_back();
}

std::string Variables::describe() const {
    std::string text;
    const auto add = [&](const Table& table) {
        for (const auto& [name, variable] : table) {
            text += fmt::format("\n{} {}", name, variable.exported);
            if (variable.value)
                text += fmt::format("={}:{}", variable.value->size(), *variable.value);
        }
    };
    add(variables_);
    for (const Table& hidden : shadowed_) add(hidden);
    return text;
}

}  // namespace ledemu::shell
