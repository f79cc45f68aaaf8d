#include "chips/lp55231/lp55231.hpp"

#include "chips/base/engine_chip.hpp"
#include "chips/blocks/busy_flag.hpp"
#include "chips/blocks/gpo_pin.hpp"
#include "chips/blocks/level_registers.hpp"
#include "chips/lp55231/registers.hpp"
#include "chips/lp55231/temperature_compensation.hpp"
#include "chips/nine_led/led_test.hpp"
#include "chips/nine_led/nine_led.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu {
namespace lp55231 {
namespace {

using instruction_sets::gpo_channel;
using nine_led::led_count;

constexpr OutputMask all_outputs = (1 << led_count) - 1;
constexpr Field power_save_enable = field("MISC", "POWERSAVE_EN");
constexpr Field pump_mode = field("MISC", "CP_MODE");

constexpr EngineChip::Traits traits{.led_count = led_count,
                                    .power_save_enable = power_save_enable,
                                    .standby_refuses_controls = true};

constexpr LedDrivers::Figures figures{.saturation_volts = 0.045,
                                      .standby_ma = 0.001,
                                      .standby_with_clock_ma = 0.0014,
                                      .normal_ma = 0.6,
                                      .power_save_ma = 0.01};

/// An output's PWM register is its engine value, except in ratiometric dimming. Then the register
/// file holds it, and it scales the value of an engine that drives the output.
class Model final : public EngineChip {
public:
    explicit Model(const Socket& socket)
        : EngineChip(socket, traits),
          busy_(socket, BusyFlag::Guards::controls),
          levels_(socket, nine_led::pwm.address, led_count),
          fader_warnings_(socket),
          drivers_(socket, figures),
          led_test_(reporter()),
          int_volts_(input_named("INT")) {
        if (has_bit(info().instructions->channels, gpo_channel)) gpo_.emplace(signals());
    }

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }

private:
    void settle() override {
        // Power and clock.
        settle_power(chip_enabled());
        const bool detects_clock = registers().is_set(clock_detection);
        settle_clock(clock_choice(detects_clock, registers().is_set(internal_clock)));
        busy_.update(now(), power(), !registers().is_set(nine_led::mask_busy));

        // From levels to duties.
        compensation_.update(now(), registers(), power().state(), temperature());
        const ChannelMask mapped = bank().mapped_channels();
        const ChannelMask driven = bank().driven_channels();
        for (int output = 0; output < led_count; ++output) {
            outputs().set_route(output, route_of(output, mapped, driven));
        }
        outputs().set_frequency(clock_source().from_oscillator(nine_led::pwm_frequency));
        settle_output_stage();

        // Power save. Leaving it starts a measurement of the temperature.
        settle_power_save(may_save_power() && !GpoPin::is_dimmed(gpo_level()) &&
                          look_ahead_allows_power_save());
        compensation_.update(now(), registers(), power().state(), temperature());

        // The charge pump and the current sources.
        for (int output = 0; output < led_count; ++output) {
            drivers_.set_led(output, {registers()[nine_led::current[output]] / 10.0,
                                      forward_volts(output), is_on_pump(output)});
        }
        LedDrivers::Conditions conditions = driver_conditions();
        conditions.pwm_power_save = registers().is_set(field("MISC", "PWM_PS_EN"));
        conditions.pump = pump_settings();
        drivers_.update(now(), conditions, outputs());

        // The LED test, and variable D.
        led_test_.update(now(), registers(), power().state());
        if (led_test_.busy()) {
            led_test_.sample(now(), registers(),
                             nine_led::LedTest::volts(registers(), outputs(), drivers_,
                                                      pulls_int() || another_chip_pulls_int(),
                                                      value_of(int_volts_)));
        }
        const bool from_adc = registers().is_set(variable_d_from_adc);
        set_variable_d(registers()[from_adc ? nine_led::led_test_result : variable], from_adc);

        // Status and pins.
        registers().set(nine_led::startup_busy, !power().active());
        registers().set(nine_led::engine_busy, busy_.is_set());
        registers().set(nine_led::external_clock_used,
                        power().active() && clock_source().reports_external(detects_clock));
        settle_pins(pulls_int());
        settle_on(hidden_by_faders() | (gpo_ ? 1 << gpo_channel : 0));
    }

