#include "tools/replay/formats/wire_decoder.hpp"

#include <fmt/format.h>

#include <utility>

namespace ledemu::capture {

void WireDecoder::sample(Time time, bool scl, bool sda, std::int64_t line) {
    const bool was_scl = std::exchange(scl_, scl);
    const bool was_sda = std::exchange(sda_, sda);
    line_ = line;
    if (state_ == State::unsampled) {
        // An analyser that triggers on SDA's fall may keep nothing from before it.
        state_ = scl && !sda ? State::address : State::before_first_start;
        if (in_transfer()) {
            sink_->note(
                "the capture begins with SCL high and SDA low, which is taken for a start; to be "
                "sure, capture some time before the trigger");
        }
    } else if (was_scl && scl && sda != was_sda) {
        start_or_stop(!sda);
    } else if (state_ == State::idle && was_scl && was_sda && !scl && !sda) {
        start_or_stop(true);  // On an idle bus this can only be a start that was sampled slowly.
    } else if (scl && !was_scl) {
        clock_in(time, sda);
    }
}

void WireDecoder::finish() {
    if (!in_transfer()) return;
    if (bits_ == 8) pass_on_byte(BusEvent::Answer::unknown);
    sink_->receive({.line = line_});
}

// The clock of a stop or a repeated start has been counted as a bit.
void WireDecoder::start_or_stop(bool is_start) {
    if (in_transfer() && bits_ > 1) {
        report_once(reported_broken_byte_,
                    fmt::format("a start or stop comes {} bits into a byte, which is left out; "
                                "check that SCL and SDA are not swapped, and sample faster",
                                bits_ - 1));
    }
    if (in_transfer() && !is_start) sink_->receive({.line = line_});
    state_ = is_start ? State::address : State::idle;
    bits_ = 0;
}

void WireDecoder::clock_in(Time time, bool bit) {
    // A host may clock nine times and stop, to free the bus. More than that is data.
    constexpr int recovery_clocks = 10;
    if (!in_transfer()) {
        if (bits_ <= recovery_clocks && ++bits_ > recovery_clocks) {
            report_once(reported_late_start_,
                        "SCL runs without a start, so the beginning of a transfer is missing; it "
                        "is left out");
        }
        return;
    }
    if (bits_ == 8) return pass_on_byte(answer_of(!bit));
    if (bits_ == 0) byte_ = {.kind = BusEvent::Kind::data, .start = time, .line = line_};
    byte_.value = static_cast<Byte>(byte_.value << 1 | (bit ? 1 : 0));
    if (++bits_ == 8) byte_.bit_time = (time - byte_.start.value_or(time)) / 7;
}

void WireDecoder::pass_on_byte(BusEvent::Answer answer) {
    if (std::exchange(state_, State::data) == State::address) {
        byte_.kind = address_kind(byte_.value % 2 != 0);
        byte_.value >>= 1;
    }
    byte_.answer = answer;
    bits_ = 0;
    sink_->receive(byte_);
}

void WireDecoder::report_once(bool& reported, const std::string& what) {
    if (!std::exchange(reported, true)) sink_->incomplete({file_, line_}, what);
}

}  // namespace ledemu::capture
