#pragma once

#include "chips/blocks/power_states.hpp"
#include "chips/lp5520/current_sink.hpp"

namespace ledemu::lp5520 {

/// The boost converter's mode and voltage, and the chip's supply current. Publishes
/// `supply.current_ma`, `supply.vout_v`, `boost.mode` and `boost.skipping`.
class Boost {
public:
    struct Conditions {
        PowerState state = PowerState::reset;
        double vdd = 0;
        bool io_supplied = true;
        bool stand_alone = false;
        bool writes_eeprom = false;
    };

    explicit Boost(const Socket& socket);

    /// Chooses the mode. The outputs must be off while it is `starting`.
    void update(Time now, const RegisterFile& registers, const Conditions& conditions);
    Time deadline() const { return soft_start_.deadline(); }
    bool starting() const { return mode_ == Mode::startup; }

    /// Sets VOUT and works out the load. Call it after `update`, once the sinks are set.
    void regulate(const RegisterFile& registers, const ByColour<CurrentSink>& sinks);
    double vout() const { return vout_; }

    void publish(SignalHub& signals) const;

    /// Warns of LEDs that do not get their current, and of more load than the switch can carry.
    void review(const ByColour<CurrentSink>& sinks) const;

private:
    enum class Mode { off, startup, fixed, adaptive, eeprom };

    bool regulates() const { return mode_ == Mode::fixed || mode_ == Mode::adaptive; }
    void review_string(int colour, const CurrentSink& sink) const;
    double input_milliamps() const;
    double idle_milliamps() const;

    Reporter reporter_;
    SignalId first_signal_;
    Conditions conditions_;
    Mode mode_ = Mode::off;
    Timer soft_start_;
    double vout_ = 0;
    double load_milliamps_ = 0;
    bool steps_up_ = false;  ///< False if the battery alone gives more than the set voltage.
    bool skipping_ = false;
};

}  // namespace ledemu::lp5520
