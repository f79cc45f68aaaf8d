#pragma once

#include "emulator/diagnostics.hpp"

namespace ledemu {

/// Warnings as users name them: by their codes, or as `minor` for all of that grade.
class WarningSet {
public:
    /// Takes names with commas between them. An unknown one is an Error, and adds nothing.
    void add(std::string_view names);
    void add(const WarningSet& other);

    bool contains(GradedWarning warning) const {
        return codes_.contains(warning.code) || (all_minor_ && warning.grade == Grade::minor);
    }

    const std::set<Warning>& codes() const { return codes_; }

    /// The names, as `add` takes them.
    std::string names() const;

private:
    std::set<Warning> codes_;
    bool all_minor_ = false;
};

}  // namespace ledemu
