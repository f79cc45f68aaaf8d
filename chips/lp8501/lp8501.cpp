#include "chips/lp8501/lp8501.hpp"

#include "chips/base/engine_chip.hpp"
#include "chips/blocks/busy_flag.hpp"
#include "chips/blocks/gpo_pin.hpp"
#include "chips/blocks/group_faders.hpp"
#include "chips/blocks/level_registers.hpp"
#include "chips/nine_led/led_test.hpp"
#include "chips/nine_led/nine_led.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu {
namespace lp8501 {
namespace {

using instruction_sets::gpo_channel;
using nine_led::led_count;

// clang-format off
constexpr auto table = std::to_array<RegisterRow>({
    {0x02, "GROUP#_FADING", 0x00, {{{"FADE_IN", bits(7, 4)}, {"FADE_OUT", bits(3, 0)}}}, 3},
    {0x05, "POWER_CONFIG", 0x00, {{{"CHP_CON_1_6", bit(1)}, {"CHP_CON_7_9", bit(0)}}}},
    {0x06, "D#_CONTROL", 0x00, {{{"GROUP_SELECT", bits(7, 6)}, {"LOG_EN", bit(5)}}}, 9},
    {0x15, "GPO_CONTROL", 0x00, {{{"GROUP_SELECT", bits(7, 6)}, {"LOG_EN", bit(5)}}}},
    {0x25, "GPO_PWM", 0x00, {{{"PWM", 0xFF}}}},
    {0x36, "CONFIG", 0x40, {{{"PWM_POWERSAVE", bit(7)}, {"EN_AUTO_INCR", bit(6)},
                             {"POWERSAVE_EN", bit(5)}, {"CP_MODE", bits(4, 3)},
                             {"FADE_TO_OFF", bit(2)}, {"RESERVED", bit(1), Access::reserved},
                             {"INT_CLK_EN", bit(0)}}}},
    {0x48, "GROUP_FADER#", 0x00, {{{"GROUP_FADER", 0xFF}}}, 3},
    {0x76, "GAIN_CHANGE_CTRL", 0x00, {{{"THRESHOLD", bits(7, 6)},
                                       {"RESERVED", bit(5), Access::reserved},
                                       {"TIMER", bits(4, 3)}, {"FORCE_1X", bit(2)}}}},
});
// clang-format on

consteval Field field(std::string_view register_name, std::string_view field_name) {
    return find_field(table, register_name, field_name);
}

/// Indexed by channel, it reaches the GPO's control register too.
constexpr Field logarithmic = field("D#_CONTROL", "LOG_EN");
static_assert(logarithmic[gpo_channel].address == field("GPO_CONTROL", "LOG_EN").address);

constexpr Field pump_mode = field("CONFIG", "CP_MODE");
constexpr Field gpo_pwm = field("GPO_PWM", "PWM");
constexpr Field first_bank_on_pump = field("POWER_CONFIG", "CHP_CON_1_6");
constexpr Field second_bank_on_pump = field("POWER_CONFIG", "CHP_CON_7_9");
constexpr Field fade_to_off = field("CONFIG", "FADE_TO_OFF");
constexpr Field internal_clock = field("CONFIG", "INT_CLK_EN");

constexpr GroupFaders::Registers fader_registers{field("GROUP_FADER#", "GROUP_FADER"),
                                                 field("GROUP#_FADING", "FADE_IN"),
                                                 field("GROUP#_FADING", "FADE_OUT")};

constexpr int first_bank_size = 6;

/// The values of LED_TEST_CTRL that measure VDD1_6 and VDD7_9.
constexpr int test_first_bank = 0x12;
constexpr int test_second_bank = 0x13;

constexpr EngineChip::Traits traits{.led_count = led_count,
                                    .power_save_enable = field("CONFIG", "POWERSAVE_EN"),
                                    .standby_refuses_controls = true};

constexpr LedDrivers::Figures figures{.standby_ma = 0.0007,
                                      .standby_with_clock_ma = 0.0014,
                                      .normal_ma = 0.6,
                                      .power_save_ma = 0.011};

/// The outputs that share a supply pin.
struct LedBank {
    std::string_view pin;
    std::string_view outputs;
    OutputMask mask;
    Field on_pump;
    std::string_view on_pump_name;
};

constexpr std::array<LedBank, 2> led_banks{{
    {"VDD1_6", "D1 to D6", 0x03F, first_bank_on_pump, "CHP_CON_1_6"},
    {"VDD7_9", "D7 to D9", 0x1C0, second_bank_on_pump, "CHP_CON_7_9"},
}};

class Model final : public EngineChip {
public:
    explicit Model(const Socket& socket)
        : EngineChip(socket, traits),
          busy_(socket, BusyFlag::Guards::modes),
          levels_(socket, nine_led::pwm.address, led_count),
          fader_warnings_(socket),
          drivers_(socket, figures),
          led_test_(reporter()),
          faders_(signals(), fader_registers),
          gpo_(signals()),
          int_volts_(input_named("INT")),
          first_supply_pin_(input_named(led_banks[0].pin)) {}

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }

private:
    void settle() override {
        // Power and clock. With FADE_TO_OFF, standby waits until the groups are dark.
        settle_power(chip_enabled() || (power().active() && registers().is_set(fade_to_off) &&
                                        faders_.lit_while_fading_out(now(), registers())));
        settle_clock(clock_choice(false, registers().is_set(internal_clock)));
        busy_.update(now(), power(), !registers().is_set(nine_led::mask_busy));

        // From levels to duties. A group supplies its outputs' level in place of their engines.
        faders_.set_clock(now(), clock_source().clock().frequency());
        faders_.update(now(), registers(), GroupFaders::goal(power().active(), chip_enabled()));
        ChannelMask hidden_by_groups = 0;  // A warning is due when an engine gives one a level.
        for (int output = 0; output < led_count; ++output) {
            OutputRoute route{.channel = output, .curve = &curve_of(output)};
            if (const std::optional<int> group = nine_led::fader_of(registers(), output)) {
                route.channel = OutputRoute::no_channel;
                route.fixed_level = faders_.level(*group);
                if (bank().value(output) == 0) hidden_by_groups |= 1 << output;
            }
            outputs().set_route(output, route);
        }
        outputs().set_frequency(clock_source().from_oscillator(nine_led::pwm_frequency));
        settle_output_stage();

        // Power save.
        settle_power_save(may_save_power() && !GpoPin::is_dimmed(gpo_level()) &&
                          look_ahead_allows_power_save() && !a_fade_lights_soon());

        // The charge pump and the current sources.
        for (int output = 0; output < led_count; ++output) drivers_.set_led(output, led_on(output));
        LedDrivers::Conditions conditions = driver_conditions();
        conditions.pwm_power_save = registers().is_set(field("CONFIG", "PWM_POWERSAVE"));
        conditions.pump = nine_led::pump_settings(registers(), pump_mode);
        drivers_.update(now(), conditions, outputs());

        // The LED test.
        led_test_.update(now(), registers(), power().state());
        if (led_test_.busy()) led_test_.sample(now(), registers(), test_volts());

        // Status and pins. The chip cannot detect a clock, so EXT_CLK_USED repeats the selection.
        // A reset selects the external one and yet leaves the bit 0, so it is taken to need
        // CHIP_EN.
        registers().set(nine_led::startup_busy, !power().active() || !chip_enabled());
        registers().set(nine_led::engine_busy, busy_.is_set());
        registers().set(nine_led::external_clock_used,
                        chip_enabled() && !registers().is_set(internal_clock));
        settle_pins(pulls_int());
        settle_on(hidden_by_groups | 1 << gpo_channel);
    }

