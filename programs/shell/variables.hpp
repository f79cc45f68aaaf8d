#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ledemu::shell {

/// The variables of one shell. Errors have no location.
class Variables {
public:
    /// Those of a new shell that root runs, whose `$0` is `name`.
    explicit Variables(const std::string& name);

    /// Those of the shell that `sh -c` starts from this one. `sudo` passes none on.
    Variables for_new_shell(bool through_sudo) const;

    /// Nothing if it is not set. Throws an Error if only an outer shell has it, since the script's
    /// author will have meant that one.
    std::optional<std::string> value_of(std::string_view name) const;

    void set(const std::string& name, std::string value);
    void export_name(const std::string& name) { variables_[name].exported = true; }

    /// As `set -a` and `set +a`.
    void export_all_assignments(bool on) { exports_assignments_ = on; }

    void enter_function() { shadowed_.emplace_back(); }
    void make_local(const std::string& name);
    void leave_function();

    /// Equal for equal variables, and about as long as all of them together.
    std::string describe() const;

private:
    struct Variable {
        std::optional<std::string> value;
        bool exported = false;
        bool only_in_outer_shell = false;
    };
    using Table = std::map<std::string, Variable, std::less<>>;

    Table variables_;
    std::vector<Table> shadowed_;  ///< For each function that is running, what its locals hide.
    bool exports_assignments_ = false;
};

}  // namespace ledemu::shell
