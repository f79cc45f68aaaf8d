#include "tools/replay/address_width.hpp"

#include <fmt/format.h>

namespace ledemu::capture {

void AddressWidth::expect(AddressStyle style) {
    style_ = style;
    if (style == AddressStyle::seven_bits) return;
    bits_ = options_->address_bits;
    certain_ = bits_.has_value();
}

void AddressWidth::receive(const BusEvent& event) {
    if (event.is_address() && style_ != AddressStyle::seven_bits) weigh(event);
    if (bits_) return pass_on(event);
    held_.push_back(event);
    if (held_.size() == most_held_events) finish();
}

void AddressWidth::finish() {
    if (!bits_) guess();
    pass_on_held();
}

// Logic 1 can show eight bits without the direction, so there a read may have an even address.
std::optional<int> AddressWidth::only_width_of(const BusEvent& address) const {
    if (address.value > 0x7F) return 8;
    const bool reading = address.kind == BusEvent::Kind::read_address;
    const bool odd = address.value % 2 != 0;
    if (reading ? !odd && style_ != AddressStyle::either && bits_ != 8 : odd) return 7;
    return std::nullopt;
}

void AddressWidth::weigh(const BusEvent& address) {
    const bool reading = address.kind == BusEvent::Kind::read_address;
    if (const std::optional<int> width = only_width_of(address)) {
        if (!bits_) settle(*width);
        if (bits_ != width) {
            throw Error(
                {file_, address.line},
                fmt::format("0x{:02X} is no {}-bit address for a {}; check --address-bits",
                            address.value, *width == 7 ? 8 : 7, reading ? "read" : "write"));
        }
        certain_ = true;
    }
    if (certain_) return;

    if (reading && latest_write_ == address.value - 1) read_sets_low_bit_ = true;
    latest_write_ = reading ? std::nullopt : std::optional(address.value);
    if (!chip_in_seven_ && options_->addresses[address.value]) chip_in_seven_ = address;
    if (!chip_in_eight_ && options_->addresses[address.value >> 1]) chip_in_eight_ = address;

    // A guess that has been played cannot be taken back.
    const bool usual = bits_ == 7 && style_ == AddressStyle::usually_seven_bits;
    const bool supported = usual || (bits_ == 8 && read_sets_low_bit_);
    if (bits_ && chip_in_seven_ && chip_in_eight_ && !supported) fail_as_ambiguous();
}

// While no address is a chip's in either width, nothing is played and the question stays open.
void AddressWidth::guess() {
    if (read_sets_low_bit_ || (chip_in_eight_ && !chip_in_seven_)) return settle(8);
    if (!chip_in_seven_) return;
    if (chip_in_eight_) {
        if (style_ == AddressStyle::either) fail_as_ambiguous();
        note("the addresses are taken to have 7 bits; if not, give --address-bits 8");
    }
    settle(7);
}

void AddressWidth::settle(int bits) {
    bits_ = bits;
    if (bits == 8) note("the addresses are taken to have 8 bits; if not, give --address-bits 7");
    pass_on_held();
}

void AddressWidth::pass_on_held() {
    for (const BusEvent& event : held_) pass_on(event);
    held_.clear();
}

void AddressWidth::pass_on(const BusEvent& event) const {
    if (bits_ != 8 || !event.is_address()) return sink_->receive(event);
    BusEvent shifted = event;
    shifted.value >>= 1;
    sink_->receive(shifted);
}

void AddressWidth::fail_as_ambiguous() const {
    const BusEvent seven = chip_in_seven_.value_or(BusEvent());
    const BusEvent eight = chip_in_eight_.value_or(BusEvent());
    throw Error({file_, std::max(seven.line, eight.line)},
                fmt::format("the addresses are ambiguous: the chip is 0x{:02X} (line {}) if they "
                            "have 7 bits, and 0x{:02X} (line {}) if they have 8; give "
                            "--address-bits 7 or 8",
                            seven.value, seven.line, eight.value, eight.line));
}

}  // namespace ledemu::capture
