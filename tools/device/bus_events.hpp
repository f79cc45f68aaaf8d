#pragma once

#include "support/sink.hpp"
#include "tools/device/chip_bus.hpp"
#include "tools/replay/capture.hpp"

/// A transfer as a logic analyser would have seen it.
namespace ledemu::device {

/// Its bytes and its stop, all at the time that it began.
std::vector<BusEvent> events_of(const Transfer& transfer);

/// Writes transfers as the data table of Saleae's Logic 2, which `replay` reads.
class CaptureWriter {
public:
    explicit CaptureWriter(Sink& sink);

    void write(const Transfer& transfer);

private:
    Sink* sink_;
};

}  // namespace ledemu::device
