#include "chips/lp8501/lp8501.hpp"

#include "chips/base/nine_led_chip.hpp"
#include "chips/base/nine_led_registers.hpp"
#include "chips/blocks/gpo_pin.hpp"
#include "chips/blocks/group_faders.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu {
namespace lp8501 {
namespace {

using instruction_sets::gpo_channel;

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

// Indexed by channel, these reach the GPO's control register too.
constexpr Field group_select = field("D#_CONTROL", "GROUP_SELECT");
constexpr Field logarithmic = field("D#_CONTROL", "LOG_EN");
static_assert(group_select[gpo_channel].address == field("GPO_CONTROL", "GROUP_SELECT").address);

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

constexpr NineLedChip::Traits traits{
    .chip = {.chip = {.led_count = NineLedChip::led_count},
             .first_level_register = nine_led::pwm.address,
             .busy_guards_controls = true,
             .busy_guards_modes = true,
             .standby_refuses_controls = true},
    .figures = {.standby_ma = 0.0007,
                .standby_with_clock_ma = 0.0014,
                .normal_ma = 0.6,
                .power_save_ma = 0.011},
    .configuration = {.auto_increment = field("CONFIG", "EN_AUTO_INCR"),
                      .power_save = field("CONFIG", "POWERSAVE_EN"),
                      .pump_mode = field("CONFIG", "CP_MODE"),
                      .pwm_power_save = field("CONFIG", "PWM_POWERSAVE"),
                      .internal_clock = internal_clock,
                      .pump_mode_name = "CONFIG.CP_MODE"},
};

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

class Model final : public NineLedChip {
public:
    explicit Model(const Socket& socket)
        : NineLedChip(socket, traits),
          faders_(signals(), fader_registers),
          gpo_(signals()),
          first_supply_pin_(input_named(led_banks[0].pin)) {}

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }

    void publish() override {
        NineLedChip::publish();
        faders_.publish(signals());
        gpo_.publish(signals(), gpo_level(), curve_of(gpo_channel), pwm_frequency());
    }

private:
    bool chip_enabled() const { return registers().is_set(EngineRegisters::chip_enable); }
    bool gpo_driven() const { return has_bit(bank().driven_channels(), gpo_channel); }

    /// Counted from 0.
    std::optional<int> group_of(int channel) const {
        const int selected = registers()[group_select[channel]];
        return selected != 0 ? std::optional(selected - 1) : std::nullopt;
    }

    bool write_register(Byte address, Byte value) override {
        if (address == gpo_pwm.address && !chip_enabled()) {
            if (value != 0) warn_of_write_in_standby(address);
            return true;
        }
        const bool acknowledged = NineLedChip::write_register(address, value);

        // A ramp starts from the level of the GPO's registers. Only the host's writes renew that
        // level: to skip periods, the engines' state must follow from their program alone.
        if (!gpo_driven()) bank().set_value(gpo_channel, gpo_register_level());
        return acknowledged;
    }

    void reset() override {
        NineLedChip::reset();
        bank().set_overlaid_channels(1 << gpo_channel);
    }

    void note_events(const EngineEvents& events) override {
        if (!has_bit(events.zeroed, gpo_channel)) return;
        registers().set(gpo_pwm, 0);
        registers().set(nine_led::gpo, 0);
    }

    bool wants_power() const override {
        return chip_enabled() ||
               (power().active() && registers().is_set(fade_to_off) && !faders_.dark());
    }

    bool wants_power_save() const override {
        return !GpoPin::is_dimmed(gpo_level()) && NineLedChip::wants_power_save() &&
               (power().state() == PowerState::power_save || !a_fade_lights_soon());
    }

    bool a_fade_lights_soon() const {
        if (!faders_.fading()) return false;
        GroupFaders future = faders_;
        future.update(now() + power_save_look_ahead, registers(),
                      GroupFaders::goal(true, chip_enabled()));
        for (int group = 0; group < GroupFaders::count; ++group) {
            if (future.level(group) > faders_.level(group) && has_outputs(group)) return true;
        }
        return false;
    }

