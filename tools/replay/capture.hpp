#pragma once

#include <bitset>
#include <map>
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
    int bus = 0;                ///< Tells a capture's buses apart.
    std::optional<Time> start;  ///< Without it, the byte follows the one before at once.
    Time bit_time;              ///< 0 if the capture does not show it.
    std::int64_t line = 0;

    bool is_address() const { return kind == Kind::write_address || kind == Kind::read_address; }
};

/// Receives a capture's events in order. Data always follows an address.
class BusEventSink {
public:
    virtual ~BusEventSink() = default;
    virtual void receive(const BusEvent& event) = 0;

    /// Something that the reader had to assume, and the option or setting that overrides it.
    virtual void note(const std::string& assumption) = 0;

    /// Traffic is missing from the capture. This comes before any event that follows the gap.
    virtual void incomplete(const Location& location, const std::string& what) = 0;
};

struct CaptureOptions {
    std::bitset<128> addresses;            ///< Of the chips on the board.
    std::map<Byte, Byte> reset_registers;  ///< By address, for the chips that have one.
    std::optional<std::string> bus;        ///< A name, or the N of `i2c-N`.
    std::optional<int> address_bits;
    std::optional<Frequency> sample_rate;
    std::optional<std::string> scl;  ///< The names of a waveform's wires.
    std::optional<std::string> sda;
};

struct CaptureResult {
    std::string_view format;
    std::optional<Location> cut_off;  ///< A last line that was not whole, and was left out.
};

/// Recognises a capture's format and reads it in bounded memory. Throws an Error with the line for
/// anything malformed or ambiguous. `lines` is used up, and does not even keep its name.
CaptureResult read_capture(LineReader& lines, const CaptureOptions& options, BusEventSink& sink);

}  // namespace ledemu
