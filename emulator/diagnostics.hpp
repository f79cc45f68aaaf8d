#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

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
    empty_program,
    engine_drift,
    fader_zero,
    flash_inhibited,
    illegal_mode_change,
    incomplete_capture,
    input_out_of_range,
    led_conflict,
    led_left_lit,
    limit_order,
    linux_refuses,
    no_auto_increment,
    no_clock,
    no_headroom,
    no_led_mapped,
    output_off,
    pin_conflict,
    program_truncated,
    read_only_register,
    read_order,
    read_outside_load,
    reserved_bit,
    runs_past_program,
    thermal_shutdown,
    time_rounded,
    trigger_lost,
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

enum class Grade {
    major,  ///< The light is, or on a real chip may be, other than its author meant.
    minor,  ///< A datasheet rule is broken that shipped drivers break without harm.
};

std::string_view name_of(Grade grade);

/// The grade that a warning has unless a case is graded otherwise.
Grade usual_grade(Warning warning);

/// A warning with its grade in one case. A plain `Warning` converts to it with its usual grade.
struct GradedWarning {
    GradedWarning(Warning warning) : GradedWarning(warning, usual_grade(warning)) {}
    GradedWarning(Warning warning, Grade its_grade) : code(warning), grade(its_grade) {}

    Warning code;
    Grade grade;
};

struct Diagnostic {
    Warning warning;
    Grade grade;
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
    /// A minor warning does not keep a major one from being given for the same place.
    bool is_new(GradedWarning warning, int chip, int place) {
        return seen_.insert({warning.code, warning.grade, chip, place}).second;
    }

    void report(const Diagnostic& diagnostic);

    /// For chips that run apart: the warnings between these two calls are given, or held, in the
    /// order of their times and chips.
    void defer() { deferring_ = true; }
    void report_deferred();

    /// Holds a warning back, because the host may yet put the setting right.
    void hold(Diagnostic diagnostic, int place) {
        held_.push_back({std::move(diagnostic), place, deferring_});
    }

    /// True if the warning is being held back or has been given.
    bool is_known(GradedWarning warning, int chip, int place) const;

    /// Drops a held warning, if there is one: the setting has been put right.
    void withdraw(Warning warning, int chip, int place);

    /// Gives the held warnings, or only those of one code. Each keeps the time when it arose.
    void report_held(std::optional<Warning> only = std::nullopt);

private:
    struct Held {
        Diagnostic diagnostic;
        int place;
        bool deferred;  ///< It is not yet in its place among the others.

        bool is(Warning warning, int chip, int other_place) const {
            return diagnostic.warning == warning && diagnostic.chip == chip && place == other_place;
        }
    };

    Handler handler_;
    bool deferring_ = false;
    std::vector<Diagnostic> deferred_;
    std::vector<Held> held_;
    std::set<std::tuple<Warning, Grade, int, int>> seen_;
};

}  // namespace ledemu