    bool would_light(ChannelMask written, const EngineBank& future) const override {
        return NineLedChip::would_light(written, future) ||
               (has_bit(written, gpo_channel) && !group_of(gpo_channel) &&
                GpoPin::is_dimmed(future.value(gpo_channel)));
    }

    bool has_outputs(int fader) const override {
        for (int output = 0; output < led_count; ++output) {
            if (group_of(output) == fader) return true;
        }
        return group_of(gpo_channel) == fader;
    }

    ClockChoice selected_clock() const override {
        return clock_choice(false, registers().is_set(internal_clock));
    }

    // The bit only repeats the selection: this chip cannot detect a clock. A reset selects the
    // external one and yet leaves the bit 0, so it is taken to need CHIP_EN.
    bool reports_external_clock() const override {
        return chip_enabled() && !registers().is_set(internal_clock);
    }

    bool is_on_pump(int output) const override {
        const int index = output / first_bank_size;
        const double supply = value_of(first_supply_pin_ + index);
        return supply == wired_as_configured ? registers().is_set(led_banks[index].on_pump)
                                             : supply == wired_to_vout;
    }

    // POWER_CONFIG only tells the pump which LEDs to watch.
    void wire(int output, LedDrivers::Led& led) const override {
        const int index = output / first_bank_size;
        led.on_pump = is_on_pump(output);
        led.monitored = registers().is_set(led_banks[index].on_pump);
        if (const double supply = value_of(first_supply_pin_ + index);
            supply > wired_as_configured) {
            led.external_volts = supply;
        }
    }

    std::optional<double> test_volts(int source) const override {
        if (source == test_first_bank) return drivers().rail_volts(0);
        if (source == test_second_bank) return drivers().rail_volts(first_bank_size);
        return NineLedChip::test_volts(source);
    }

    // A group fader supplies its outputs' level in place of their registers and engines.
    void route_outputs() override {
        faders_.set_clock(now(), clock_source().clock().frequency());
        faders_.update(now(), registers(), GroupFaders::goal(power().active(), chip_enabled()));
        settle_power();  // A fade to off may just have ended.

        ChannelMask watched = 1 << gpo_channel;
        for (int output = 0; output < led_count; ++output) {
            OutputRoute route{.channel = output, .curve = &curve_of(output)};
            if (const std::optional<int> group = group_of(output)) {
                route.channel = OutputRoute::no_channel;
                route.fixed_level = faders_.level(*group);
                if (bank().value(output) == 0) watched |= 1 << output;  // For `review`.
            }
            outputs().set_route(output, route);
        }
        settle_on(watched);
    }

    void review() override {
        NineLedChip::review();
        for (int output = 0; output < led_count; ++output) {
            check_group(output, bank().value(output));
        }
        check_group(gpo_channel, ungrouped_gpo_level());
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

    void check_group(int channel, int hidden_level) const {
        if (const std::optional<int> group = group_of(channel)) {
            check_fader(channel, hidden_level, fader_registers.level[*group].address);
        }
    }

    Time next_deadline() const override {
        return std::min(NineLedChip::next_deadline(), faders_.deadline());
    }

    const DimmingCurve& curve_of(int channel) const {
        return registers().is_set(logarithmic[channel]) ? dimming::logarithmic_12_bit
                                                        : dimming::linear_12_bit;
    }

    int gpo_level() const {
        const std::optional<int> group = group_of(gpo_channel);
        return group && power().active() ? faders_.level(*group) : ungrouped_gpo_level();
    }

    // The host's GPO bit holds the pin high over its PWM register, and works in standby too.
    int ungrouped_gpo_level() const {
        if (!power().active()) return registers().is_set(nine_led::gpo) ? full_level : 0;
        return gpo_driven() ? bank().value(gpo_channel) : gpo_register_level();
    }

    int gpo_register_level() const {
        return registers().is_set(nine_led::gpo) ? full_level : registers()[gpo_pwm];
    }

    GroupFaders faders_;
    GpoPin gpo_;
    InputId first_supply_pin_;
};

}  // namespace
}  // namespace lp8501

const ChipInfo& lp8501_info() {
    static const ChipInfo info = NineLedChip::complete(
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
        lp8501::traits.configuration);
    return info;
}

}  // namespace ledemu
