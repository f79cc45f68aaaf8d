#pragma once

#include <string>
#include <vector>

#include "library/arduino/journaled_board.hpp"

namespace ledemu::arduino {

/// One of the Arduino's pins, with the chips' pins that are wired to it. It works as an AVR's does:
/// one latch is an output's level and an input's pull-up.
class Pin {
public:
    using Handler = void (*)();

    explicit Pin(JournaledBoard& board) : board_(&board) {}
    Pin(const Pin&) = delete;
    Pin& operator=(const Pin&) = delete;

    /// `idle_level` is the input's while nothing drives it.
    void drives(const std::string& input, bool idle_level, bool takes_waves);

    /// Of several signals, the first counts.
    void reads(const std::string& signal);
    const std::string& signal() const { return signal_; }
    bool is_wired() const { return !inputs_.empty() || !signal_.empty(); }

    void set_mode(int mode);
    void write(bool level);
    bool read();

    /// An input that takes no wave gets the level that the wave has for longer.
    void write_wave(unsigned hz, double duty_percent);

    /// `mode` is Arduino's LOW, CHANGE, FALLING or RISING. A null handler detaches it.
    void attach(Handler handler, int mode);

    /// The handler, if an interrupt is waiting. An edge's is then no longer.
    Handler take_interrupt();
    bool has_interrupt() const;

private:
    struct Input {
        std::string name;
        bool idle_level;
        bool takes_waves;
        std::string value;
    };

    void drive_inputs();
    bool level_at(const Input& input) const;
    void see_level(bool level);

    JournaledBoard* board_;
    std::vector<Input> inputs_;
    std::string signal_;
    int mode_ = 0;
    bool latch_ = false;
    std::string wave_;  ///< Empty for none.
    bool level_ = false;

    Handler handler_ = nullptr;
    int interrupt_mode_ = 0;
    bool edge_seen_ = false;
};

}  // namespace ledemu::arduino
