#include "emulator/board.hpp"

#include <algorithm>
#include <utility>

#include "emulator/names.hpp"

namespace ledemu {
namespace {

constexpr Time shortest_ramp_step = microseconds(100);
constexpr std::int64_t most_ramp_steps = 1000;

}  // namespace

Board::State::State(const State& other) : now(other.now), ramps(other.ramps) {
    for (const Seat& seat : other.seats) {
        seats.push_back(
            {seat.chip->clone(), seat.name, seat.first_signal, seat.last_signal, seat.pulled});
    }
}

Board::Board(Stepping stepping, Time power_on)
    : stepping_(stepping),
      signals_(power_on),
      scl_(signals_.declare("SCL", signal_type::wire)),
      sda_(signals_.declare("SDA", signal_type::wire)) {
    state_.now = power_on;
    set_scl(true);
    set_sda(true);
}

int Board::add_chip(const ChipInfo& info, std::string name) {
    const int index = chip_count();
    const SignalId first_signal = signals_.size();
    std::unique_ptr<Chip> chip = info.make({&info, &signals_, &diagnostics_, index, now()});
    state_.seats.push_back({std::move(chip), std::move(name), first_signal, signals_.size()});
    if (index > 0) {
        for (const Seat& seat : state_.seats) {
            signals_.qualify(seat.first_signal, seat.last_signal, seat.name);
        }
    }
    share_lines();
    return index;
}

void Board::run_until(Time end) {
    // The board acts on an input ahead of the chips, as the host does.
    for (Time step = next_ramp_step(); step <= end; step = next_ramp_step()) {
        run_chips_until(step);
        step_ramps();
    }
    run_chips_until(end);
}

void Board::run_chips_until(Time end) {
    if (end <= now()) return;
    while (chip_count() > 1 && next_change() < end) run_apart(end);
    for (Seat& seat : state_.seats) seat.chip->run_until(end, stepping_);
    state_.now = end;
    signals_.advance_to(end);
}

// Runs the chips up to their next meeting, and only then puts their signals and warnings in order.
// A pulse on a shared line thus reaches the others in the instant that it begins.
void Board::run_apart(Time end) {
    signals_.hold();
    diagnostics_.defer();
    const Time meeting = take_turns(end);
    for (Seat& seat : state_.seats) seat.chip->run_until(meeting + instant, stepping_);
    diagnostics_.report_deferred();
    signals_.release(meeting);
    if (lines_changed()) share_lines();
}

// Returns the instant in which a chip has moved a line or filled the hub, or else the last one
// before `end`. No chip has gone past it, because the earliest turn always goes first.
Time Board::take_turns(Time end) {
    for (Seat& seat : state_.seats) seat.turn = next_turn(*seat.chip);
    while (true) {
        Seat& seat =
            *std::min_element(state_.seats.begin(), state_.seats.end(),
                              [](const Seat& a, const Seat& b) { return a.turn < b.turn; });
        if (seat.turn >= end) return end - instant;
        seat.chip->run_until(seat.turn + instant, stepping_);
        if (seat.chip->pulled_lines() != seat.pulled || signals_.is_full()) return seat.turn;
        seat.turn = next_turn(*seat.chip);
    }
}

// With tick stepping, the reference, every tick is a turn.
Time Board::next_turn(const Chip& chip) const {
    if (stepping_ == Stepping::tick) return chip.next_change(stepping_);
    const Time contact = chip.next_contact();
    const std::optional<std::int64_t> changes = signals_.changes_to_fill();
    if (!changes) return contact;

    // What is heard takes memory until the meeting. A signal changes about once an instruction at
    // most, so this is as far as the chip may go.
    const Time first = chip.next_change(stepping_);
    const EngineSystem* const engines = chip.engine_system();
    const Time tick = std::min(engines ? engines->clock().period() : Time(), nominal_tick);
    return first == never ? never : std::min(contact, first + tick * instruction_ticks * *changes);
}

Time Board::next_change() const {
    Time next = never;
    for (const Seat& seat : state_.seats) next = std::min(next, seat.chip->next_change(stepping_));
    return next;
}

bool Board::lines_changed() const {
    return chip_count() > 1 &&
           std::any_of(state_.seats.begin(), state_.seats.end(),
                       [](const Seat& seat) { return seat.chip->pulled_lines() != seat.pulled; });
}

void Board::share_lines() {
    int pulling_trig = 0;
    int pulling_int = 0;
    for (Seat& seat : state_.seats) {
        seat.pulled = seat.chip->pulled_lines();
        pulling_trig += seat.pulled.trig_low ? 1 : 0;
        pulling_int += seat.pulled.int_low ? 1 : 0;
    }
    for (Seat& seat : state_.seats) {
        seat.chip->set_lines({.trig_low = pulling_trig > (seat.pulled.trig_low ? 1 : 0),
                              .int_low = pulling_int > (seat.pulled.int_low ? 1 : 0)});
    }
    // A chip settles as it is told, and a deadline of its own may fall in that very instant.
    if (lines_changed()) share_lines();
}

Time Board::next_stop(Time limit) const {
    const Time end = std::min(limit, next_ramp_step());
    const Time next = next_change();
    return next < end ? next + instant : end;
}

bool Board::can_leap() const {
    if (chip_count() != 1 || stepping_ != Stepping::event || !state_.ramps.empty()) return false;
    for (SignalId signal = 0; signal < signals_.size(); ++signal) {
        if (signals_.heard(signal)) return false;
    }
    const EngineSystem* const engines = chip(0).engine_system();
    return engines != nullptr && engines->follows_engines();
}

void Board::leap(Time time, const EngineBankState& engines) {
    state_.now = time;
    signals_.jump_to(time);
    state_.seats.front().chip->engine_system()->leap(time, engines);
}

void Board::restore(const State& state) {
    state_ = state;
    signals_.jump_to(now());
    publish();
}

void Board::set_input(int chip, InputId input, const Stimulus& stimulus) {
    std::erase_if(state_.ramps,
                  [&](const InputRamp& ramp) { return ramp.chip == chip && ramp.input == input; });
    state_.seats[chip].chip->set_input(input, stimulus);
    if (lines_changed()) share_lines();
}

void Board::ramp_input(int chip, InputId input, const Stimulus& target, Time duration) {
    const Stimulus present = this->chip(chip).input(input);
    set_input(chip, input, present);
    const std::int64_t steps =
        std::clamp<std::int64_t>(duration / shortest_ramp_step, 1, most_ramp_steps);
    state_.ramps.push_back({chip, input, present.value, target, now(), duration, steps});
    step_ramps();
}

Time Board::InputRamp::next_step() const {
    const Wide elapsed = Wide{duration.count()} * (steps_done + 1) / steps;
    return start + Time(static_cast<std::int64_t>(elapsed));
}

Time Board::next_ramp_step() const {
    Time next = never;
    for (const InputRamp& ramp : state_.ramps) next = std::min(next, ramp.next_step());
    return next;
}

void Board::step_ramps() {
    for (InputRamp& ramp : state_.ramps) {
        if (ramp.next_step() > now()) continue;
        const double left =
            static_cast<double>(ramp.steps - ++ramp.steps_done) / static_cast<double>(ramp.steps);
        Stimulus stimulus = ramp.to;
        stimulus.value += (ramp.from - ramp.to.value) * left;
        state_.seats[ramp.chip].chip->set_input(ramp.input, stimulus);
    }
    std::erase_if(state_.ramps,
                  [](const InputRamp& ramp) { return ramp.steps_done == ramp.steps; });
    if (lines_changed()) share_lines();
}

bool Board::i2c_start(Byte address, bool reading) {
    std::optional<int> answering;
    for (int index = 0; index < chip_count(); ++index) {
        if (state_.seats[index].chip->i2c_start(address, reading)) answering = index;
    }
    monitor_.select(answering);
    if (!answering) monitor_.note_unanswered(address);
    return answering.has_value();
}

bool Board::i2c_write(Byte value) {
    if (const std::optional<int> index = monitor_.chip()) {
        monitor_.note_i2c_write(*index, chip(*index).i2c_pointer(), value);
    }
    bool acknowledged = false;
    for (Seat& seat : state_.seats) acknowledged |= seat.chip->i2c_write(value);
    if (lines_changed()) share_lines();
    return acknowledged;
}

Byte Board::i2c_read() {
    const std::optional<int> index = monitor_.chip();
    const Byte pointer = index ? chip(*index).i2c_pointer() : 0;
    Byte value = 0xFF;
    for (Seat& seat : state_.seats) value &= seat.chip->i2c_read();
    if (index) monitor_.note_i2c_read(*index, pointer, value);
    if (lines_changed()) share_lines();
    return value;
}

void Board::i2c_stop() {
    for (Seat& seat : state_.seats) seat.chip->i2c_stop();
    monitor_.select(std::nullopt);
}

bool Board::spi_select(int chip) {
    monitor_.select(chip);
    return state_.seats[chip].chip->spi_select();
}

Byte Board::spi_exchange(int chip, Byte value) {
    const Byte received = state_.seats[chip].chip->spi_exchange(value);
    monitor_.note_spi(chip, value, received);
    return received;
}

std::optional<SignalId> Board::find_signal(int chip, std::string_view local_name) const {
    const Seat& seat = state_.seats[chip];

    // The signal that follows a pin has the first of the pin's names, and answers to the others.
    const ChipInfo& info = seat.chip->info();
    if (const std::optional<InputId> pin = info.find_input(local_name)) {
        if (info.inputs[*pin].traced) local_name = info.inputs[*pin].names.front();
    }
    for (SignalId signal = seat.first_signal; signal < seat.last_signal; ++signal) {
        if (same_name(signals_.info(signal).local_name, local_name)) return signal;
    }
    return std::nullopt;
}

void Board::publish() {
    for (Seat& seat : state_.seats) seat.chip->publish_all();
}

Value Board::read(SignalId signal) {
    for (Seat& seat : state_.seats) {
        if (signal >= seat.first_signal && signal < seat.last_signal) seat.chip->publish_all();
    }
    return signals_.value(signal);
}

void Board::restart_meters() {
    for (Seat& seat : state_.seats) {
        if (EngineSystem* const engines = seat.chip->engine_system()) engines->restart_meters();
    }
}

// Publishing afterwards lets each chip see which of its signals are heard.
void Board::add_listener(Listener& listener) {
    publish();
    signals_.add(listener);
    publish();
}

void Board::remove_listener(Listener& listener) {
    signals_.remove(listener);
    publish();
}

void Board::finish() {
    for (Seat& seat : state_.seats) seat.chip->finish();
}

}  // namespace ledemu
