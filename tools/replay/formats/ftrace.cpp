// Linux's trace events: `TASK [001] .... 264.597823: i2c_write: i2c-1 #0 a=032 f=0000 l=2 [00-40]`.

#include <fmt/format.h>

#include <map>

#include "emulator/names.hpp"
#include "support/text.hpp"
#include "tools/replay/capture_format.hpp"

namespace ledemu::capture {
namespace {

constexpr int highest_bus = 4095;
constexpr int longest_played_message = 8192;
constexpr int ten_bit_flag = 0x10;
constexpr std::size_t most_traced_messages = 64;
constexpr std::string_view no_such_address = "-6";  // ENXIO

struct TraceLine {
    std::string_view time;
    std::string_view event;
    std::string_view fields;
};

/// The time is the first word that is a number and a colon: a task's name may hold anything else.
std::optional<TraceLine> split_trace_line(std::string_view line) {
    for (std::size_t colon = line.find(':'); colon != std::string_view::npos;
         colon = line.find(':', colon + 1)) {
        std::size_t begin = colon;
        while (begin > 0 && (is_digit(line[begin - 1]) || line[begin - 1] == '.')) --begin;
        const std::string_view time = line.substr(begin, colon - begin);
        if (time.find('.') == std::string_view::npos || (begin > 0 && !is_space(line[begin - 1])))
            continue;
        std::string_view rest = line.substr(colon + 1);
        const std::string_view event = take_word(rest);
        if (!event.ends_with(':')) return std::nullopt;
        return TraceLine{time, event.substr(0, event.size() - 1), rest};
    }
    return std::nullopt;
}

/// Takes the next word, which must begin with `key`, and returns the rest of it.
std::string_view take_field(std::string_view& fields, std::string_view key) {
    const std::string_view word = take_word(fields);
    if (word.size() <= key.size() || !same_name(word.substr(0, key.size()), key)) {
        throw Error(
            fmt::format("expected a field that begins with '{}', not {}", key, quote(word)));
    }
    return word.substr(key.size());
}

int take_number(std::string_view& fields, std::string_view key, bool hex, int most) {
    const std::string_view text = take_field(fields, key);
    const std::int64_t value =
        hex ? to_bare_hex(text).value_or(-1) : to_bare_decimal(text).value_or(-1);
    if (value < 0 || value > most)
        throw Error(fmt::format("{} is no value for {}", quote(text), key));
    return static_cast<int>(value);
}

/// `[00-40]`.
std::vector<Byte> take_bytes(std::string_view& fields) {
    std::string_view list = take_field(fields, "[");
    if (!list.ends_with(']')) throw Error("the list of bytes has no ']'");
    list.remove_suffix(1);
    std::vector<Byte> bytes;
    bytes.reserve(list.size() / 3 + 1);
    for (std::size_t at = 0; at < list.size(); at += 3) {
        const std::optional<int> value = to_bare_hex(list.substr(at, 2));
        if (!value || at + 2 > list.size() || (at + 2 < list.size() && list[at + 2] != '-')) {
            throw Error(quote(list) + " is not a list of bytes such as 00-40");
        }
        bytes.push_back(*value);
    }
    return bytes;
}

struct TracedMessage {
    Byte address = 0;
    bool reading = false;
    int length = 0;
    std::vector<Byte> bytes;  ///< Fewer than `length` if the trace does not show them all.
    std::int64_t line = 0;
};

struct TracedTransfer {
    Time start;
    std::vector<TracedMessage> messages;
    bool is_smbus = false;
};

/// An adapter without SMBus hardware traces a transfer twice: as smbus_write, and within that as
/// i2c_write. The inner one replaces the outer one, which is played only if it comes alone.
class Ftrace final : public Format {
public:
    using Format::Format;

    std::string_view name() const override { return "Linux ftrace"; }

    void read_line(std::string_view text) override {
        std::optional<TraceLine> line = split_trace_line(text);
        if (!line) throw Error("this is not a line of ftrace, or events were lost here");
        const bool is_i2c = same_name(line->event.substr(0, 4), "i2c_");
        if (!is_i2c && !same_name(line->event.substr(0, 6), "smbus_")) return;
        const std::string_view action = line->event.substr(is_i2c ? 4 : 6);
        if (same_name(action, "slave")) return;

        now_ = parse_seconds(line->time);
        if (!origin_) origin_ = now_;
        const int bus = take_number(line->fields, "i2c-", false, highest_bus);
        if (options().bus && bus != options().bus) return;
        if (is_i2c) {
            read_i2c(bus, action, line->fields);
        } else {
            read_smbus(bus, action, line->fields);
        }
    }

    void finish() override {
        for (auto& [bus, transfer] : pending_) play(bus, BusEvent::Answer::unknown);
    }

private:
    void read_i2c(int bus, std::string_view action, std::string_view fields) {
        if (same_name(action, "result")) {
            take_field(fields, "n=");
            play_with_result(bus, take_field(fields, "ret="));
            return;
        }
        const auto index = static_cast<std::size_t>(take_number(fields, "#", false, 0xFFFF));
        TracedMessage message = take_address(fields);
        message.length = take_number(fields, "l=", false, 0xFFFF);
        message.reading = !is_write(action);
        if (!same_name(action, "read")) message.bytes = take_bytes(fields);

        TracedTransfer& transfer = pending_[bus];
        if (same_name(action, "reply")) {
            if (index < transfer.messages.size()) transfer.messages[index] = std::move(message);
            return;
        }
        if (transfer.is_smbus) transfer.messages.clear();
        if (index == 0 || transfer.messages.empty()) begin(bus, false);
        if (transfer.messages.size() == most_traced_messages) throw Error("too many messages");
        transfer.messages.push_back(std::move(message));
    }

