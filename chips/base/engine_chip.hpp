#pragma once

#include "chips/base/register_chip.hpp"
#include "chips/blocks/clock_source.hpp"
#include "chips/blocks/engine_signals.hpp"
#include "chips/blocks/led_drivers.hpp"
#include "chips/blocks/program_warnings.hpp"
#include "chips/blocks/trigger_pin.hpp"

namespace ledemu {

/// A chip with program engines. It has what they all share: the power states, the clock, the
/// engines with their registers, the output stage, and TRIG and INT if its inputs include TRIG.
///
/// A model adds its own blocks as members, and writes one `settle` that takes these and its own in
/// the order in which a signal flows. The hooks below are about its own blocks alone.
///
/// Most instructions only move levels, and go from the engines to the output stage without
/// `settle`. Event stepping has two more shortcuts: it takes a stretch of ramp steps at once, and
/// switches an LED without `settle` if nothing else depends on that LED.
class EngineChip : public RegisterChip, private EngineSystem {
public:
    /// What the EN pin does to the registers while it is low.
    enum class WhileDisabled { registers_stay, chip_enable_clears, registers_reset };

    struct Traits {
        int led_count = 0;  ///< The first outputs of ChipInfo, which the output stage drives.
        bool outputs_switch = true;
        PowerStates::Limits power;
        Field power_save_enable;
        WhileDisabled while_disabled = WhileDisabled::registers_stay;
        Time bus_delay_after_enable_pin = microseconds(500);
        bool acknowledges_reset = false;
        bool any_value_resets = false;
        bool standby_refuses_controls = false;  ///< Writes to EXEC and the PCs.
        Frequency slowest_recommended_clock;

        /// False if the datasheet is not at hand, so that its rules for the modes are unknown.
        bool has_mode_rules = true;
    };

    void run_until(Time end, Stepping stepping) final;
    Time next_change(Stepping stepping) const final;
    Time next_contact() const final;
    bool i2c_start(Byte address, bool reading) final;
    Lines pulled_lines() const final { return pulled_; }
    void set_lines(Lines others) final;
    void publish_all() final;
    void finish() final;
    Byte peek(Byte address) const final;
    EngineSystem* engine_system() final { return this; }

protected:
    static constexpr Time power_save_look_ahead = milliseconds(50);

    EngineChip(const Socket& socket, const Traits& traits);

    // Hooks for the model's blocks.
    virtual Time blocks_deadline() const = 0;
    virtual void reset_blocks() = 0;
    virtual void publish_blocks() = 0;

    /// Publishes what depends on how bright the outputs are. It is also called without `settle`.
    virtual void publish_supply() = 0;

    /// The warnings of `RegisterChip::review` and of `Chip::finish`.
    virtual void review_blocks() const = 0;
    virtual void finish_blocks() const = 0;

    /// The value of a register that a block keeps.
    virtual std::optional<Byte> peek_blocks(Byte /*address*/) const { return std::nullopt; }

    /// Sees each write first. Returns true if a block has taken it, and nothing more is to be done.
    virtual bool intercept_write(Byte address, Byte value) = 0;
    virtual void after_write(Byte /*address*/, Byte /*before*/) {}
    virtual void after_read(Byte /*address*/) {}

    /// Called before the chip settles, when engines have done more than move levels.
    virtual void after_engine_events(const EngineEvents& /*events*/) {}

    /// For the look-ahead: whether engines in the state of `future`, having just written those
    /// channels, light something other than by the output stage's present routes.
    virtual bool blocks_would_light(ChannelMask /*written*/, const EngineBank& /*future*/) const {
        return false;
    }

    /// Opts into running apart from other chips: false while nothing that the engines do, such as
    /// ending power save, can make a block interrupt.
    virtual bool blocks_may_interrupt() const { return true; }

    /// Opts into skipping periods: true while no block remembers what the engines did earlier.
    virtual bool blocks_follow_engines() const { return false; }

    /// Opts into switching LEDs without `settle`: the outputs that no block reacts to as they go on
    /// and off, apart from `publish_supply`. The answer holds until the chip next settles.
    virtual OutputMask independent_outputs() const { return 0; }

