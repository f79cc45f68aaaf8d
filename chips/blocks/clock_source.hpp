#pragma once

#include "chips/blocks/reporter.hpp"
#include "emulator/clock.hpp"

namespace ledemu {

enum class ClockChoice { external, internal, automatic };

/// What the CLK_DET_EN and INT_CLK_EN bits select.
constexpr ClockChoice clock_choice(bool detection_enabled, bool internal_enabled) {
    if (internal_enabled) return ClockChoice::internal;
    return detection_enabled ? ClockChoice::automatic : ClockChoice::external;
}

/// Picks the engines' clock from the internal oscillator and the CLK pin. The pin may be given a
/// frequency, or be driven edge by edge.
class ClockSource {
public:
    void update(Time now, ClockChoice choice, const Stimulus& pin, double oscillator_error_percent);

    /// When a clock that is driven edge by edge counts as stopped.
    Time deadline() const { return edge_overdue_.deadline(); }

    /// It stands still if the external clock is selected and there is none.
    const Clock& clock() const { return clock_; }

    /// When the engines tick. Driven edge by edge, its only tick before `deadline` is the last
    /// edge.
    const Clock& ticks() const { return ticks_; }

    bool external_present() const { return external_ > Frequency(); }
    bool runs_on_external() const { return uses_external_ && clock_.runs(); }

    /// EXT_CLK_USED, of a chip that is out of standby.
    bool reports_external(bool detection_enabled) const {
        return runs_on_external() || (detection_enabled && detected_);
    }

    /// Warns of an external clock that is in use and outside the datasheet's rating.
    void review(const Reporter& reporter, Frequency slowest_recommended) const;

    /// What becomes of a frequency that the chip derives from its oscillator.
    Frequency from_oscillator(Frequency nominal) const {
        const double exact = static_cast<double>(nominal.count()) * oscillator_scale_;
        return Frequency((static_cast<std::int64_t>(2 * exact) + 1) / 2);
    }

private:
    void follow_edges(Time now, bool high);

    Clock clock_;
    Clock ticks_;
    Frequency external_;
    Time shortest_level_ = never;  ///< The external clock's high or low time.

    bool pin_high_ = false;
    Time last_edge_;
    std::optional<Time> last_rise_;
    Time edge_period_;
    Timer edge_overdue_;

    double oscillator_scale_ = 1;
    bool detected_ = false;
    bool uses_external_ = true;
};

}  // namespace ledemu