    const DimmingCurve& curve_of(int channel) const {
        return registers().is_set(logarithmic[channel]) ? dimming::logarithmic_12_bit
                                                        : dimming::linear_12_bit;
    }

    // Like the engines' look-ahead, it only keeps the chip from entering power save.
    bool a_fade_lights_soon() const {
        if (power().state() == PowerState::power_save || !faders_.fading()) return false;
        GroupFaders future = faders_;
        future.update(now() + power_save_look_ahead, registers(),
                      GroupFaders::goal(true, chip_enabled()));
        for (int group = 0; group < GroupFaders::count; ++group) {
            if (future.level(group) > faders_.level(group) &&
                nine_led::has_outputs(registers(), group)) {
                return true;
            }
        }
        return false;
    }

    bool is_on_pump(int output) const override { return led_on(output).on_pump; }

    // POWER_CONFIG only tells the pump which LEDs to watch.
    LedDrivers::Led led_on(int output) const {
        const int index = output / first_bank_size;
        const double supply = value_of(first_supply_pin_ + index);
        const bool configured_on_pump = registers().is_set(led_banks[index].on_pump);
        return {
            .set_milliamps = registers()[nine_led::current[output]] / 10.0,
            .forward_volts = forward_volts(output),
            .on_pump = supply == wired_as_configured ? configured_on_pump : supply == wired_to_vout,
            .monitored = configured_on_pump,
            .external_volts = supply > wired_as_configured ? std::optional(supply) : std::nullopt};
    }

