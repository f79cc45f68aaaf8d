#pragma once

#include <array>

#include "emulator/registers.hpp"
#include "emulator/signal_hub.hpp"

namespace ledemu {

/// The three group faders of the LP8501 and LM8502, published as `faderN.level`. Each moves to the
/// level in its register, and a fade takes its set time however far it goes.
class GroupFaders {
public:
    static constexpr int count = 3;

    /// Each is the field of group 1, and the other groups' follow it.
    struct Registers {
        Field level;
        Field fade_in;
        Field fade_out;
    };

    enum class Goal {
        off,        ///< Dark at once.
        fade_out,   ///< Dark, in the fade-out time.
        registers,  ///< The levels that the host has set.
    };

    /// A chip that is active though not enabled is fading to off.
    static constexpr Goal goal(bool active, bool enabled) {
        if (!active) return Goal::off;
        return enabled ? Goal::registers : Goal::fade_out;
    }

    GroupFaders(SignalHub& signals, const Registers& registers);

    /// What each group's register is multiplied by before the fade.
    using Factors = std::array<Duty, count>;

    void update(Time board_time, const RegisterFile& registers, Goal goal,
                const Factors& factors = {full_duty, full_duty, full_duty});

    /// The clock that times the fades from now on. Without a call they take their nominal time.
    void set_clock(Time now, Frequency frequency);

    /// When a level next changes.
    Time deadline() const;
    void publish(SignalHub& signals) const;

    int level(int group) const { return faders_[group].level; }
    bool fading() const;

    /// Whether a group would still be lit now if they were all asked to fade out.
    bool lit_while_fading_out(Time now, const RegisterFile& registers) const;
    bool dark() const { return level(0) == 0 && level(1) == 0 && level(2) == 0; }

private:
    /// Its times are those of `fade_time`.
    struct Fader {
        int level = 0;
        int from = 0;
        int to = 0;
        Time start;
        Time duration;

        void advance(Time now);
        Time next_step() const;
    };

    /// The time as the fades count it: a second is 32768 cycles of their clock.
    Time fade_time(Time now) const;

    Registers registers_;
    Frequency frequency_ = nominal_frequency;
    Time clock_changed_;   ///< When the frequency was set,
    Time fade_time_then_;  ///< and the fade time at that moment.
    SignalId first_signal_;
    std::array<Fader, count> faders_;
};

}  // namespace ledemu