    // A mapping overrides the on/off bit.
    OutputRoute route_of(int output, ChannelMask mapped, ChannelMask driven) const {
        OutputRoute route{.channel = output};
        if (has_bit(ratiometric_, output)) {
            const int level = registers()[nine_led::pwm[output]];
            route = has_bit(driven, output) ? OutputRoute{.channel = output, .ratio = level}
                                            : OutputRoute{.fixed_level = level};
        }
        if (const std::optional<int> fader = nine_led::fader_of(registers(), output)) {
            route.fader = registers()[master_fader[*fader]];
        }
        if (registers().is_set(logarithmic[output])) route.curve = &dimming::logarithmic_12_bit;
        const bool on = has_bit(mapped | ~switched_off(), output);
        route.factor = on ? TemperatureCompensation::factor(registers(), output) : 0;
        return route;
    }

    // TI gives no delay for the return to 1x without FORCE_1X. It is taken to be the shortest.
    ChargePump::Settings pump_settings() const {
        ChargePump::Settings settings = nine_led::pump_settings(registers(), pump_mode);
        if (!settings.force_1x && settings.timer != ChargePump::infinite_timer) settings.timer = 0;
        return settings;
    }

    bool is_on_pump(int output) const override { return output < 6; }

    bool pulls_int() const {
        return nine_led::int_pin.pulls_low(
            registers(), has_engine_interrupt() || busy_.interrupts() || led_test_.interrupts());
    }

    /// Outputs at level 0 behind a fader at 0. The chip settles when an engine gives one a level,
    /// so that the warning comes at that time.
    ChannelMask hidden_by_faders() const {
        ChannelMask hidden = 0;
        for (int output = 0; output < led_count; ++output) {
            if (outputs().route(output).fader == 0 && outputs().level(output) == 0) {
                hidden |= 1 << output;
            }
        }
        return hidden;
    }

    OutputMask output_bits(Byte first_register) const {
        return stored(first_register) << 8 | stored(first_register + 1);
    }
    OutputMask switched_off() const { return ~output_bits(switched_on) & all_outputs; }

    int gpo_level() const {
        const bool driven = power().active() && has_bit(bank().driven_channels(), gpo_channel);
        return driven ? bank().value(gpo_channel) : gpo_bit_level();
    }
    int gpo_bit_level() const { return registers().is_set(nine_led::gpo) ? full_level : 0; }

    Time blocks_deadline() const override {
        return std::min({busy_.deadline(), compensation_.deadline(), drivers_.deadline(),
                         led_test_.deadline()});
    }

    void publish_supply() override { drivers_.publish(signals(), outputs()); }
    void publish_blocks() override {
        if (!gpo_) return;
        gpo_->publish(signals(), gpo_level(), dimming::linear_12_bit,
                      clock_source().from_oscillator(nine_led::pwm_frequency));
    }

    void after_engine_events(const EngineEvents& events) override {
        for_each_bit(events.ended_with_reset,
                     [&](int engine) { registers().set(master_fader[engine], 0); });
        for_each_bit(events.zeroed & ratiometric_,
                     [&](int output) { registers().set(nine_led::pwm[output], 0); });
        if (has_bit(events.zeroed, gpo_channel)) registers().set(nine_led::gpo, 0);
    }

    // An output that is switched off may light as soon as an engine maps it, and a ratiometric one
    // as soon as an engine releases it.
    bool blocks_would_light(ChannelMask written, const EngineBank& future) const override {
        bool lights = has_bit(written, gpo_channel) && GpoPin::is_dimmed(future.value(gpo_channel));
        for_each_bit(switched_off() | ratiometric_, [&](int output) {
            lights |= OutputStage::lights(
                route_of(output, future.mapped_channels(), future.driven_channels()),
                future.state().values);
        });
        return lights;
    }

    bool blocks_may_interrupt() const override {
        return registers().is_set(nine_led::led_test_interrupt);
    }

    bool blocks_follow_engines() const override {
        const bool measures_on_waking =
            registers().is_set(power_save_enable) && registers().is_set(sensor_enable);
        return drivers_.memoryless() && !led_test_.busy() && !compensation_.stale() &&
               !measures_on_waking;
    }

    OutputMask independent_outputs() const override {
        return led_test_.busy() ? 0 : drivers_.independent_outputs();
    }

    // The host's side.

    void reset_blocks() override {
        busy_.reset();
        fader_warnings_.reset();
        compensation_ = {};
        led_test_ = nine_led::LedTest(reporter());
        ratiometric_ = 0;
        follow_overlaid_registers();
    }

