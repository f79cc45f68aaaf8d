#include "emulator/diagnostics.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "emulator/names.hpp"

namespace ledemu {
namespace {

constexpr auto codes = std::to_array<std::string_view>({
    "boost-off",
    "branch-out-of-program",
    "charge-pump-off",
    "charge-pump-overload",
    "current-limit",
    "deadlock",
    "eeprom-misuse",
    "empty-program",
    "engine-drift",
    "fader-zero",
    "flash-inhibited",
    "illegal-mode-change",
    "incomplete-capture",
    "input-out-of-range",
    "led-conflict",
    "led-left-lit",
    "limit-order",
    "linux-refuses",
    "no-auto-increment",
    "no-clock",
    "no-headroom",
    "no-led-mapped",
    "output-off",
    "pin-conflict",
    "program-truncated",
    "read-only-register",
    "read-order",
    "read-outside-load",
    "reserved-bit",
    "runs-past-program",
    "thermal-shutdown",
    "time-rounded",
    "trigger-lost",
    "truncated-capture",
    "undefined-instruction",
    "unreachable-code",
    "waits-for-trigger",
    "write-ignored",
    "write-outside-load",
    "write-too-soon",
});
static_assert(codes.size() == static_cast<std::size_t>(Warning::write_too_soon) + 1);

bool comes_before(const Diagnostic& a, const Diagnostic& b) {
    return std::pair(a.time, a.chip) < std::pair(b.time, b.chip);
}

}  // namespace

std::span<const std::string_view> warning_codes() {
    return codes;
}

std::string_view code_of(Warning warning) {
    return codes[static_cast<std::size_t>(warning)];
}

std::string_view name_of(Grade grade) {
    return grade == Grade::major ? "major" : "minor";
}

Grade usual_grade(Warning warning) {
    switch (warning) {
        case Warning::illegal_mode_change:
        case Warning::read_outside_load:
        case Warning::write_too_soon: return Grade::minor;
        default: return Grade::major;
    }
}

std::optional<Warning> find_warning(std::string_view code) {
    for (std::size_t index = 0; index < codes.size(); ++index) {
        if (same_name(codes[index], code)) return static_cast<Warning>(index);
    }
    return std::nullopt;
}

void Diagnostics::report(const Diagnostic& diagnostic) {
    if (deferring_) {
        deferred_.push_back(diagnostic);
    } else if (handler_) {
        handler_(diagnostic);
    }
}

void Diagnostics::report_deferred() {
    deferring_ = false;
    auto first = held_.end();
    while (first != held_.begin() && std::exchange(first[-1].deferred, false)) --first;
    std::stable_sort(first, held_.end(), [](const Held& a, const Held& b) {
        return comes_before(a.diagnostic, b.diagnostic);
    });

    std::stable_sort(deferred_.begin(), deferred_.end(), comes_before);
    for (const Diagnostic& diagnostic : std::exchange(deferred_, {})) report(diagnostic);
}

bool Diagnostics::is_known(GradedWarning warning, int chip, int place) const {
    return seen_.contains({warning.code, warning.grade, chip, place}) ||
           std::any_of(held_.begin(), held_.end(), [&](const Held& held) {
               return held.is(warning.code, chip, place) && held.diagnostic.grade == warning.grade;
           });
}

void Diagnostics::withdraw(Warning warning, int chip, int place) {
    std::erase_if(held_, [&](const Held& held) { return held.is(warning, chip, place); });
}

void Diagnostics::report_held(std::optional<Warning> only) {
    for (Held& held : std::exchange(held_, {})) {
        const Diagnostic& diagnostic = held.diagnostic;
        if (only && diagnostic.warning != *only) {
            held_.push_back(std::move(held));
        } else if (is_new({diagnostic.warning, diagnostic.grade}, diagnostic.chip, held.place)) {
            report(diagnostic);
        }
    }
}

}  // namespace ledemu
