#include "chips/lp55231/lp55231.hpp"

#include "chips/base/nine_led_chip.hpp"
#include "chips/base/nine_led_registers.hpp"
#include "chips/blocks/gpo_pin.hpp"
#include "chips/lp55231/registers.hpp"
#include "chips/lp55231/temperature_compensation.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu {
namespace lp55231 {
namespace {

using instruction_sets::gpo_channel;

constexpr OutputMask all_outputs = (1 << NineLedChip::led_count) - 1;

constexpr NineLedChip::Traits traits{
    .chip = {.chip = {.led_count = NineLedChip::led_count},
             .first_level_register = nine_led::pwm.address,
             .busy_guards_controls = true,
             .standby_refuses_controls = true},
    .figures = {.saturation_volts = 0.045,
                .standby_ma = 0.001,
                .standby_with_clock_ma = 0.0014,
                .normal_ma = 0.6,
                .power_save_ma = 0.01},
    .configuration = {.auto_increment = field("MISC", "EN_AUTO_INCR"),
                      .power_save = field("MISC", "POWERSAVE_EN"),
                      .pump_mode = field("MISC", "CP_MODE"),
                      .pwm_power_save = field("MISC", "PWM_PS_EN"),
                      .internal_clock = internal_clock,
                      .pump_mode_name = "MISC.CP_MODE"},
    .gain_timer_needs_force_1x = true,
};

/// An output's PWM register is its engine value, except in ratiometric dimming. Then the register
/// file holds it, and it scales the value of an engine that drives the output.
class Model final : public NineLedChip {
public:
    explicit Model(const Socket& socket) : NineLedChip(socket, traits) {
        if (has_bit(info().instructions->channels, gpo_channel)) gpo_.emplace(signals());
    }

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }

    bool feeds_engines() const override {
        return NineLedChip::feeds_engines() || registers().is_set(variable_d_from_adc);
    }

    // Leaving power save starts a measurement of the temperature.
    bool follows_engines() const override {
        return NineLedChip::follows_engines() && !compensation_.stale() &&
               !(may_save_power() && registers().is_set(sensor_enable));
    }

    Byte peek(Byte address) const override {
        if (const auto output = output_with_level_at(address);
            output && has_bit(ratiometric_, *output)) {
            return registers()[nine_led::pwm[*output]];
        }
        for (int index = 0; index < max_engines; ++index) {
            const Engine& engine = bank().engine(index);
            if (address == variable_a[index].address) return engine.variables[0];
            if (address == first_mapping + 2 * index) return (engine.mapping >> 8) & 1;
            if (address == first_mapping + 2 * index + 1) return engine.mapping & 0xFF;
        }
        return NineLedChip::peek(address);
    }

    void publish() override {
        NineLedChip::publish();
        if (gpo_) gpo_->publish(signals(), gpo_level(), dimming::linear_12_bit, pwm_frequency());
    }

    void finish() override {
        NineLedChip::finish();
        for_each_bit(switched_off_ & ~outputs().ever_lit(), [&](int output) {
            if (outputs().level(output) == 0 || outputs().route(output).factor != 0) return;
            reporter().warn(Warning::output_off, output,
                            "{0} has a level and never lit: it is switched off; set {0}_ON",
                            outputs().name(output));
        });
    }

private:
    void reset() override {
        NineLedChip::reset();
        compensation_ = {};
        ratiometric_ = 0;
        follow_overlaid_registers();
    }

    bool write_register(Byte address, Byte value) override {
        const bool acknowledged = NineLedChip::write_register(address, value);
        compensation_.note_write(now(), registers(), address);
        follow_overlaid_registers();
        return acknowledged;
    }

    void write_level(int output, Byte value) override {
        if (!has_bit(ratiometric_, output)) {
            NineLedChip::write_level(output, value);
            return;
        }
        registers().set(nine_led::pwm[output], value);
    }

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

    void note_events(const EngineEvents& events) override {
        for_each_bit(events.ended_with_reset,
                     [&](int engine) { registers().set(master_fader[engine], 0); });
        for_each_bit(events.zeroed & ratiometric_,
                     [&](int output) { registers().set(nine_led::pwm[output], 0); });
        if (has_bit(events.zeroed, gpo_channel)) registers().set(nine_led::gpo, 0);
    }

    ClockChoice selected_clock() const override {
        return clock_choice(registers().is_set(clock_detection),
                            registers().is_set(internal_clock));
    }

    bool reports_external_clock() const override {
        return power().active() &&
               clock_source().reports_external(registers().is_set(clock_detection));
    }

