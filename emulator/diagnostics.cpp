#include "emulator/diagnostics.hpp"

#include <array>

#include "emulator/names.hpp"

namespace ledemu {
namespace {

constexpr auto codes = std::to_array<std::string_view>({
    "boost-off",           "branch-out-of-program",
    "charge-pump-off",     "charge-pump-overload",
    "current-limit",       "deadlock",
    "eeprom-misuse",       "engine-drift",
    "fader-zero",          "flash-inhibited",
    "illegal-mode-change", "input-out-of-range",
    "led-conflict",        "led-left-lit",
    "limit-order",         "linux-refuses",
    "no-auto-increment",   "no-clock",
    "no-headroom",         "no-led-mapped",
    "output-off",          "pin-conflict",
    "program-truncated",   "read-only-register",
    "read-order",          "read-outside-load",
    "reserved-bit",        "thermal-shutdown",
    "time-rounded",        "trigger-lost",
    "truncated-capture",   "undefined-instruction",
    "unreachable-code",    "waits-for-trigger",
    "write-ignored",       "write-outside-load",
    "write-too-soon",
});
static_assert(codes.size() == static_cast<std::size_t>(Warning::write_too_soon) + 1);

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

}  // namespace ledemu
