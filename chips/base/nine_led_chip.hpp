#pragma once

#include "chips/base/mapping_chip.hpp"
#include "chips/blocks/converter.hpp"

namespace ledemu {

/// What the LP55231 and the LP8501 share: nine current sources with 312 Hz PWM, the charge pump,
/// the LED test, the status register and INT as an output.
class NineLedChip : public MappingChip {
public:
    static constexpr int led_count = 9;

    /// The fields of the register at 0x36, which the two chips name and arrange differently.
    struct Configuration {
        Field auto_increment;
        Field power_save;
        Field pump_mode;
        Field pwm_power_save;
        Field internal_clock;
        std::string_view pump_mode_name;
    };

    struct Traits {
        MappingChip::Traits chip;
        LedDrivers::Figures figures;
        Configuration configuration;
        bool gain_timer_needs_force_1x = false;
    };

    /// Fills in what the two descriptions share.
    static ChipInfo complete(ChipInfo info, const Configuration& configuration);

    bool follows_engines() const override;

protected:
    NineLedChip(const Socket& socket, const Traits& traits);

    virtual bool reports_external_clock() const = 0;

    /// Whether any output is assigned to that fader, counted from 0.
    virtual bool has_outputs(int fader) const = 0;

    /// Says what supplies an output's LED.
    virtual void wire(int output, LedDrivers::Led& led) const {
        led.on_pump = led.monitored = is_on_pump(output);
    }

    /// The voltage that LED_TEST_CTRL selects, or nothing for a reserved value.
    virtual std::optional<double> test_volts(int source) const;

    void drive_outputs() override;
    void publish_supply() final { drivers_.publish(signals(), outputs()); }
    bool wants_power_save() const override;
    bool may_save_power() const final;
    bool pulls_int() const final;
    bool busy_interrupts_unmasked() const final;

    Time next_deadline() const override;
    void review() override;
    void reset() override;
    bool write_register(Byte address, Byte value) override;
    void note_read(Byte address) override;
    bool increments_from(Byte address, bool reading) const final;
    bool auto_increment_is_off() const final;

    /// Holds a warning if `output` has a level that is hidden by a fader that was never written.
    void check_fader(int output, int level, Byte fader_register) const;

    const LedDrivers& drivers() const { return drivers_; }
    Frequency pwm_frequency() const { return clock_source().from_oscillator(hertz(312)); }

private:
    ChargePump::Settings pump_settings() const;
    void settle_led_test();

    const Traits* traits_;
    InputId int_volts_;
    LedDrivers drivers_;
    Converter led_test_{microseconds(2700)};
    bool led_test_requested_ = false;  ///< It waits for start-up to end.
    bool led_test_interrupt_ = false;
    Byte faders_written_ = 0;
};

}  // namespace ledemu
