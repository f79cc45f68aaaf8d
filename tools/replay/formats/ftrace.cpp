// Linux's trace events: `TASK [001] .... 264.597823: i2c_write: i2c-1 #0 a=032 f=0000 l=2 [00-40]`.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "emulator/names.hpp"
#include "support/text.hpp"
#include "tools/replay/formats/capture_format.hpp"
#include "tools/replay/formats/ftrace_line.hpp"

namespace ledemu::capture {
namespace {

constexpr int longest_played_message = 8192;
constexpr int ten_bit_flag = 0x10;
constexpr std::size_t most_traced_messages = 64;

/// What adapters return for a missing acknowledge: ENXIO, EREMOTEIO and EIO.
constexpr std::string_view no_such_address = "-6";
constexpr std::array<std::string_view, 3> not_acknowledged{no_such_address, "-121", "-5"};

struct TracedMessage {
    Byte address = 0;
    bool reading = false;
    int length = 0;
    std::vector<Byte> bytes;  ///< Fewer than `length` if the trace does not show them all.
    std::int64_t line = 0;
    BusEvent::Answer address_answer = BusEvent::Answer::unknown;
    BusEvent::Answer last_answer = BusEvent::Answer::unknown;
};

struct TracedTransfer {
    std::optional<Time> start;
    std::vector<TracedMessage> messages;
    bool is_smbus = false;
};

/// An adapter without SMBus hardware traces a transfer twice: as smbus_write, and within that as
/// i2c_write. The inner one replaces the outer one, which is played only if it comes alone.
class Ftrace final : public Format {
public:
    using Format::Format;

    std::string_view name() const override { return "Linux ftrace"; }

    AddressStyle address_style() const override { return AddressStyle::seven_bits; }

    bool is_comment(std::string_view line) const override { return !describe_lost_events(line); }

    void read_line(std::string_view text) override {
        std::optional<TraceLine> line = split_trace_line(text);
        if (!line) return read_remark(text);
        std::string_view action = line->event;
        const bool is_i2c = take_prefix(action, "i2c_");
        if ((!is_i2c && !take_prefix(action, "smbus_")) || !is_transfer_event(action)) return;

        std::string_view fields = line->fields;
        const std::string_view adapter = take_word(fields);
        std::string_view number = adapter;
        if (!take_prefix(number, "i2c-") || !to_bare_decimal(number)) {
            throw Error(quote(adapter) + " is not a bus such as i2c-1; do not give trace-cmd -R");
        }
        const int bus = buses().number_of(adapter);
        set_time(line->time);
        if (!buses().is_wanted(bus)) return;
        if (is_i2c) {
            read_i2c(bus, action, fields);
        } else {
            read_smbus(bus, action, fields);
        }
    }

    void finish() override {
        for (auto& [bus, transfer] : pending_) play(bus);
    }

private:
    /// Takes a line that is no event: a stack trace, or a report of lost events.
    void read_remark(std::string_view text) {
        if (const std::optional<std::string> loss = describe_lost_events(text)) {
            finish();
            report_gap(*loss);
        } else if (!text.starts_with("=>") && !text.starts_with('#')) {
            throw Error("this is not a line of ftrace");
        }
    }

    void report_gap(const std::string& what) {
        if (!std::exchange(reported_gap_, true)) sink().incomplete(place(), what);
    }

    /// Other events, and the function tracer's lines, may begin with `i2c_` too.
    static bool is_transfer_event(std::string_view action) {
        return same_name(action, "write") || same_name(action, "result") ||
               same_name(action, "read") || same_name(action, "reply");
    }

    void set_time(std::string_view stamp) {
        if (timed_.value_or(!stamp.empty()) == stamp.empty()) {
            throw Error("some of the events have a time and some have none");
        }
        timed_ = !stamp.empty();
        if (stamp.empty()) return;
        const Time uptime = parse_capture_time(stamp);
        if (!origin_) origin_ = uptime;
        now_ = uptime - *origin_;
    }