    Increment increment_from(Byte address, bool /*reading*/) const override {
        if (levels_.output_at(address)) return Increment::stays;
        return registers().is_set(field("MISC", "EN_AUTO_INCR")) ? Increment::advances
                                                                 : Increment::switched_off;
    }

    std::optional<Byte> peek_blocks(Byte address) const override {
        if (const std::optional<int> output = levels_.output_at(address)) {
            return has_bit(ratiometric_, *output) ? stored(address) : bank().value(*output);
        }
        for (int index = 0; index < max_engines; ++index) {
            const Engine& engine = bank().engine(index);
            if (address == variable_a[index].address) return engine.variables[0];
            if (address == first_mapping + 2 * index) return (engine.mapping >> 8) & 1;
            if (address == first_mapping + 2 * index + 1) return engine.mapping & 0xFF;
        }
        return std::nullopt;
    }

    bool intercept_write(Byte address, Byte value) override {
        busy_.check_write(address);
        const std::optional<int> output = levels_.output_at(address);
        if (!output) return false;
        if (refuse_in_standby(address, value)) return true;
        if (has_bit(ratiometric_, *output)) return false;
        levels_.write(bank(), *output, address, value);
        return true;
    }

    void after_write(Byte address, Byte before) override {
        busy_.note_write(now(), registers(), address, before);
        fader_warnings_.note_write(registers(), address);
        compensation_.note_write(now(), registers(), address);
        led_test_.note_write(registers(), address, before);
        follow_overlaid_registers();
    }

    void after_read(Byte address) override {
        busy_.note_read(address);
        led_test_.note_read(registers(), address);
    }

    // A level moves between the engines and the register file as its output turns ratiometric.
    void follow_overlaid_registers() {
        const OutputMask wanted = output_bits(ratiometric);
        for_each_bit(wanted & ~ratiometric_, [&](int output) {
            registers().set(nine_led::pwm[output], bank().value(output));
            bank().set_value(output, 0);
        });
        for_each_bit(ratiometric_ & ~wanted, [&](int output) {
            bank().set_value(output, registers()[nine_led::pwm[output]]);
        });
        ratiometric_ = wanted;
        bank().set_overlaid_channels(wanted | 1 << gpo_channel);
        if (!has_bit(bank().driven_channels(), gpo_channel)) {
            bank().set_value(gpo_channel, gpo_bit_level());
        }
    }

    // Warnings.

    void review_blocks() const override {
        if (!power().active()) return;
        drivers_.review(outputs(), "MISC.CP_MODE");
        for (int output = 0; output < led_count; ++output) {
            fader_warnings_.review(registers(), output, outputs().level(output));
        }
    }

    void finish_blocks() const override {
        levels_.finish(bank(), outputs());
        for_each_bit(switched_off() & ~outputs().ever_lit(), [&](int output) {
            if (outputs().level(output) == 0 || outputs().route(output).factor != 0) return;
            reporter().warn(Warning::output_off, output,
                            "{0} has a level and never lit: it is switched off; set {0}_ON",
                            outputs().name(output));
        });
    }

    BusyFlag busy_;
    LevelRegisters levels_;
    nine_led::FaderWarnings fader_warnings_;
    TemperatureCompensation compensation_;
    LedDrivers drivers_;
    nine_led::LedTest led_test_;
    InputId int_volts_;
    std::optional<GpoPin> gpo_;
    OutputMask ratiometric_ = 0;
};

ChipInfo describe(std::string name, std::string summary, RegisterMap registers,
                  const InstructionSet& instructions) {
    return nine_led::complete({.name = std::move(name),
                               .summary = std::move(summary),
                               .registers = std::move(registers),
                               .address_pins = {"ASEL0", "ASEL1"},
                               .instructions = &instructions,
                               .make = RegisterChip::make<Model>},
                              internal_clock, pump_mode);
}

}  // namespace
}  // namespace lp55231

const ChipInfo& lp55231_info() {
    static const ChipInfo info = lp55231::describe(
        "lp55231", "nine LEDs, three engines, charge pump, temperature compensation",
        {nine_led::table, lp55231::table, lp55231::without_gpo}, instruction_sets::lp55231);
    return info;
}

const ChipInfo& lp5523_info() {
    static const ChipInfo info =
        lp55231::describe("lp5523", "the LP55231 with a GPO pin", {nine_led::table, lp55231::table},
                          instruction_sets::lp5523);
    return info;
}

}  // namespace ledemu