    // The shared steps of `settle`, in their order.
    void settle_power(bool enabled);
    void settle_clock(ClockChoice choice);
    void settle_output_stage() { outputs_.evaluate(bank_.state().values, power_.active()); }
    void settle_power_save(bool saving) { power_.set_saving(saving); }
    void settle_pins(bool pulls_int);

    /// Gives the engines their requested modes. Chips with a shared memory do so at the write.
    void apply_modes();
    void set_variable_d(int value, bool comes_from_adc);

    /// The chip settles whenever an engine writes one of these, or at every instruction.
    void settle_on(ChannelMask channels) { watched_channels_ = channels; }
    void settle_on_every_instruction(bool wanted) { watches_instructions_ = wanted; }

    /// True if power save is enabled, the chip is active, and every LED is dark.
    bool may_save_power() const;

    /// True in power save, and else if the engines would light nothing for 50 ms.
    bool look_ahead_allows_power_save() const;

    /// What LedDrivers needs to know, apart from the settings of the pump and PWM power save.
    LedDrivers::Conditions driver_conditions() const;

    /// For a register that takes no write in standby. Returns true, and warns, if this one is lost.
    bool refuse_in_standby(Byte address, Byte value) const;
    void warn_of_missing_clock(std::string_view effect) const;

    /// Which byte of program memory is at that address.
    std::optional<int> memory_byte_at(Byte address) const;

    /// The mode in the mode register, which the engine may not have taken yet.
    EngineMode requested_mode(int engine) const;

    bool has_engine_interrupt() const;
    bool another_chip_pulls_int() const { return pulled_by_others_.int_low; }
    bool chip_enabled() const { return registers().is_set(EngineRegisters::chip_enable); }
    double vdd() const { return value_of(vdd_); }
    double temperature() const { return value_of(temperature_); }
    double forward_volts(int output) const { return value_of(first_led_ + output); }

    EngineBank& bank() { return bank_; }
    const EngineBank& bank() const final { return bank_; }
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

    // Running: engine_chip.cpp.
    Clock clock() const final { return engines_run() ? clock_source_.clock() : Clock(); }
    bool feeds_engines() const final;
    bool follows_engines() const final;
    void leap(Time time, const EngineBankState& state) final;
    void restart_meters() final { outputs_.restart_meters(); }
    std::optional<MeterReading> read_meter(int output) const final {
        return outputs_.read_meter(output);
    }
    void publish() final;
    Time next_deadline() const final;
    void review() final;

    bool enable_pin() const { return is_high(enable_pin_); }
    bool engines_run() const;
    bool is_set_to_run(int engine) const;
    template <Stepping stepping>
    void run_ticks_before(Time end);
    Ticks run_stretch(const Clock& clock, Ticks first, Ticks most);
    bool pass_levels_to_outputs(Stepping stepping);
    bool switches_without_settling(OutputMask lit_before);
    void settle_after_engines();
    void finish_in_standby() const;

    // The host's side: engine_chip_registers.cpp.
    void reset() final;
    bool answers_i2c() const final;
    bool write_register(Byte address, Byte value) final;
    void note_read(Byte address) final;
    void note_input(InputId input, const Stimulus& before) final;

    bool write_reset(Byte address, Byte value);
    void write_enable(Byte value);
    void write_pc(int engine, Byte address, Byte value);
    void write_memory(int byte, Byte value);
    void apply_start_addresses();
    void explain_lost_write(int word) const;
    std::optional<int> engine_asked_to_load() const;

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
    bool adc_feeds_engines_ = false;
    ChannelMask watched_channels_ = 0;
    bool watches_instructions_ = false;
    std::optional<OutputMask> independent_;  ///< Asked for at the first switch after settling.

    // Whether someone listens to signals that must then be published after every instruction. The
    // supply stands for all the chip's signals after the engines', up to `end_of_signals_`.
    bool engines_heard_ = false;
    bool supply_heard_ = false;
    SignalId end_of_signals_ = 0;
};

}  // namespace ledemu
