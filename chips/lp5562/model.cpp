#include "chips/lp5562/model.hpp"

#include <utility>

#include "chips/blocks/interrupt_pin.hpp"
#include "chips/lp5562/registers.hpp"

namespace ledemu::lp5562 {
namespace {

/// The registers are synchronised to the 32 kHz clock, and need this long between writes.
constexpr Time enable_spacing = microseconds(488);
constexpr Time mode_and_pc_spacing = microseconds(153);

constexpr Ticks shortest_power_save(int prescale) {
    return nominal_ticks(milliseconds(prescale != 0 ? 80 : 50));
}

}  // namespace

Model::Model(const Socket& socket, const Variant& variant)
    : EngineChip(socket, {.led_count = static_cast<int>(variant.outputs.size()),
                          .power = {.reset_until_volts = 1.9},
                          .power_save_enable = power_save,
                          .while_disabled = WhileDisabled::chip_enable_clears,
                          .bus_delay_after_enable_pin = milliseconds(1),
                          .acknowledges_reset = variant.is_lp5562,
                          .slowest_recommended_clock = hertz(variant.is_lp5562 ? 20'000 : 0),
                          .has_mode_rules = variant.is_lp5562}),
      variant_(&variant),
      drivers_(socket, variant.figures) {
    if (variant.has_gpo) gpo_ = signals().declare("GPO", signal_type::wire);
}

void Model::settle() {
    // Power and clock.
    settle_power(chip_enabled());
    const bool detects_clock = registers().is_set(clock_detection);
    settle_clock(clock_choice(detects_clock, registers().is_set(internal_clock)));

    // The engines' modes, which need the clock.
    if (clock_source().clock().runs()) apply_modes();
    if (variant_->is_lp5562) check_disabling();
    follow_direct_registers();

    // From levels to duties.
    route_outputs();
    outputs().set_frequency(pwm_frequency());
    settle_output_stage();

    // Power save, which goes by each engine's present command.
    settle_power_save(may_save_power() && engines_allow_power_save());
    settle_on_every_instruction(may_save_power() && power().state() == PowerState::normal);

    // The current sinks, and the LP5521's charge pump.
    settle_drivers();

    // Status and pins.
    registers().set(external_clock_used,
                    power().active() && clock_source().reports_external(detects_clock));
    settle_pins(
        InterruptPinControl{int_as_gpo, int_gpo}.pulls_low(registers(), has_engine_interrupt()));
    check_unmapped_engines();
}

// While one engine is in load mode the others' values are frozen, in direct mode too.
void Model::follow_direct_registers() {
    for (int engine = 0; engine < max_engines; ++engine) {
        if (bank().engine(engine).mode != EngineMode::direct) {
            direct_levels_[engine] = 0;
        } else if (!bank().loading()) {
            direct_levels_[engine] = registers()[direct_pwm[engine]];
        }
    }
}

void Model::route_outputs() {
    unmapped_ = (1 << max_engines) - 1;
    for (int output = 0; output < outputs().size(); ++output) {
        OutputRoute route{.fixed_level = registers()[variant_->outputs[output].pwm],
                          .curve = registers().is_set(logarithmic) ? &dimming::three_segments
                                                                   : &dimming::linear_8_bit};
        if (const std::optional<int> engine = engine_of(output)) {
            unmapped_ &= ~(1 << *engine);
            if (bank().engine(*engine).mode == EngineMode::run) ever_mapped_ |= 1 << *engine;
            if (bank().engine(*engine).mode == EngineMode::direct) {
                route.fixed_level = direct_levels_[*engine];
            } else {
                route.channel = *engine;
            }
        }
        outputs().set_route(output, route);
    }
}

std::optional<int> Model::engine_of(int output) const {
    const std::optional<Field> select = variant_->outputs[output].engine_select;
    if (!select) return output;
    if (registers()[*select] == 0) return std::nullopt;
    return registers()[*select] - 1;
}

int Model::level_of(int engine) const {
    return bank().engine(engine).mode == EngineMode::direct ? direct_levels_[engine]
                                                            : bank().value(engine);
}

// The low frequency is the engines' clock divided by 128.
Frequency Model::pwm_frequency() const {
    if (registers().is_set(high_frequency)) return clock_source().from_oscillator(hertz(558));
    const Clock& clock = clock_source().clock();
    return clock.runs() ? std::max(clock.frequency() / 128, Frequency(1)) : hertz(256);
}

bool Model::engines_allow_power_save() const {
    if (bank().loading()) return false;
    if (power().state() == PowerState::power_save) return true;
    return allows_power_save(0) && allows_power_save(1) && allows_power_save(2);
}

// The datasheet's table 22. The chip looks at the present command, and past a "set PWM".
bool Model::allows_power_save(int engine) const {
    const Engine& state = bank().engine(engine);
    if (state.phase == Engine::Phase::ready) return false;
    if (state.phase != Engine::Phase::executing) return true;
    const bool at_zero = bank().value(engine) == 0;  // It need not be if no output follows it.

    const Instruction& current = bank().instruction(state.address());
    const Instruction& next = bank().instruction(state.start_address + state.next_pc);
    const Ticks left(state.countdown + state.ramp.steps_left * state.ramp.step_ticks);
    switch (current.op) {
        case Op::wait: return left >= shortest_power_save(current.prescale);
        case Op::ramp:
            return at_zero && current.sign != 0 && left >= shortest_power_save(current.prescale);
        case Op::set:
            return at_zero && next.op == Op::wait &&
                   Ticks(bank().instruction_set().duration(next)) > shortest_power_save(0);
        default: return false;
    }
}

void Model::settle_drivers() {
    for (int index = 0; index < outputs().size(); ++index) {
        const LedFields& output = variant_->outputs[index];
        drivers_.set_led(
            index, {registers()[output.current] / 10.0, forward_volts(index), is_on_pump(index)});
    }
    LedDrivers::Conditions conditions = driver_conditions();
    for (int engine = 0; engine < max_engines; ++engine) {
        conditions.engine_drives_an_led |=
            !has_bit(unmapped_, engine) && bank().engine(engine).mode == EngineMode::run;
    }
    conditions.pump.mode = static_cast<ChargePump::Mode>(registers()[pump_mode]);
    drivers_.update(now(), conditions, outputs());
}

bool Model::is_on_pump(int output) const {
    const std::optional<Field> on_battery = variant_->outputs[output].on_battery;
    return variant_->figures.has_pump && !(on_battery && registers().is_set(*on_battery));
}

// The first light changes the grade of a warning.
OutputMask Model::independent_outputs() const {
    return has_lit_ ? drivers_.independent_outputs() : 0;
}

void Model::publish_blocks() {
    if (gpo_) signals().set(*gpo_, registers()[gpo]);
}

void Model::reset_blocks() {
    next_write_.fill(now());
    doubtful_pcs_ = 0;
}

bool Model::intercept_write(Byte address, Byte /*value*/) {
    check_spacing(address);
    if (const std::optional<int> engine = info().engine_with_pc_at(address)) {
        doubtful_pcs_ &= ~(1 << *engine);
    }
    const std::optional<int> byte = memory_byte_at(address);
    if (byte && variant_->is_lp5562 && power().state() == PowerState::standby &&
        bank().engine(*byte / 2 / InstructionSet::private_words).mode == EngineMode::load) {
        reporter().warn(Warning::write_too_soon, info().engine_registers.memory,
                        "a program is loaded in standby, where a real chip may lose it, as its "
                        "modes take effect only after start-up; set CHIP_EN and wait 500 us first");
    }
    return false;
}

Model::Increment Model::increment_from(Byte address, bool reading) const {
    return reading && memory_byte_at(address) ? Increment::stays : Increment::advances;
}

void Model::check_spacing(Byte address) {
    const std::optional<int> engine = info().engine_with_pc_at(address);
    if (!engine && address > EngineRegisters::mode) return;
    const Time spacing = address == EngineRegisters::enable ? enable_spacing : mode_and_pc_spacing;
    Time& next_write = next_write_[engine ? 2 + *engine : address];
    if (now() < next_write) {
        reporter().warn(Warning::write_too_soon, address,
                        "{} is written again before the chip has taken the last value; wait {} us "
                        "between writes to it",
                        describe(address), spacing / microseconds(1));
    }
    next_write = now() + spacing;
}

// The datasheet asks for disabled mode before standby, so that the PC is right at the next start.
void Model::check_disabling() {
    const bool enabled = power().state() >= PowerState::startup;
    const bool just_disabled = std::exchange(was_enabled_, enabled) && !enabled;
    for (int engine = 0; engine < max_engines; ++engine) {
        const Engine& state = bank().engine(engine);
        if (state.mode != EngineMode::run) {
            doubtful_pcs_ &= ~(1 << engine);
        } else if (just_disabled && clock_source().clock().runs() &&
                   !clock_source().runs_on_external()) {
            doubtful_pcs_ |= 1 << engine;
            reporter().warn(
                Warning::illegal_mode_change, max_engines,
                "the chip is disabled while engine {} is in run mode on the internal "
                "clock, which may leave its PC wrong; write disabled mode to OP_MODE first",
                engine + 1);
        } else if (has_bit(doubtful_pcs_, engine) && power().active() &&
                   state.execution != Execution::hold) {
            reporter().warn({Warning::illegal_mode_change, Grade::major}, max_engines,
                            "engine {} goes on from a PC that may be wrong on a real chip, as the "
                            "chip was disabled in run mode on the internal clock; write disabled "
                            "mode to OP_MODE before disabling the chip",
                            engine + 1);
        }
    }
}

// Stepping an engine before mapping it is a way to preset its value, so only a free run counts.
// Drivers also keep patterns running for LEDs to join, so it is minor once anything has lit.
void Model::check_unmapped_engines() {
    const bool just_lit = outputs().ever_lit() != 0 && !std::exchange(has_lit_, true);
    const Grade grade = has_lit_ ? Grade::minor : Grade::major;
    ChannelMask watched = 0;
    for (int engine = 0; engine < max_engines; ++engine) {
        const bool shown = has_bit(ever_mapped_, engine);
        if (shown || just_lit) reporter().withdraw(Warning::no_led_mapped, engine);
        if (shown || !has_bit(unmapped_, engine)) continue;
        if (bank().value(engine) == 0) {
            watched |= 1 << engine;
        } else if (bank().engine(engine).execution == Execution::run) {
            reporter().hold({Warning::no_led_mapped, grade}, engine,
                            "engine {} sets a level and no LED follows it; select it for an output "
                            "in LED_MAP (0x70)",
                            engine + 1);
        }
    }
    settle_on(watched);
}

void Model::review_blocks() const {
    drivers_.review(outputs(), "CONFIG.CP_MODE");
    for (int engine = 0; engine < max_engines; ++engine) review_mode(engine);
}

// A mode that waits for a clock is a mistake once it would have changed a level.
void Model::review_mode(int engine) const {
    const EngineMode requested = requested_mode(engine);
    if (!power().active() || requested == bank().engine(engine).mode) return;
    if (requested == EngineMode::direct && registers().is_set(direct_pwm[engine])) {
        warn_of_missing_clock("direct mode does not take effect");
    } else if (requested == EngineMode::disabled && level_of(engine) != 0) {
        warn_of_missing_clock("disabled mode does not take effect");
    }
}

void Model::finish_blocks() const {
    for (int output = 0; output < outputs().size(); ++output) {
        const Field pwm = variant_->outputs[output].pwm;
        const std::optional<int> engine = engine_of(output);
        if (!engine || !registers().is_set(pwm) || outputs().ever_lit() != 0 ||
            requested_mode(*engine) != EngineMode::disabled) {
            continue;
        }
        reporter().warn(Warning::output_off, output,
                        "{} never lit though {} is set: it follows engine {}, which is disabled; "
                        "put the engine in direct mode{}",
                        outputs().name(output), describe(pwm.address), *engine + 1,
                        variant_->outputs[output].engine_select ? ", or write 0 to LED_MAP" : "");
    }
}

}  // namespace ledemu::lp5562
