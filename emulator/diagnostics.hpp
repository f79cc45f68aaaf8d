#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>

#include "emulator/time.hpp"

namespace ledemu {

/// In the order of `warning_codes()`.
enum class Warning {
    boost_off,
    branch_out_of_program,
    charge_pump_off,
    charge_pump_overload,
    current_limit,
    deadlock,
    eeprom_misuse,
    engine_drift,
    fader_zero,
    flash_inhibited,
    illegal_mode_change,
    input_out_of_range,
    led_conflict,
    led_left_lit,
    limit_order,
    no_auto_increment,
    no_clock,
    no_headroom,
    no_led_mapped,
    output_off,
    pin_conflict,
    program_truncated,
    read_only_register,
    read_order,
    reserved_bit,
    thermal_shutdown,
    time_rounded,
    truncated_capture,
    undefined_instruction,
    unreachable_code,
    waits_for_trigger,
    write_ignored,
    write_outside_load,
    write_too_soon,
};

/// The codes as users see them, such as `no-clock`.
std::span<const std::string_view> warning_codes();
std::string_view code_of(Warning warning);
std::optional<Warning> find_warning(std::string_view code);

struct Diagnostic {
    Warning warning;
    Time time;
    int chip = 0;                ///< Its index on the board.
    std::string message;         ///< The cause, then the cure.
    std::optional<int> address;  ///< The word of program memory at fault, if one is.
};

/// Passes each warning on once per chip and place.
class Diagnostics {
public:
    using Handler = std::function<void(const Diagnostic&)>;

    void on_warning(Handler handler) { handler_ = std::move(handler); }

    /// True the first time. `place` is whatever tells this warning's occurrences apart.
    bool is_new(Warning warning, int chip, int place) {
        return seen_.insert({warning, chip, place}).second;
    }

    void report(const Diagnostic& diagnostic) const {
        if (handler_) handler_(diagnostic);
    }

private:
    Handler handler_;
    std::set<std::tuple<Warning, int, int>> seen_;
};

}  // namespace ledemu
