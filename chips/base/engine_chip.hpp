#pragma once

#include "chips/base/register_chip.hpp"
#include "chips/blocks/clock_source.hpp"
#include "chips/blocks/engine_signals.hpp"
#include "chips/blocks/led_drivers.hpp"
#include "chips/blocks/program_warnings.hpp"
#include "chips/blocks/trigger_pin.hpp"

namespace ledemu {

/// A chip with program engines: its power states, its clock, the engines and their registers, the
/// TRIG and INT pins if its inputs include TRIG, and the output stage.
///
/// It settles in the order in which a signal flows: power and clock, `route_outputs`, the output
/// stage, power save, `drive_outputs`. Most instructions need none of that and take a short cut
/// from the engines to the output stage.
class EngineChip : public RegisterChip {
public:
    struct Traits {
        PowerStates::Limits power;
        Time bus_delay_after_enable_pin = microseconds(500);
        int led_count = 0;  ///< The first outputs of ChipInfo, which the output stage drives.
        bool outputs_switch = true;
        bool acknowledges_reset = false;
        Frequency slowest_recommended_clock;

        /// False if the datasheet is not at hand, so that its rules for the modes are unknown.
        bool has_mode_rules = true;
    };

    void run_until(Time end, Stepping stepping) final;
    Time next_change(Stepping stepping) const final;
    bool i2c_start(Byte address, bool reading) final;

    Lines pulled_lines() const final { return pulled_; }
    void set_lines(Lines others) final;

    void publish_all() final;
    void restart_meters() final { outputs_.restart_meters(); }
    std::optional<MeterReading> read_meter(int output) const final {
        return outputs_.read_meter(output);
    }
    void finish() override;
    Byte peek(Byte address) const override;

    const EngineBank* engines() const final { return &bank_; }
    Clock engine_clock() const final { return engines_run() ? clock_source_.clock() : Clock(); }
    bool feeds_engines() const override;
    bool follows_engines() const override;
    void leap(Time time, const EngineBankState& state) final;

protected:
    EngineChip(const Socket& socket, const Traits& traits);

    virtual ClockChoice selected_clock() const = 0;

    /// Tells the output stage what each output follows.
    virtual void route_outputs() = 0;

    /// Settles what depends on which outputs are lit, their peak currents above all.
    virtual void drive_outputs() = 0;

    /// Publishes what depends on how bright the outputs are.
    virtual void publish_supply() = 0;

    /// Whether the chip should be out of standby, given that the EN pin is high.
    virtual bool wants_power() const { return registers().is_set(EngineRegisters::chip_enable); }

    /// Whether the chip, all of whose outputs are dark, should be in power save.
    virtual bool wants_power_save() const = 0;

    /// Whether the registers allow power save at all.
    virtual bool may_save_power() const = 0;

    virtual bool pulls_int() const { return false; }

    /// Called before the chip settles after engines did more than change levels.
    virtual void note_events(const EngineEvents& /*events*/) {}

    /// Called before an engine's mode changes.
    virtual void note_mode(int /*engine*/, EngineMode /*mode*/) {}

    /// Whether the host may write that word of program memory now.
    virtual bool is_loadable(int word) const = 0;

    /// Warns that the host's write to that word is lost.
    virtual void explain_lost_write(int word) const;

    void settle() override;
    void publish() override;
    Time next_deadline() const override;
    void review() override;
    void reset() override;
    bool answers_i2c() const override;
    bool write_register(Byte address, Byte value) override;
    void note_read(Byte address) override;
    void note_input(InputId input, const Stimulus& before) override;

    void settle_power();
    void warn_of_missing_clock(std::string_view effect) const;

    /// Gives the engines the modes in the mode register. `last` is what the value 3 means.
    void apply_modes(EngineMode last);

    /// Whether the engines, left alone, would keep every output dark for that long.
    bool stays_dark_for(Time duration) const;

    /// Whether engines in the state of `future`, having just written those channels, light an LED.
    virtual bool would_light(ChannelMask written, const EngineBank& future) const {
        return outputs_.would_light(written, future.state().values);
    }

    /// The chip settles whenever an engine writes one of these, or at every instruction.
    void settle_on(ChannelMask channels) { watched_channels_ = channels; }
    void settle_on_every_instruction(bool wanted) { watches_instructions_ = wanted; }

    /// The channels that engines have written since each was last forgotten.
    ChannelMask engine_written() const { return engine_written_; }
    void forget_engine_writes(ChannelMask channels) { engine_written_ &= ~channels; }

    /// Which engine's PC, or which byte of program memory, is at that address.
    std::optional<int> engine_with_pc_at(Byte address) const;
    std::optional<int> memory_byte_at(Byte address) const;

    /// What LedDrivers needs to know, apart from the settings of the pump and PWM power save.
    LedDrivers::Conditions driver_conditions() const;

    bool has_engine_interrupt() const;
    bool another_chip_pulls_int() const { return pulled_by_others_.int_low; }
    bool enable_pin() const { return is_high(enable_pin_); }
    double vdd() const { return value_of(vdd_); }
    double temperature() const { return value_of(temperature_); }
    double forward_volts(int output) const { return value_of(first_led_ + output); }

    EngineBank& bank() { return bank_; }
    const EngineBank& bank() const { return bank_; }
    OutputStage& outputs() { return outputs_; }
    const OutputStage& outputs() const { return outputs_; }
    const PowerStates& power() const { return power_; }
    const ClockSource& clock_source() const { return clock_source_; }

private:
    struct Pins {
        InputId trigger_input;
        SignalId trig;
        SignalId interrupt;
    };

    bool engines_run() const;
    template <Stepping stepping>
    void run_ticks_before(Time end);
    bool follow_engines_quickly();
    void follow_engines();
    void settle_pins();

    void write_enable(Byte value);
    void write_pc(int engine, Byte address, Byte value);
    void write_memory(int byte, Byte value);

    void finish_in_standby() const;

    Traits traits_;
    InputId vdd_;
    InputId temperature_;
    InputId enable_pin_;
    InputId clock_pin_;
    InputId oscillator_error_;
    InputId first_led_;

    EngineBank bank_;
    OutputStage outputs_;
    EngineSignals engine_signals_;
    std::optional<Pins> pins_;
    PowerStates power_;
    ClockSource clock_source_;
    TriggerPin trigger_pin_;
    ProgramWarnings program_warnings_;
    Lines pulled_;
    Lines pulled_by_others_;

    Time bus_ready_;
    bool was_ever_active_ = false;
    ChannelMask engine_written_ = 0;
    ChannelMask watched_channels_ = 0;
    bool watches_instructions_ = false;

    // What keeps up with every instruction, because someone listens. The supply stands for all
    // the chip's signals from the engines' to `end_of_signals_`.
    bool engines_heard_ = false;
    bool supply_heard_ = false;
    SignalId end_of_signals_ = 0;
};

}  // namespace ledemu