    void read_smbus(int bus, std::string_view action, std::string_view fields) {
        TracedMessage message = take_address(fields);
        const auto command = static_cast<Byte>(take_number(fields, "c=", true, 0xFF));
        const std::string protocol = lower_case(take_field(fields, ""));
        TracedTransfer& transfer = pending_[bus];
        if (same_name(action, "result")) {
            take_word(fields);
            play_with_result(bus, take_field(fields, "res="));
            return;
        }

        const bool writing = is_write(action);
        std::vector<Byte> bytes;
        if (!same_name(action, "read")) {
            take_field(fields, "l=");
            bytes = take_bytes(fields);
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

    static bool is_write(std::string_view action) {
        if (same_name(action, "write")) return true;
        if (same_name(action, "read") || same_name(action, "reply")) return false;
        throw Error(quote(action) + " is no I2C or SMBus event");
    }

    // A ten-bit address is nobody's here, and neither is the highest seven-bit one.
    TracedMessage take_address(std::string_view& fields) const {
        const int address = take_number(fields, "a=", true, 0x3FF);
        const bool ten_bits = (take_number(fields, "f=", true, 0xFFFF) & ten_bit_flag) != 0;
        return {.address = static_cast<Byte>(ten_bits ? 0x7F : std::min(address, 0x7F)),
                .line = lines().line_number()};
    }

    // A trace may lack the result events, so a new transfer also ends the one before.
    void begin(int bus, bool is_smbus) {
        play(bus, BusEvent::Answer::unknown);
        pending_[bus].start = now_ - origin_.value_or(now_);
        pending_[bus].is_smbus = is_smbus;
    }

    void play_with_result(int bus, std::string_view result) {
        if (!to_bare_decimal(result.substr(result.starts_with('-') ? 1 : 0))) {
            throw Error(quote(result) + " is not a result");
        }
        if (!result.starts_with('-')) return play(bus, BusEvent::Answer::acknowledged);
        if (result == no_such_address) return play(bus, BusEvent::Answer::refused);
        const std::vector<TracedMessage>& messages = pending_[bus].messages;
        if (!messages.empty() && options().addresses[messages.front().address] &&
            !std::exchange(noted_failure_, true)) {
            sink().note(
                fmt::format("the transfer of line {} failed with {}, which does not tell at which "
                            "byte; such transfers are played whole",
                            messages.front().line, result));
        }
        play(bus, BusEvent::Answer::unknown);
    }

    void play(int bus, BusEvent::Answer outcome) {
        TracedTransfer& transfer = pending_[bus];
        if (transfer.messages.empty()) return;
        std::optional<Time> start = transfer.start;
        for (const TracedMessage& message : transfer.messages) {
            const bool ours = options().addresses[message.address];
            if (ours) check_playable(bus, message);
            sink().receive({.kind = address_kind(message.reading),
                            .value = message.address,
                            .answer = outcome,
                            .start = ours ? std::exchange(start, std::nullopt) : std::nullopt,
                            .line = message.line});
            if (outcome == BusEvent::Answer::refused) break;
            for (int index = 0; ours && index < message.length; ++index) {
                const bool known = index < std::ssize(message.bytes);
                sink().receive({.kind = BusEvent::Kind::data,
                                .value = known ? message.bytes[index] : Byte{0},
                                .answer = outcome,
                                .value_known = known,
                                .line = message.line});
            }
        }
        sink().receive({.line = transfer.messages.back().line});
        transfer.messages.clear();
    }

    void check_playable(int bus, const TracedMessage& message) {
        if (!our_bus_) our_bus_ = bus;
        if (bus != our_bus_) {
            throw Error({lines().name(), message.line},
                        fmt::format("buses {} and {} both have the chip's address; choose "
                                    "with --bus",
                                    *our_bus_, bus));
        }
        if (message.length > longest_played_message) {
            throw Error({lines().name(), message.line},
                        fmt::format("a message for the chip may have at most {} bytes",
                                    longest_played_message));
        }
        if (!message.reading && std::ssize(message.bytes) != message.length) {
            throw Error({lines().name(), message.line},
                        fmt::format("the trace shows {} bytes of a write of {}; ftrace "
                                    "prints at most 64, so use a logic analyser",
                                    message.bytes.size(), message.length));
        }
    }

    std::map<int, TracedTransfer> pending_;  ///< By bus.
    std::optional<Time> origin_;             ///< The times are the machine's uptime.
    std::optional<int> our_bus_;
    Time now_;
    bool noted_failure_ = false;
};

}  // namespace

std::unique_ptr<Format> recognise_ftrace(std::string_view line, const Format::Context& context) {
    return split_trace_line(line) ? std::make_unique<Ftrace>(context) : nullptr;
}

}  // namespace ledemu::capture
