#include "library/arduino/microcontroller.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "library/arduino/watchdog.hpp"

namespace ledemu::arduino {
namespace {

// The core starts before the sketch's constructors, which may crash or spin too.
[[maybe_unused]] const Microcontroller& started_early = Microcontroller::instance();

}  // namespace

Microcontroller& Microcontroller::instance() {
    static Microcontroller microcontroller;
    return microcontroller;
}

Microcontroller::Microcontroller() {
    for (int number = 0; number <= UINT8_MAX; ++number) pins_.emplace_back(board_);
    const char* const setup = std::getenv(setup_variable);
    std::istringstream lines(setup != nullptr ? setup : "");
    for (std::string line; std::getline(lines, line);) set_up(line);
    start_watchdog(board_);
}

// Only `exit` gets here.
Microcontroller::~Microcontroller() {
    board_.send();
}

void Microcontroller::set_up(const std::string& line) {
    std::istringstream words(line);
    std::string keyword;
    int number = 0;
    std::string name;
    words >> keyword >> number >> name;
    if (keyword == "reads") {
        pin(number).reads(name);
    } else if (keyword == "drives") {
        bool idle_level = false;
        bool takes_waves = false;
        words >> idle_level >> takes_waves;
        pin(number).drives(name, idle_level, takes_waves);
    } else {
        board_.set_up(keyword, line.substr(keyword.size() + 1));
    }
}

void Microcontroller::wait(std::int64_t duration_ns) {
    if (interrupt_pins_.empty() || !interrupts_enabled_) {
        board_.pass_time(duration_ns);
        return;
    }
    const std::int64_t end_ns = board_.now_ns() + duration_ns;
    do {
        const std::int64_t left_ns = end_ns - board_.now_ns();
        board_.catch_up();
        if (has_interrupt()) {
            run_handlers();
        } else if (left_ns > call_ns && !interrupt_signals_.empty()) {
            board_.pass_time_until_change(interrupt_signals_, left_ns);
        } else {
            board_.pass_time(left_ns);
        }
    } while (board_.now_ns() < end_ns);
}

bool Microcontroller::has_interrupt() const {
    return std::ranges::any_of(interrupt_pins_,
                               [&](std::uint8_t number) { return pins_[number].has_interrupt(); });
}

void Microcontroller::run_handlers() {
    for (const std::uint8_t number : interrupt_pins_) {
        const Pin::Handler handler = pin(number).take_interrupt();
        if (handler == nullptr) continue;
        interrupts_enabled_ = false;
        board_.pass_time(call_ns);
        handler();
        interrupts_enabled_ = true;
    }
}

// Older sketches name an Uno's pins 2 and 3 by their interrupts, 0 and 1.
void Microcontroller::attach_interrupt(std::uint8_t number, Pin::Handler handler, int mode) {
    if (number < 2 && !pin(number).is_wired() && pin(number + 2).is_wired()) number += 2;
    pin(number).attach(handler, mode);
    if (interrupt_pins_.insert(number).second && !pin(number).signal().empty()) {
        interrupt_signals_ += (interrupt_signals_.empty() ? "" : ",") + pin(number).signal();
    }
}

void Microcontroller::note(const std::string& text) {
    if (notes_.insert(text).second) board_.record(Action::note, text);
}

}  // namespace ledemu::arduino
