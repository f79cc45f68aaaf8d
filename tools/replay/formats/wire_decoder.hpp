#pragma once

#include "tools/replay/formats/capture_format.hpp"

namespace ledemu::capture {

/// Decodes I2C from the levels of SCL and SDA. If both change at one instant, SDA is taken to have
/// changed while SCL was low.
class WireDecoder {
public:
    WireDecoder(std::string file, BusEventSink& sink) : file_(std::move(file)), sink_(&sink) {}

    /// The levels from `time` on, which `line` of the file gives.
    void sample(Time time, bool scl, bool sda, std::int64_t line);
    void finish();

    bool in_transfer() const { return state_ == State::address || state_ == State::data; }

private:
    enum class State : std::uint8_t { unsampled, before_first_start, idle, address, data };

    void start_or_stop(bool is_start);
    void clock_in(Time time, bool bit);
    void pass_on_byte(BusEvent::Answer answer);
    void report_once(bool& reported, const std::string& what);

    std::string file_;
    BusEventSink* sink_;
    State state_ = State::unsampled;
    bool scl_ = true;
    bool sda_ = true;
    std::int64_t line_ = 0;
    int bits_ = 0;  ///< Clocks of the present byte; before the first start, all clocks.
    BusEvent byte_;
    bool reported_late_start_ = false;
    bool reported_broken_byte_ = false;
};

}  // namespace ledemu::capture
