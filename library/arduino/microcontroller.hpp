#pragma once

#include <deque>
#include <set>

#include "library/arduino/pin.hpp"

namespace ledemu::arduino {

/// What a call into the core takes, so that a loop that only polls moves time on. It is about what
/// `digitalRead` takes on an Uno.
inline constexpr std::int64_t call_ns = 4 * LEDEMU_US;

/// The processor that the sketch runs on: its pins, its interrupts and the passing of its time.
class Microcontroller {
public:
    /// There is one in a process. It sets itself up from the environment.
    static Microcontroller& instance();

    JournaledBoard& board() { return board_; }
    Pin& pin(std::uint8_t number) { return pins_[number]; }

    /// Lets time pass, and runs the handlers of the interrupts that come meanwhile.
    void wait(std::int64_t duration_ns);

    void attach_interrupt(std::uint8_t number, Pin::Handler handler, int mode);
    void enable_interrupts(bool enabled) { interrupts_enabled_ = enabled; }

    /// Tells the user, once for each text.
    void note(const std::string& text);

private:
    Microcontroller();
    ~Microcontroller();

    void set_up(const std::string& line);
    void run_handlers();
    bool has_interrupt() const;

    JournaledBoard board_;
    std::deque<Pin> pins_;
    std::set<std::uint8_t> interrupt_pins_;  ///< All that ever had a handler.
    std::string interrupt_signals_;          ///< Theirs, as a list.
    bool interrupts_enabled_ = true;
    std::set<std::string> notes_;
};

inline Microcontroller& mcu() {
    return Microcontroller::instance();
}

}  // namespace ledemu::arduino
