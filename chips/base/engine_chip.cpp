// How an EngineChip runs, and the steps that its models settle with.

#include "chips/base/engine_chip.hpp"

namespace ledemu {
namespace {

bool has_word_that_moves_a_line(const EngineBank& bank) {
    for (int address = 0; address < bank.instruction_set().memory_words; ++address) {
        const Instruction& word = bank.instruction(address);
        if (word.op == Op::interrupt || word.interrupt != 0 || word.send_external != 0) return true;
    }
    return false;
}

}  // namespace

EngineChip::EngineChip(const Socket& socket, const Traits& traits)
    : RegisterChip(socket),
      traits_(traits),
      vdd_(input_named("vdd")),
      temperature_(input_named("temperature")),
      enable_pin_(input_named("EN")),
      clock_pin_(input_named("CLK")),
      oscillator_error_(input_named("osc_error")),
      first_led_(input_named(info().outputs.front() + ".vf")),
      bank_(*info().instructions),
      outputs_(signals(), std::span(info().outputs).first(traits.led_count), traits.outputs_switch),
      engine_signals_(signals(), *info().instructions),
      power_(socket, traits.power),
      program_warnings_(reporter()),
      bus_ready_(socket.power_on) {
    if (const std::optional<InputId> trigger = info().find_input("TRIG")) {
        pins_ = {*trigger, signals().declare("TRIG", signal_type::wire),
                 signals().declare("INT", signal_type::wire)};
    }
}

bool EngineChip::engines_run() const {
    return power_.active() && clock_source_.clock().runs() && chip_enabled();
}

bool EngineChip::is_set_to_run(int engine) const {
    return requested_mode(engine) == EngineMode::run &&
           bank_.engine(engine).execution != Execution::hold;
}

// A deadline comes before a tick at the same time.
void EngineChip::run_until(Time end, Stepping stepping) {
    while (now() < end) {
        const Time limit = std::min(end, deadline());
        if (limit <= now()) {
            act_at(now());
            update();
        } else if (!engines_run()) {
            pass_to(limit);
        } else if (stepping == Stepping::event) {
            run_ticks_before<Stepping::event>(limit);
        } else {
            run_ticks_before<Stepping::tick>(limit);
        }
    }
}

// Returns early if the chip had to settle, which may have brought a deadline forward.
template <Stepping stepping>
void EngineChip::run_ticks_before(Time end) {
    const Clock clock = clock_source_.ticks();
    const Ticks last = clock.first_tick_from(end);
    for (Ticks tick = clock.first_tick_from(now()); tick < last; tick += Ticks(1)) {
        if constexpr (stepping == Stepping::event) {
            const Ticks most = last - tick - Ticks(1);
            if (!supply_heard_ && bank_.has_steps_to_skip() && !watches_instructions_) {
                tick += run_stretch(clock, tick, most);
            } else {
                const Ticks quiet = std::min(bank_.quiet_ticks(), most);
                bank_.skip(quiet);
                tick += quiet;
            }
        }
        if (!bank_.tick()) continue;
        act_at(clock.time_of(tick));
        if (!pass_levels_to_outputs(stepping)) {
            settle_after_engines();
            pass_to(now() + instant);
            return;
        }
    }
    pass_to(end);
}

// A stretch is the ticks in which ramps only dim LEDs. It ends before the next instruction, and
// before a step that switches an LED or writes a watched channel. Returns its length.
Ticks EngineChip::run_stretch(const Clock& clock, Ticks first, Ticks most) {
    const OutputStage::Values& values = bank_.state().values;
    Ticks length = std::min(most, bank_.ticks_before_instruction());
    for (int engine = 0; engine < max_engines; ++engine) {
        const RampSteps steps = bank_.steps_within(engine, length);
        if (steps.count == 0) continue;
        const bool watched = (steps.channels & watched_channels_) != 0;
        const int count = watched ? 0 : outputs_.steps_without_switching(steps, values);
        length = std::min(length, steps.delay + steps.spacing * count);
    }

    std::array<TimedSteps, max_engines> ramps;
    std::size_t ramp_count = 0;
    for (int engine = 0; engine < max_engines; ++engine) {
        const RampSteps steps = bank_.steps_within(engine, length);
        if (steps.count == 0) continue;
        ramps[ramp_count++] = {steps, Clock::Series(clock, first + steps.delay, steps.spacing)};
    }
    outputs_.follow_ramps(std::span(ramps).first(ramp_count), values);
    bank_.skip_steps(length);
    return length;
}

// Returns false if the engines have done more than move levels, and the chip must settle.
[[gnu::always_inline]] inline bool EngineChip::pass_levels_to_outputs(Stepping stepping) {
    const ChannelMask written = bank_.take_written_channels();
    if (bank_.has_events() || (written & watched_channels_) != 0 || watches_instructions_) {
        return false;
    }
    if (written != 0) {
        const OutputMask lit_before = outputs_.lit();
        const OutputMask followers = outputs_.follow(written, bank_.state().values);
        if (outputs_.lit() != lit_before &&
            (stepping == Stepping::tick || !switches_without_settling(lit_before))) {
            return false;
        }
        outputs_.publish_heard(followers);
        if (supply_heard_) publish_supply();
    }
    if (engines_heard_) engine_signals_.publish(signals(), bank_);
    return true;
}

// Power save depends only on whether any LED is lit. While the host is busy the settings have not
// been reviewed, and a switch is the occasion for that.
bool EngineChip::switches_without_settling(OutputMask lit_before) {
    const OutputMask lit = outputs_.lit();
    const bool is_or_was_dark = lit == 0 || lit_before == 0;
    if (host_is_busy() || (is_or_was_dark && registers().is_set(traits_.power_save_enable))) {
        return false;
    }
    if (!independent_) independent_ = independent_outputs();
    if (((lit ^ lit_before) & ~*independent_) != 0) return false;
    program_warnings_.review(bank_);
    return true;
}

void EngineChip::settle_after_engines() {
    const EngineEvents events = bank_.take_events();
    for_each_bit(events.interrupts, [&](int engine) {
        registers().set({info().engine_registers.status, bit(2 - engine)}, 1);
    });
    if (events.sent_external_trigger) trigger_pin_.send(now(), clock_source_.clock());
    program_warnings_.explain(bank_, events);
    after_engine_events(events);
    update();
    review();
}

Time EngineChip::next_change(Stepping stepping) const {
    const Ticks quiet = stepping == Stepping::event ? bank_.quiet_ticks() : Ticks(0);
    if (!engines_run() || quiet == Ticks::max()) return deadline();
    const Clock& clock = clock_source_.ticks();
    return std::min(deadline(), clock.time_of(clock.first_tick_from(now()) + quiet));
}

// Any deadline may move a line. Between deadlines only the start or the end of an instruction can.
Time EngineChip::next_contact() const {
    if (!pins_ || !engines_run()) return deadline();
    if (blocks_may_interrupt()) return next_change(Stepping::event);
    const Ticks ahead = bank_.ticks_before_instruction();
    if (ahead == Ticks::max() || !has_word_that_moves_a_line(bank_)) return deadline();
    const Clock& clock = clock_source_.ticks();
    return std::min(deadline(), clock.time_of(clock.first_tick_from(now()) + ahead));
}

// With TRIG held low, the end of each pulse that the chip sends is the start of one from outside.
bool EngineChip::feeds_engines() const {
    return adc_feeds_engines_ || (pins_ && !is_high(pins_->trigger_input));
}

// Whether a dark chip is in power save depends on how it came to be dark.
bool EngineChip::follows_engines() const {
    return deadline() == never && !feeds_engines() &&
           (outputs_.lit() != 0 || !registers().is_set(traits_.power_save_enable)) &&
           blocks_follow_engines();
}

void EngineChip::leap(Time time, const EngineBankState& state) {
    pass_to(time);
    bank_.restore(state);
    update();
}

void EngineChip::settle_power(bool enabled) {
    const bool was_supplied = power_.state() != PowerState::reset;
    power_.update(now(), {vdd(), temperature(), enable_pin() && enabled});
    was_ever_active_ |= power_.active();
    if (was_supplied && power_.state() == PowerState::reset) reset();
}

void EngineChip::settle_clock(ClockChoice choice) {
    clock_source_.update(now(), choice, input(clock_pin_), value_of(oscillator_error_));
    if (clock_source_.clock().runs()) reporter().withdraw(Warning::no_clock, 0);
    if (power_.active()) clock_source_.review(reporter(), traits_.slowest_recommended_clock);
}

void EngineChip::set_variable_d(int value, bool comes_from_adc) {
    bank_.set_variable_d(value);
    adc_feeds_engines_ = comes_from_adc;
}

void EngineChip::settle_pins(bool pulls_int) {
    if (!pins_) return;
    const bool held_low = !is_high(pins_->trigger_input);
    const bool pulled = engines_run() && (held_low || pulled_by_others_.trig_low);
    const TriggerPin::Pulse pulse = trigger_pin_.update(now(), clock_source_.clock(), pulled);
    if (pulse == TriggerPin::Pulse::received) {
        program_warnings_.explain_lost_pulse(bank_, bank_.receive_external_trigger());
    } else if (pulse == TriggerPin::Pulse::too_short && engines_run()) {
        program_warnings_.explain_short_pulse(bank_);
    }
    pulled_ = {.trig_low = trigger_pin_.sending() || held_low, .int_low = pulls_int};
}

Time EngineChip::next_deadline() const {
    return std::min(
        {power_.deadline(), clock_source_.deadline(), trigger_pin_.deadline(), blocks_deadline()});
}

void EngineChip::set_lines(Lines others) {
    if (others == pulled_by_others_) return;
    pulled_by_others_ = others;
    if (pins_) update();
}

bool EngineChip::may_save_power() const {
    return registers().is_set(traits_.power_save_enable) && power_.active() && outputs_.lit() == 0;
}

bool EngineChip::look_ahead_allows_power_save() const {
    Ticks left = nominal_ticks(power_save_look_ahead);
    if (power_.state() == PowerState::power_save || !engines_run() || bank_.quiet_ticks() >= left) {
        return true;
    }
    for (EngineBank future = bank_; future.quiet_ticks() < left; left -= Ticks(1)) {
        const Ticks quiet = future.quiet_ticks();
        future.skip(quiet);
        left -= quiet;
        future.tick();
        const ChannelMask written = future.take_written_channels();
        if (outputs_.would_light(written, future.state().values) ||
            blocks_would_light(written, future)) {
            return false;
        }
    }
    return true;
}

LedDrivers::Conditions EngineChip::driver_conditions() const {
    return {.vdd = vdd(),
            .state = power_.state(),
            .enable_pin = enable_pin(),
            .clock_present = clock_source_.external_present(),
            .runs_on_external_clock = clock_source_.runs_on_external()};
}

void EngineChip::publish() {
    // Settling has taken in what the host did to the engines.
    bank_.take_written_channels();
    bank_.take_events();
    independent_.reset();

    outputs_.publish_heard();
    engine_signals_.publish(signals(), bank_);
    power_.publish(signals());
    if (supply_heard_) publish_supply();
    if (pins_) {
        signals().set(pins_->trig, !pulled_.trig_low && !pulled_by_others_.trig_low);
        signals().set(pins_->interrupt, !pulled_.int_low && !pulled_by_others_.int_low);
    }
    publish_blocks();
}

void EngineChip::publish_all() {
    outputs_.publish_all();
    publish_supply();
    RegisterChip::publish_all();

    if (end_of_signals_ == 0) end_of_signals_ = signals().size();
    engines_heard_ = engine_signals_.wanted_after_every_instruction(signals());
    supply_heard_ = false;
    for (SignalId signal = engine_signals_.end(); signal < end_of_signals_; ++signal) {
        supply_heard_ |= signals().heard(signal);
    }
}

void EngineChip::review() {
    if (engines_run()) program_warnings_.review(bank_);
    if (power_.active() && !clock_source_.clock().runs() && !program_warnings_.lost_writes()) {
        for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
            if (is_set_to_run(engine)) warn_of_missing_clock("the engines stand still");
        }
    }
    review_blocks();
}