    std::optional<double> test_volts() const {
        const int source = registers()[nine_led::led_test_source];
        if (source == test_first_bank) return drivers_.rail_volts(0);
        if (source == test_second_bank) return drivers_.rail_volts(first_bank_size);
        return nine_led::LedTest::volts(registers(), outputs(), drivers_,
                                        pulls_int() || another_chip_pulls_int(),
                                        value_of(int_volts_));
    }

    bool pulls_int() const {
        return nine_led::int_pin.pulls_low(
            registers(), has_engine_interrupt() || busy_.interrupts() || led_test_.interrupts());
    }

    int gpo_level() const {
        const std::optional<int> group = nine_led::fader_of(registers(), gpo_channel);
        return group && power().active() ? faders_.level(*group) : ungrouped_gpo_level();
    }

    // The host's GPO bit holds the pin high over its PWM register, and works in standby too.
    int ungrouped_gpo_level() const {
        if (!power().active()) return registers().is_set(nine_led::gpo) ? full_level : 0;
        return engine_drives_gpo() ? bank().value(gpo_channel) : gpo_register_level();
    }
    int gpo_register_level() const {
        return registers().is_set(nine_led::gpo) ? full_level : registers()[gpo_pwm];
    }
    bool engine_drives_gpo() const { return has_bit(bank().driven_channels(), gpo_channel); }

    Time blocks_deadline() const override {
        return std::min(
            {busy_.deadline(), faders_.deadline(), drivers_.deadline(), led_test_.deadline()});
    }

    void publish_supply() override { drivers_.publish(signals(), outputs()); }
    void publish_blocks() override {
        faders_.publish(signals());
        gpo_.publish(signals(), gpo_level(), curve_of(gpo_channel),
                     clock_source().from_oscillator(nine_led::pwm_frequency));
    }

    void after_engine_events(const EngineEvents& events) override {
        if (!has_bit(events.zeroed, gpo_channel)) return;
        registers().set(gpo_pwm, 0);
        registers().set(nine_led::gpo, 0);
    }

    bool blocks_would_light(ChannelMask written, const EngineBank& future) const override {
        return has_bit(written, gpo_channel) && !nine_led::fader_of(registers(), gpo_channel) &&
               GpoPin::is_dimmed(future.value(gpo_channel));
    }

    bool blocks_may_interrupt() const override {
        return registers().is_set(nine_led::led_test_interrupt);
    }

    bool blocks_follow_engines() const override {
        return drivers_.memoryless() && !led_test_.busy();
    }

    OutputMask independent_outputs() const override {
        return led_test_.busy() ? 0 : drivers_.independent_outputs();
    }

    // The host's side.

    void reset_blocks() override {
        busy_.reset();
        fader_warnings_.reset();
        led_test_ = nine_led::LedTest(reporter());
        bank().set_overlaid_channels(1 << gpo_channel);
    }

