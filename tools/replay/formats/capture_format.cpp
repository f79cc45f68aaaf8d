#include "tools/replay/formats/capture_format.hpp"

#include <algorithm>
#include <utility>

#include "support/numbers.hpp"

namespace ledemu::capture {

void ImpliedStops::begin_message(const BusEvent& address) {
    // With eight bits, the address of a read is one more than that of a write.
    const bool turns_round =
        message_ && message_->kind == BusEvent::Kind::write_address &&
        address.kind == BusEvent::Kind::read_address &&
        (address.value == message_->value || address.value == (message_->value | 1));
    if (!turns_round) stop();
    sink_->receive(address);
    message_ = address;
}

void ImpliedStops::stop() {
    if (message_) sink_->receive({.bus = message_->bus, .line = message_->line});
    message_.reset();
}

Time AssumedTimes::begin_transfer() {
    constexpr Time gap = milliseconds(1);
    if (!cure_.empty()) {
        sink_->note("the capture has no times, so its transfers are played " + format_time(gap) +
                    " apart; " + std::string(std::exchange(cure_, {})));
    }
    return std::exchange(next_, next_ + gap);
}

std::unique_ptr<Format> recognise(std::string_view line, const Context& context) {
    for (const auto recogniser :
         {recognise_sigrok, recognise_ftrace, recognise_dsview, recognise_byte_table,
          recognise_saleae, recognise_message_list, recognise_waveform_table}) {
        if (std::unique_ptr<Format> format = recogniser(line, context)) return format;
    }
    return nullptr;
}

Time parse_capture_time(std::string_view text, Time unit) {
    std::optional<std::int64_t> count = to_scaled(text, unit.count());
    if (!count) {
        std::string with_point(text);
        std::replace(with_point.begin(), with_point.end(), ',', '.');
        count = to_scaled(with_point, unit.count());
    }
    if (!count) {
        throw Error(quote(text) + " is not a time" + (unit == seconds(1) ? " in seconds" : ""));
    }
    if (Time(*count) > longest_run || Time(*count) < -days(1)) {
        throw Error("the time " + quote(text) + " is outside the limits of -1 d and " +
                    format_time(longest_run));
    }
    return Time(*count);
}

}  // namespace ledemu::capture