void EngineChip::warn_of_missing_clock(std::string_view effect) const {
    reporter().hold(Warning::no_clock, 0,
                    "{}: the external clock is selected, as it is after a reset, and the CLK pin "
                    "has none; set INT_CLK_EN or connect a clock",
                    effect);
}

void EngineChip::finish() {
    review();
    reporter().report_held();
    program_warnings_.finish(bank_, outputs_.ever_lit() != 0);
    if (!program_warnings_.lost_writes()) {
        if (power_.state() == PowerState::standby) finish_in_standby();
        if (engines_run() && outputs_.ever_lit() == 0) program_warnings_.explain_unstarted(bank_);
    }
    finish_blocks();
}

// Standby is one cause, so only the first thing that it has kept from happening is named.
void EngineChip::finish_in_standby() const {
    std::string_view cure = "set CHIP_EN";
    if (was_ever_active_) cure = "keep CHIP_EN set in every write to ENABLE";
    if (!enable_pin()) cure = "raise the EN pin";
    const auto explain = [&](const std::string& effect) {
        reporter().warn(Warning::output_off, max_outputs + 1, "{}: the chip is in standby; {}",
                        effect, cure);
    };
    for (int output = 0; output < outputs_.size(); ++output) {
        if (outputs_.level(output) == 0 || has_bit(outputs_.ever_lit(), output)) continue;
        explain(outputs_.name(output) + " has a level and never lit");
    }
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        if (is_set_to_run(engine) && bank_.instructions_begun(engine) == 0 &&
            outputs_.ever_lit() == 0) {
            explain(fmt::format("engine {} is set to run and never ran", engine + 1));
        }
    }
}

}  // namespace ledemu
