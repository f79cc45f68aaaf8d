#include "tools/replay/bus_chooser.hpp"

#include <fmt/format.h>

#include <utility>

#include "emulator/names.hpp"
#include "support/numbers.hpp"

namespace ledemu::capture {
namespace {

/// A number chooses among the buses named `i2c-N`, and excludes no other.
bool names_this_bus(std::string_view choice, std::string_view name) {
    const std::optional<std::int64_t> number = to_integer(choice);
    if (!number || to_integer(name)) return same_name(choice, name);
    return !same_name(name.substr(0, 4), "i2c-") || to_integer(name.substr(4)) == number;
}

}  // namespace

int BusChooser::number_of(std::string_view name) {
    if (name == buses_[latest_named_].name) return latest_named_;
    auto known = numbers_.find(name);
    if (known == numbers_.end()) {
        if (buses_.size() > most_buses || name.size() > longest_bus_name) {
            throw Error(fmt::format("a capture may have {} buses, with names of up to {}",
                                    most_buses, format_size(longest_bus_name)));
        }
        known = numbers_.emplace(name, static_cast<int>(buses_.size())).first;
        buses_.push_back({known->first, !options_->bus || names_this_bus(*options_->bus, name)});
    }
    return latest_named_ = known->second;
}

void BusChooser::receive(const BusEvent& event) {
    if (event.is_address()) return receive_address(event);
    Bus& bus = buses_[event.bus];
    if (passing_on_ == event.bus) sink_->receive(event);
    if (event.kind == BusEvent::Kind::stop) {
        bus.in_transfer = false;
        if (passing_on_ == event.bus) passing_on_.reset();
    } else if (!bus.in_transfer && !std::exchange(reported_stray_data_, true)) {
        incomplete({file_, event.line},
                   "this data byte follows no address, so the start of its transfer is missing; "
                   "such bytes are left out");
    }
}

void BusChooser::receive_address(const BusEvent& event) {
    buses_[event.bus].in_transfer = true;
    if (options_->addresses[event.value]) {
        if (chips_bus_ && chips_bus_ != event.bus) {
            throw Error(
                {file_, event.line},
                fmt::format("the buses {} and {} both have the chip's address; choose "
                            "with --bus",
                            quote(buses_[*chips_bus_].name), quote(buses_[event.bus].name)));
        }
        chips_bus_ = event.bus;
    }
    if (passing_on_ && passing_on_ != event.bus) {
        if (passing_on_ == chips_bus_) return;
        sink_->receive({.bus = *passing_on_, .line = event.line});
    }
    passing_on_ = event.bus;
    sink_->receive(event);
}

}  // namespace ledemu::capture