    void read_i2c(int bus, std::string_view action, std::string_view fields) {
        if (same_name(action, "result")) {
            take_field(fields, "n=");
            play_with_result(bus, take_field(fields, "ret="));
            return;
        }
        const auto index = static_cast<std::size_t>(take_decimal_field(fields, "#", 0xFFFF));
        TracedMessage message = take_address(fields);
        message.length = take_decimal_field(fields, "l=", 0xFFFF);
        message.reading = !same_name(action, "write");
        if (!same_name(action, "read")) message.bytes = take_byte_list(fields);

        TracedTransfer& transfer = pending_[bus];
        if (same_name(action, "reply")) {
            if (index < transfer.messages.size()) transfer.messages[index] = std::move(message);
            return;
        }
        if (transfer.is_smbus) transfer.messages.clear();
        if (index == 0 || transfer.messages.empty()) begin(bus, false);
        if (index > transfer.messages.size() && options().addresses[message.address]) {
            report_gap("an earlier message of this transfer is missing; enable all of events/i2c");
        }
        if (transfer.messages.size() == most_traced_messages) throw Error("too many messages");
        transfer.messages.push_back(std::move(message));
    }

    void read_smbus(int bus, std::string_view action, std::string_view fields) {
        TracedMessage message = take_address(fields);
        const auto command = static_cast<Byte>(take_hex_field(fields, "c=", 0xFF));
        const std::string protocol = lower_case(take_field(fields, ""));
        TracedTransfer& transfer = pending_[bus];
        if (same_name(action, "result")) {
            take_word(fields);
            play_with_result(bus, take_field(fields, "res="));
            return;
        }

        const bool writing = same_name(action, "write");
        std::vector<Byte> bytes;
        if (!same_name(action, "read")) {
            take_field(fields, "l=");
            bytes = take_byte_list(fields);
            if (protocol.starts_with("i2c_block") && !bytes.empty()) bytes.erase(bytes.begin());
        }
        if (same_name(action, "reply")) {
            if (!transfer.is_smbus || transfer.messages.empty()) return;
            if (!transfer.messages.back().reading) transfer.messages.push_back(message);
            transfer.messages.back() = {message.address, true, static_cast<int>(bytes.size()),
                                        bytes, message.line};
            return;
        }

        begin(bus, true);
        if (protocol != "quick" && (writing || protocol != "byte")) {
            message.bytes = {command};
            message.bytes.insert(message.bytes.end(), bytes.begin(), bytes.end());
            message.length = static_cast<int>(message.bytes.size());
        }
        if (writing || message.length > 0) transfer.messages.push_back(message);
        if (!writing) transfer.messages.push_back({message.address, true, 0, {}, message.line});
    }

    // A ten-bit address becomes 0x7F, which no chip has.
    TracedMessage take_address(std::string_view& fields) const {
        const int address = take_hex_field(fields, "a=", 0x3FF);
        const bool ten_bits = (take_hex_field(fields, "f=", 0xFFFF) & ten_bit_flag) != 0;
        return {.address = static_cast<Byte>(ten_bits ? 0x7F : std::min(address, 0x7F)),
                .line = place().line};
    }

    // A trace may lack the result events, so a new transfer also ends the one before.
    void begin(int bus, bool is_smbus) {
        play(bus);
        pending_[bus].start = now_;
        pending_[bus].is_smbus = is_smbus;
    }

    /// `result` is an error number, or else how many I2C messages got through.
    void play_with_result(int bus, std::string_view result) {
        const bool failed = result.starts_with('-');
        const std::optional<std::int64_t> number = to_bare_decimal(result.substr(failed ? 1 : 0));
        if (!number) throw Error(quote(result) + " is not a result");
        TracedTransfer& transfer = pending_[bus];
        std::vector<TracedMessage>& messages = transfer.messages;
        if (messages.empty()) return;
        if (failed) {
            if (options().addresses[messages[0].address]) place_failure(messages[0], result);
        } else {
            for (std::int64_t index = 0; index < std::ssize(messages); ++index) {
                messages[index].address_answer = answer_of(transfer.is_smbus || index < *number);
            }
        }
        play(bus);
    }

