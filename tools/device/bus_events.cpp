#include "tools/device/bus_events.hpp"

#include <fmt/format.h>

#include "support/numbers.hpp"

namespace ledemu::device {

std::vector<BusEvent> events_of(const Transfer& transfer) {
    using Kind = BusEvent::Kind;
    std::vector<BusEvent> events;
    const auto add = [&](Kind kind, Byte value) {
        events.push_back({kind, value, BusEvent::Answer::acknowledged});
        events.back().start = transfer.begin;
    };
    add(Kind::write_address, transfer.address);
    if (transfer.result != BusResult::address_refused) {
        add(Kind::data, transfer.first_register);
        if (transfer.reading) add(Kind::read_address, transfer.address);
        for (const Byte value : transfer.bytes) add(Kind::data, value);
    }
    // The master does not acknowledge the last byte that it reads.
    if (transfer.reading || transfer.result != BusResult::ok) {
        events.back().answer = BusEvent::Answer::refused;
    }
    add(Kind::stop, 0);
    return events;
}

CaptureWriter::CaptureWriter(Sink& sink) : sink_(&sink) {
    sink.write("name,type,start_time,ack,address,read,data\n");
}

void CaptureWriter::write(const Transfer& transfer) {
    const std::string time = format_fixed(transfer.begin / microseconds(1), 6);
    for (const BusEvent& event : events_of(transfer)) {
        const bool acknowledged = event.answer == BusEvent::Answer::acknowledged;
        if (event.is_address()) {
            sink_->write(fmt::format("I2C,start,{0},,,,\nI2C,address,{0},{1},0x{2:02X},{3},\n",
                                     time, acknowledged, event.value,
                                     event.kind == BusEvent::Kind::read_address));
        } else if (event.kind == BusEvent::Kind::data) {
            sink_->write(
                fmt::format("I2C,data,{},{},,,0x{:02X}\n", time, acknowledged, event.value));
        } else {
            sink_->write(fmt::format("I2C,stop,{},,,,\n", time));
        }
    }
}

}  // namespace ledemu::device
