#pragma once

#include <bitset>
#include <optional>

#include "emulator/clock.hpp"
#include "emulator/registers.hpp"
#include "support/line_reader.hpp"

namespace ledemu {

/// One byte on a captured bus, or the end of a transfer.
struct BusEvent {
    enum class Kind : std::uint8_t { write_address, read_address, data, stop };
    enum class Answer : std::uint8_t { unknown, acknowledged, refused };

    Kind kind = Kind::stop;
    Byte value = 0;  ///< An address has seven bits.
    Answer answer = Answer::unknown;
    bool value_known = true;    ///< A capture may have a read without its result.
    std::optional<Time> start;  ///< Without it, the byte follows the one before at once.
    Time bit_time;              ///< 0 if the capture does not show it.
    std::int64_t line = 0;
};

/// Receives a capture's events in order. Data always follows an address.
class BusEventSink {
public:
    virtual ~BusEventSink() = default;
    virtual void receive(const BusEvent& event) = 0;

    /// Something that the reader had to assume, with the way to say otherwise.
    virtual void note(const std::string& assumption) = 0;
};

struct CaptureOptions {
    std::bitset<128> addresses;  ///< Of the chips on the board.
    std::optional<int> bus;
    std::optional<int> address_bits;
    std::optional<Frequency> sample_rate;
};

struct CaptureResult {
    std::string_view format;
    std::optional<Location> cut_off;  ///< A last line that was not whole, and was left out.
};

/// Recognises sigrok's text, Saleae Logic 1 and 2 CSV, and Linux ftrace, and reads it in constant
/// memory. Throws an Error with the line for anything malformed.
CaptureResult read_capture(LineReader& lines, const CaptureOptions& options, BusEventSink& sink);

}  // namespace ledemu