    // The trace does not say which byte was refused. These chips refuse only a reset.
    void place_failure(TracedMessage& first, std::string_view result) {
        if (std::count(not_acknowledged.begin(), not_acknowledged.end(), result) == 0) {
            if (std::exchange(noted_failure_, true)) return;
            sink().note(
                fmt::format("the transfer of line {} failed with {}, which does not tell at which "
                            "byte; such transfers are played whole",
                            first.line, result));
        } else if (ends_with_reset(first)) {
            first.last_answer = BusEvent::Answer::refused;
        } else {
            first.address_answer = BusEvent::Answer::refused;
            if (result == no_such_address || std::exchange(noted_refusal_, true)) return;
            sink().note(
                fmt::format("the transfer of line {} failed with {}, which is taken to "
                            "mean that its address was not acknowledged",
                            first.line, result));
        }
    }

    bool ends_with_reset(const TracedMessage& message) const {
        const auto reset = options().reset_registers.find(message.address);
        const std::vector<Byte>& bytes = message.bytes;
        return reset != options().reset_registers.end() && !message.reading && bytes.size() > 1 &&
               bytes.front() + bytes.size() - 2 == reset->second;
    }

    void play(int bus) {
        TracedTransfer& transfer = pending_[bus];
        if (transfer.messages.empty()) return;
        std::optional<Time> start = transfer.start;
        if (!start) start = assumed_times_.begin_transfer();
        for (const TracedMessage& message : transfer.messages) {
            const bool ours = options().addresses[message.address];
            if (ours) check_playable(message);
            sink().receive({.kind = address_kind(message.reading),
                            .value = message.address,
                            .answer = message.address_answer,
                            .bus = bus,
                            .start = ours ? std::exchange(start, std::nullopt) : std::nullopt,
                            .line = message.line});
            if (message.address_answer == BusEvent::Answer::refused) break;
            if (ours) play_data(bus, message);
        }
        sink().receive({.bus = bus, .line = transfer.messages.back().line});
        transfer.messages.clear();
    }

    void play_data(int bus, const TracedMessage& message) {
        for (int index = 0; index < message.length; ++index) {
            const bool known = index < std::ssize(message.bytes);
            const bool last = index == message.length - 1;
            sink().receive({.kind = BusEvent::Kind::data,
                            .value = known ? message.bytes[index] : Byte{0},
                            .answer = last ? message.last_answer : BusEvent::Answer::unknown,
                            .value_known = known,
                            .bus = bus,
                            .line = message.line});
        }
        if (timed_ == false) assumed_times_.add_bytes(message.length + 1);
    }

    void check_playable(const TracedMessage& message) const {
        if (message.length > longest_played_message) {
            throw Error({place().file, message.line},
                        fmt::format("a message for the chip may have at most {} bytes",
                                    longest_played_message));
        }
        if (!message.reading && std::ssize(message.bytes) != message.length) {
            throw Error({place().file, message.line},
                        fmt::format("the trace shows {} bytes of a write of {}; ftrace "
                                    "prints at most 64, so use a logic analyser",
                                    message.bytes.size(), message.length));
        }
    }

    std::map<int, TracedTransfer> pending_;  ///< By bus.
    std::optional<Time> origin_;             ///< The times are the machine's uptime.
    std::optional<bool> timed_;
    std::optional<Time> now_;
    AssumedTimes assumed_times_{sink(), "keep each line's time stamp"};
    bool reported_gap_ = false;
    bool noted_failure_ = false;
    bool noted_refusal_ = false;
};

}  // namespace

std::unique_ptr<Format> recognise_ftrace(std::string_view line, const Context& context) {
    // Another event may come first. Its task, `NAME-PID`, tells it from a title with a number.
    const std::optional<TraceLine> event =
        line.starts_with('#') ? std::nullopt : split_trace_line(line);
    const bool is_event = event && (matches_glob("i2c-*", trim(event->fields)) ||
                                    matches_glob("*-* [*]* *.??????*: *", line));
    return is_event || describe_lost_events(line) ? std::make_unique<Ftrace>(context) : nullptr;
}

}  // namespace ledemu::capture
