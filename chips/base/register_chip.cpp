#include "chips/base/register_chip.hpp"

#include <algorithm>
#include <utility>

namespace ledemu {
namespace {

/// How long after its last write a host is taken to be done.
constexpr Time host_pause = milliseconds(20);

/// A host that fades an LED by itself never pauses, so it is also taken to be done this often.
constexpr Time longest_host_run = milliseconds(250);

SignalType signal_type_of(InputKind kind) {
    switch (kind) {
        case InputKind::level:
        case InputKind::pulses:
        case InputKind::clock: return signal_type::wire;
        case InputKind::temperature: return signal_type::celsius;
        default: return signal_type::volts;
    }
}

}  // namespace

RegisterChip::RegisterChip(const Socket& socket)
    : info_(socket.info),
      signals_(socket.signals),
      reporter_(socket),
      registers_(socket.info->registers),
      now_(socket.power_on) {
    for (const InputInfo& input : info_->inputs) {
        inputs_.push_back({{.value = input.initial}, now_});
        if (!input.traced) continue;
        const SignalRole role = input.carries_pwm ? SignalRole::pwm : SignalRole::other;
        inputs_.back().signal =
            signals_->declare(input.names.front(), signal_type_of(input.kind), role);
    }
    for (const std::string& pin : info_->address_pins) address_pins_.push_back(input_named(pin));
}

void RegisterChip::run_until(Time end, Stepping /*stepping*/) {
    while (deadline_ < end) {
        act_at(deadline_);
        update();
    }
    pass_to(end);
}

void RegisterChip::update() {
    host_busy_.fires(now_);
    do {
        settle();
        deadline_ = std::min(next_deadline(), host_busy_.deadline());
    } while (deadline_ <= now_);
    publish();
    if (!host_is_busy()) review();
}

void RegisterChip::publish_all() {
    for (InputId input = 0; input < static_cast<InputId>(inputs_.size()); ++input) {
        publish_input(input);
    }
    publish();
}

void RegisterChip::publish_input(InputId input) {
    const std::optional<SignalId> signal = inputs_[input].signal;
    if (!signal) return;
    const SignalType& type = signals_->info(*signal).type;
    if (type.is_real()) {
        signals_->set(*signal, type.from_number(value_of(input)));
    } else {
        signals_->set_wave(*signal, wave_of(input));
    }
}

void RegisterChip::set_input(InputId input, const Stimulus& stimulus) {
    if (stimulus == inputs_[input].stimulus) return;
    const Stimulus before = std::exchange(inputs_[input].stimulus, stimulus);
    inputs_[input].since = now_;
    note_input(input, before);
    publish_input(input);
    update();
}

Byte RegisterChip::i2c_address() const {
    int address = info_->base_address;
    int weight = 1;
    for (const InputId pin : address_pins_) {
        if (is_high(pin)) address += weight;
        weight *= 2;
    }
    return address;
}

bool RegisterChip::i2c_start(Byte address, bool reading) {
    transfer_ = Transfer::none;
    if (address != i2c_address() || !answers_i2c()) return false;
    transfer_ = reading ? Transfer::reading : Transfer::pointer;
    increment_ = Increment::advances;
    return true;
}

bool RegisterChip::i2c_write(Byte value) {
    if (!answers_i2c()) transfer_ = Transfer::none;
    if (transfer_ == Transfer::pointer) {
        pointer_ = transfer_start_ = value;
        transfer_ = Transfer::writing;
        return true;
    }
    if (transfer_ != Transfer::writing) return false;

    check_burst();
    const bool acknowledged = host_write(pointer_, value);
    advance_pointer();
    if (!acknowledged) transfer_ = Transfer::none;
    return acknowledged;
}

Byte RegisterChip::i2c_read() {
    if (transfer_ != Transfer::reading || !answers_i2c()) return 0xFF;
    check_burst();
    const Byte value = host_read(pointer_);
    advance_pointer();
    return value;
}

void RegisterChip::advance_pointer() {
    increment_ = increment_from(pointer_, transfer_ == Transfer::reading);
    if (increment_ == Increment::advances) ++pointer_;
}

void RegisterChip::check_burst() const {
    if (!transfer_is_stuck()) return;
    const bool is_off = increment_ == Increment::switched_off;
    reporter_.warn(Warning::no_auto_increment, is_off ? -1 : pointer_,
                   "the address does not advance from {}, so the rest of this transfer goes to the "
                   "same register; use one transfer for each{}",
                   describe(pointer_), is_off ? ", or turn auto-increment on" : "");
}

bool RegisterChip::host_write(Byte address, Byte value) {
    if (!host_is_busy()) host_began_ = now_;
    host_busy_.set(std::min(now_ + host_pause, host_began_ + longest_host_run));
    const bool acknowledged = write_register(address, value);
    update();
    return acknowledged;
}

Byte RegisterChip::host_read(Byte address) {
    const Byte value = peek(address);
    note_read(address);
    update();
    return value;
}

// Writing back what was read is harmless, and so are zeros in a burst across unused addresses.
void RegisterChip::store(Byte address, Byte value) {
    registers_.write(address, value);
    const RegisterInfo& target = info_->registers[address];
    const Byte read_only = target.mask(Access::read_only) | target.mask(Access::clear_on_read);
    if (!target.exists()) {
        if (value == 0) return;
        reporter_.warn(Warning::write_ignored, address,
                       "the {} has no register at 0x{:02X}; `ledemu chips {}` lists those it has",
                       info_->part_number(), address, info_->name);
    } else if (read_only != 0 &&
               (target.mask(Access::read_write) | target.mask(Access::write_only)) == 0) {
        reporter_.warn(Warning::read_only_register, address,
                       "{} is read-only, so writing it has no effect; remove the write",
                       describe(address));
    } else if ((value & target.mask(Access::reserved)) != 0) {
        reporter_.warn(Warning::reserved_bit, address,
                       "0x{:02X} sets a reserved bit of {}; write 0 to the bits 0x{:02X}", value,
                       describe(address), target.mask(Access::reserved));
    }
}

}  // namespace ledemu
