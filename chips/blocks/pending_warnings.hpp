#pragma once

#include <map>
#include <string>
#include <utility>

#include "chips/blocks/reporter.hpp"

namespace ledemu {

/// Warnings about settings that the host may still put right. Each is held until the run ends, and
/// is given then unless it has been withdrawn.
class PendingWarnings {
public:
    /// `place` is as for Reporter::warn. The first message for a place is kept.
    template <typename... Args>
    void hold(GradedWarning warning, int place, fmt::format_string<Args...> text, Args&&... args) {
        const Key key{warning.code, place};
        if (held_.contains(key)) return;
        held_[key] = {warning.grade, fmt::format(text, std::forward<Args>(args)...)};
    }

    void withdraw(Warning warning, int place) { held_.erase({warning, place}); }

    void report(const Reporter& reporter) const {
        for (const auto& [key, held] : held_) {
            reporter.warn({key.first, held.grade}, key.second, "{}", held.message);
        }
    }

private:
    using Key = std::pair<Warning, int>;

    struct Held {
        Grade grade = Grade::major;
        std::string message;
    };

    std::map<Key, Held> held_;
};

}  // namespace ledemu
