#pragma once

#include <fmt/format.h>

#include "emulator/chip.hpp"

namespace ledemu {

/// Gives one chip's warnings to its board. A message is only formatted if it is new.
class Reporter {
public:
    explicit Reporter(const Socket& socket)
        : diagnostics_(socket.diagnostics), signals_(socket.signals), chip_(socket.index) {}

    /// `place` tells this warning's occurrences apart: a register, an output, an engine.
    template <typename... Args>
    void warn(GradedWarning warning, int place, fmt::format_string<Args...> text,
              Args&&... args) const {
        if (!diagnostics_->is_new(warning, chip_, place)) return;
        diagnostics_->report({warning.code, warning.grade, signals_->now(), chip_,
                              fmt::format(text, std::forward<Args>(args)...)});
    }

    /// The same for a word of program memory, as executed by one engine.
    template <typename... Args>
    void warn_at(GradedWarning warning, int engine, int address, fmt::format_string<Args...> text,
                 Args&&... args) const {
        if (!diagnostics_->is_new(warning, chip_, (engine + 1) << 16 | address)) return;
        diagnostics_->report({warning.code, warning.grade, signals_->now(), chip_,
                              fmt::format(text, std::forward<Args>(args)...), address});
    }

    /// For a setting that the host may yet put right. The warning is given as the run ends, unless
    /// it has been withdrawn by then.
    template <typename... Args>
    void hold(GradedWarning warning, int place, fmt::format_string<Args...> text,
              Args&&... args) const {
        if (diagnostics_->is_known(warning, chip_, place)) return;
        diagnostics_->hold({warning.code, warning.grade, signals_->now(), chip_,
                            fmt::format(text, std::forward<Args>(args)...)},
                           place);
    }
    void withdraw(Warning warning, int place) const {
        diagnostics_->withdraw(warning, chip_, place);
    }

    /// Gives the held warnings now, ahead of those that only the end of a run brings.
    void report_held() const { diagnostics_->report_held(); }

private:
    Diagnostics* diagnostics_;
    const SignalHub* signals_;
    int chip_;
};

}  // namespace ledemu
