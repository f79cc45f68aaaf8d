#pragma once

#include <memory>

#include "tools/replay/capture.hpp"

namespace ledemu::capture {

/// Reads one kind of capture. Its Errors need no location unless they concern an earlier line.
class Format {
public:
    struct Context {
        const LineReader* lines;
        const CaptureOptions* options;
        BusEventSink* sink;
    };

    explicit Format(const Context& context) : context_(context) {}
    virtual ~Format() = default;

    virtual std::string_view name() const = 0;

    virtual bool is_comment(std::string_view line) const { return line.starts_with('#'); }

    /// A trimmed line that is neither empty nor a comment. If it throws it has passed on nothing
    /// of that line.
    virtual void read_line(std::string_view line) = 0;
    virtual void finish() {}

protected:
    const LineReader& lines() const { return *context_.lines; }
    const CaptureOptions& options() const { return *context_.options; }
    BusEventSink& sink() const { return *context_.sink; }

    /// An event of the present line.
    BusEvent event(BusEvent::Kind kind, Byte value = 0) const {
        return {.kind = kind, .value = value, .line = lines().line_number()};
    }

    static BusEvent::Kind address_kind(bool reading) {
        return reading ? BusEvent::Kind::read_address : BusEvent::Kind::write_address;
    }

    static BusEvent::Answer answer(bool acknowledged) {
        return acknowledged ? BusEvent::Answer::acknowledged : BusEvent::Answer::refused;
    }

private:
    Context context_;
};

/// Each is null unless `line` shows the capture to be of its kind. The Saleae readers take that
/// line for their header; the others must be given it again.
std::unique_ptr<Format> recognise_sigrok(std::string_view line, const Format::Context& context);
std::unique_ptr<Format> recognise_ftrace(std::string_view line, const Format::Context& context);
std::unique_ptr<Format> recognise_saleae(std::string_view line, const Format::Context& context);

/// Seconds, perhaps negative, with an exponent or with a decimal comma.
Time parse_seconds(std::string_view text);

/// Hexadecimal digits alone, at most four.
std::optional<int> to_bare_hex(std::string_view text);

/// Decimal digits alone, at most 18.
std::optional<std::int64_t> to_bare_decimal(std::string_view text);

}  // namespace ledemu::capture
