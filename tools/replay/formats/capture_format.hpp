#pragma once

#include <memory>

#include "tools/replay/address_width.hpp"
#include "tools/replay/bus_chooser.hpp"
#include "tools/replay/formats/scanning.hpp"

namespace ledemu {
class TraceReader;
}

namespace ledemu::capture {

/// The speed of a bus whose capture does not show it.
inline constexpr Frequency assumed_bus_speed = hertz(400'000);

/// What a format reads with.
struct Context {
    const Location* place;  ///< The line being read.
    const CaptureOptions* options;
    BusEventSink* sink;  ///< Takes addresses as the capture writes them, on any of its buses.
    BusChooser* buses;
};

/// Reads one kind of capture. Its Errors need no location unless they concern an earlier line.
class Format {
public:
    explicit Format(const Context& context) : context_(context) {}
    virtual ~Format() = default;

    virtual std::string_view name() const = 0;
    virtual AddressStyle address_style() const = 0;

    /// Whether the line that it was recognised by is a header, and so not for `read_line`.
    virtual bool has_header() const { return false; }

    /// Asked of the lines that begin with `#`.
    virtual bool is_comment(std::string_view /*line*/) const { return true; }

    /// If so, `preview` sees the first few thousand lines before `read_line` gets any, and can
    /// learn from them what a single line does not show.
    virtual bool wants_preview() const { return false; }
    virtual void preview(std::string_view /*line*/) {}

    /// Takes a trimmed line that is neither empty nor a comment. If it throws an Error without a
    /// location, it has passed on nothing of that line.
    virtual void read_line(std::string_view line) = 0;
    virtual void finish() {}

protected:
    const Location& place() const { return *context_.place; }
    const CaptureOptions& options() const { return *context_.options; }
    BusEventSink& sink() const { return *context_.sink; }
    BusChooser& buses() const { return *context_.buses; }

    /// An event of the present line.
    BusEvent event(BusEvent::Kind kind, Byte value = 0) const {
        return {.kind = kind, .value = value, .line = place().line};
    }

private:
    Context context_;
};

constexpr BusEvent::Kind address_kind(bool reading) {
    return reading ? BusEvent::Kind::read_address : BusEvent::Kind::write_address;
}

constexpr BusEvent::Answer answer_of(bool acknowledged) {
    return acknowledged ? BusEvent::Answer::acknowledged : BusEvent::Answer::refused;
}

/// Adds the stops to a capture that shows only its messages. Each message is a transfer, except
/// that a read belongs to a write just before it to the same device.
class ImpliedStops {
public:
    explicit ImpliedStops(BusEventSink& sink) : sink_(&sink) {}

    /// Passes on an address, after a stop if it begins a transfer.
    void begin_message(const BusEvent& address);
    void stop();
    bool in_message() const { return message_.has_value(); }

private:
    BusEventSink* sink_;
    std::optional<BusEvent> message_;
};

/// Makes up the times of a capture that has none: its transfers are 1 ms apart.
class AssumedTimes {
public:
    /// `cure` says how to get a capture with times. The first transfer gives it in a note.
    AssumedTimes(BusEventSink& sink, std::string_view cure) : sink_(&sink), cure_(cure) {}

    Time begin_transfer();

    /// Allows for the time that bytes take on the bus.
    void add_bytes(std::int64_t count) { next_ += period_of(assumed_bus_speed) * 10 * count; }

private:
    BusEventSink* sink_;
    std::string_view cure_;
    Time next_;
};

/// The format of the capture that begins with this trimmed line, or null. Each of the others
/// recognises one tool's.
std::unique_ptr<Format> recognise(std::string_view line, const Context& context);
std::unique_ptr<Format> recognise_sigrok(std::string_view line, const Context& context);
std::unique_ptr<Format> recognise_dsview(std::string_view line, const Context& context);
std::unique_ptr<Format> recognise_ftrace(std::string_view line, const Context& context);
std::unique_ptr<Format> recognise_byte_table(std::string_view line, const Context& context);
std::unique_ptr<Format> recognise_saleae(std::string_view line, const Context& context);
std::unique_ptr<Format> recognise_message_list(std::string_view line, const Context& context);
std::unique_ptr<Format> recognise_waveform_table(std::string_view line, const Context& context);

/// Decodes the SCL and SDA of a VCD.
void read_vcd(TraceReader& vcd, const Context& context);

/// A number of `unit`s, perhaps negative, with an exponent or with a decimal comma.
Time parse_capture_time(std::string_view text, Time unit = seconds(1));

}  // namespace ledemu::capture