    Increment increment_from(Byte address, bool /*reading*/) const override {
        if (levels_.output_at(address)) return Increment::stays;
        return registers().is_set(field("CONFIG", "EN_AUTO_INCR")) ? Increment::advances
                                                                   : Increment::switched_off;
    }

    std::optional<Byte> peek_blocks(Byte address) const override {
        const std::optional<int> output = levels_.output_at(address);
        if (!output) return std::nullopt;
        return bank().value(*output);
    }

    bool intercept_write(Byte address, Byte value) override {
        busy_.check_write(address);
        const std::optional<int> output = levels_.output_at(address);
        if ((output || address == gpo_pwm.address) && refuse_in_standby(address, value)) {
            return true;
        }
        if (output) levels_.write(bank(), *output, address, value);
        return output.has_value();
    }

    void after_write(Byte address, Byte before) override {
        busy_.note_write(now(), registers(), address, before);
        fader_warnings_.note_write(registers(), address);
        led_test_.note_write(registers(), address, before);

        // A ramp starts from the level of the GPO's registers. Only the host's writes renew that
        // level: to skip periods, the engines' state must follow from their program alone.
        if (!engine_drives_gpo()) bank().set_value(gpo_channel, gpo_register_level());
    }

    void after_read(Byte address) override {
        busy_.note_read(address);
        led_test_.note_read(registers(), address);
    }

    // Warnings.

    void review_blocks() const override {
        if (!power().active()) return;
        drivers_.review(outputs(), "CONFIG.CP_MODE");
        for (int output = 0; output < led_count; ++output) {
            fader_warnings_.review(registers(), output, bank().value(output));
        }
        fader_warnings_.review(registers(), gpo_channel, ungrouped_gpo_level());
        if (faders_.fading() && !clock_source().clock().runs()) {
            warn_of_missing_clock("the group faders stand still");
        }
        for (const LedBank& leds : led_banks) check_wiring(leds);
    }

    void check_wiring(const LedBank& leds) const {
        const bool on_pump = is_on_pump(std::countr_zero(leds.mask));
        const OutputMask lit = outputs().lit() & leds.mask;
        if (on_pump == registers().is_set(leds.on_pump)) {
            reporter().withdraw(Warning::pin_conflict, leds.mask);
        } else if (lit != 0) {
            reporter().hold(Warning::pin_conflict, leds.mask,
                            "{} is {}wired to VOUT and POWER_CONFIG says otherwise, so the charge "
                            "pump {} {}; {} POWER_CONFIG.{}",
                            leds.pin, on_pump ? "" : "not ",
                            on_pump ? "never steps up for" : "may step up in vain for",
                            leds.outputs, on_pump ? "set" : "clear", leds.on_pump_name);
        }
    }

    void finish_blocks() const override { levels_.finish(bank(), outputs()); }

    BusyFlag busy_;
    LevelRegisters levels_;
    nine_led::FaderWarnings fader_warnings_;
    LedDrivers drivers_;
    nine_led::LedTest led_test_;
    GroupFaders faders_;
    GpoPin gpo_;
    InputId int_volts_;
    InputId first_supply_pin_;
};

}  // namespace
}  // namespace lp8501

const ChipInfo& lp8501_info() {
    static const ChipInfo info = nine_led::complete(
        {.name = "lp8501",
         .summary = "nine LEDs, three engines, charge pump, group faders",
         .registers = {nine_led::table, lp8501::table},
         .inputs =
             {{{"VDD1_6"},
               InputKind::voltage,
               wired_as_configured,
               "the supply of D1 to D6: vdd, vout, auto for what POWER_CONFIG says, or a voltage"},
              {{"VDD7_9"}, InputKind::voltage, wired_as_configured, "the same for D7 to D9"}},
         .instructions = &instruction_sets::lp8501,
         .make = RegisterChip::make<lp8501::Model>},
        lp8501::internal_clock, lp8501::pump_mode);
    return info;
}

}  // namespace ledemu