    bool is_on_pump(int output) const override { return output < 6; }

    bool has_outputs(int fader) const override {
        for (int output = 0; output < led_count; ++output) {
            if (registers()[fader_select[output]] == fader + 1) return true;
        }
        return false;
    }

    void route_outputs() override {
        compensation_.update(now(), registers(), power().state(), temperature());
        const ChannelMask mapped = bank().mapped_channels();
        const ChannelMask driven = bank().driven_channels();
        switched_off_ = ~output_bits(switched_on) & all_outputs;
        for (int output = 0; output < led_count; ++output) {
            outputs().set_route(output, route_of(output, mapped, driven));
        }
    }

    // A mapping overrides the on/off bit.
    OutputRoute route_of(int output, ChannelMask mapped, ChannelMask driven) const {
        OutputRoute route{.channel = output};
        if (has_bit(ratiometric_, output)) {
            const int level = registers()[nine_led::pwm[output]];
            route = has_bit(driven, output) ? OutputRoute{.channel = output, .ratio = level}
                                            : OutputRoute{.fixed_level = level};
        }
        if (const int fader = registers()[fader_select[output]]; fader != 0) {
            route.fader = registers()[master_fader[fader - 1]];
        }
        if (registers().is_set(logarithmic[output])) route.curve = &dimming::logarithmic_12_bit;
        const bool on = has_bit(mapped, output) || !has_bit(switched_off_, output);
        route.factor = on ? TemperatureCompensation::factor(registers(), output) : 0;
        return route;
    }

    // An output that is switched off may light as soon as an engine maps it, and a ratiometric one
    // as soon as an engine releases it.
    bool would_light(ChannelMask written, const EngineBank& future) const override {
        bool lights = NineLedChip::would_light(written, future);
        for_each_bit(switched_off_ | ratiometric_, [&](int output) {
            lights |= OutputStage::lights(
                route_of(output, future.mapped_channels(), future.driven_channels()),
                future.state().values);
        });
        return lights ||
               (has_bit(written, gpo_channel) && GpoPin::is_dimmed(future.value(gpo_channel)));
    }

    bool wants_power_save() const override {
        return !GpoPin::is_dimmed(gpo_level()) && NineLedChip::wants_power_save();
    }

    // The sensor is asked again because leaving power save starts a measurement.
    void drive_outputs() override {
        NineLedChip::drive_outputs();
        compensation_.update(now(), registers(), power().state(), temperature());
        bank().set_variable_d(
            registers()[registers().is_set(variable_d_from_adc) ? nine_led::led_test_result
                                                                : variable]);
        settle_on(hidden_by_zero() | (gpo_ ? 1 << gpo_channel : 0));
    }

    /// Dark outputs that stay dark whatever level an engine gives them. They are watched until an
    /// engine gives them one, so that `review` can explain it.
    ChannelMask hidden_by_zero() const {
        ChannelMask hidden = 0;
        for (int output = 0; output < led_count; ++output) {
            if (outputs().route(output).fader == 0 && outputs().level(output) == 0) {
                hidden |= 1 << output;
            }
        }
        return hidden;
    }

    void review() override {
        NineLedChip::review();
        for (int output = 0; output < led_count; ++output) {
            if (outputs().route(output).fader != 0) continue;
            check_fader(output, outputs().level(output),
                        master_fader[registers()[fader_select[output]] - 1].address);
        }
    }

    Time next_deadline() const override {
        return std::min(NineLedChip::next_deadline(), compensation_.deadline());
    }

    OutputMask output_bits(Byte first_register) const {
        return RegisterChip::peek(first_register) << 8 | RegisterChip::peek(first_register + 1);
    }

    int gpo_level() const {
        if (power().active() && has_bit(bank().driven_channels(), gpo_channel)) {
            return bank().value(gpo_channel);
        }
        return gpo_bit_level();
    }

    int gpo_bit_level() const { return registers().is_set(nine_led::gpo) ? full_level : 0; }

    TemperatureCompensation compensation_;
    std::optional<GpoPin> gpo_;
    OutputMask switched_off_ = 0;
    OutputMask ratiometric_ = 0;
};

ChipInfo describe(std::string name, std::string summary, RegisterMap registers,
                  const InstructionSet& instructions) {
    return NineLedChip::complete({.name = std::move(name),
                                  .summary = std::move(summary),
                                  .registers = std::move(registers),
                                  .address_pins = {"ASEL0", "ASEL1"},
                                  .instructions = &instructions,
                                  .make = RegisterChip::make<Model>},
                                 traits.configuration);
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
