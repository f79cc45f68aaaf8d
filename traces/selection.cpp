#include "traces/selection.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

template <typename Predicate>
Selection signals_where(std::span<const SignalInfo> signals, Predicate wanted) {
    Selection selection;
    for (SignalId signal = 0; signal < std::ssize(signals); ++signal) {
        if (wanted(signals[signal])) selection.push_back(signal);
    }
    return selection;
}

/// The globs that a user may have meant: names, and the parts before and after a dot with a star.
std::vector<std::string> likely_globs(std::span<const SignalInfo> signals) {
    std::vector<std::string> globs;
    for (const SignalInfo& signal : signals) {
        const std::string& name = signal.local_name;
        globs.insert(globs.end(), {name, signal.name});
        if (const std::size_t dot = name.rfind('.'); dot != std::string::npos) {
            globs.insert(globs.end(), {name.substr(0, dot) + ".*", "*" + name.substr(dot)});
        }
    }
    return globs;
}

Error no_match(std::span<const SignalInfo> signals, std::string_view glob) {
    const std::vector<std::string> globs = likely_globs(signals);
    const std::vector<std::string_view> candidates(globs.begin(), globs.end());
    const std::string whole_group = std::string(glob) + ".*";
    const bool is_group = std::any_of(
        signals.begin(), signals.end(),
        [&](const SignalInfo& signal) { return matches_glob(whole_group, signal.name); });
    std::string cure =
        is_group ? "; did you mean " + quote(whole_group) + "?" : did_you_mean(glob, candidates);
    if (cure.empty()) cure = did_you_mean("*." + std::string(glob), candidates);
    if (cure.empty()) cure = "; 'ledemu chips CHIP' lists a chip's signals";
    return Error("no signal matches " + quote(glob) + cure);
}

}  // namespace

Selection select_signals(std::span<const SignalInfo> signals, std::span<const std::string> globs) {
    Selection selection;
    std::vector<bool> taken(signals.size());
    for (const std::string& list : globs) {
        for (const std::string_view glob : split(list, ',')) {
            if (glob.empty()) throw Error("a signal's name is missing in " + quote(list));
            const bool has_wildcard = glob.find_first_of("*?") != std::string_view::npos;
            const Selection matches = signals_where(signals, [&](const SignalInfo& signal) {
                if (signal.role == SignalRole::extra && has_wildcard) return false;
                return matches_glob(glob, signal.name) || matches_glob(glob, signal.local_name);
            });
            if (matches.empty()) throw no_match(signals, glob);
            for (const SignalId signal : matches) {
                if (!taken[signal]) selection.push_back(signal);
                taken[signal] = true;
            }
        }
    }
    return selection;
}

Selection default_csv_signals(std::span<const SignalInfo> signals) {
    return signals_where(signals, [](const SignalInfo& signal) {
        return signal.role == SignalRole::level || signal.role == SignalRole::duty ||
               signal.role == SignalRole::current;
    });
}

Selection default_vcd_signals(std::span<const SignalInfo> signals) {
    return signals_where(signals, [](const SignalInfo& signal) {
        return signal.role != SignalRole::pwm && signal.role != SignalRole::extra;
    });
}

Selection default_sigrok_signals(std::span<const SignalInfo> signals) {
    return signals_where(signals, [](const SignalInfo& signal) { return signal.type.bits == 1; });
}

}  // namespace ledemu
