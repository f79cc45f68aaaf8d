#include "library/arduino/pin.hpp"

#include <Arduino.h>

namespace ledemu::arduino {

void Pin::drives(const std::string& input, bool idle_level, bool takes_waves) {
    inputs_.push_back({input, idle_level, takes_waves, idle_level ? "1" : "0"});
}

void Pin::reads(const std::string& signal) {
    if (!signal_.empty()) return;
    signal_ = signal;
    const auto follow = [](void* pin, const char* /*signal*/, std::int64_t /*ns*/, double level) {
        static_cast<Pin*>(pin)->see_level(level != 0);
    };
    level_ = board_->watch(signal, follow, this);
}

void Pin::set_mode(int mode) {
    mode_ = mode;
    if (mode != OUTPUT) {
        latch_ = mode == INPUT_PULLUP;
        wave_.clear();
    }
    drive_inputs();
}

void Pin::write(bool level) {
    latch_ = level;
    wave_.clear();
    drive_inputs();
}

bool Pin::read() {
    if (!signal_.empty()) board_->catch_up();
    return level_;
}

void Pin::write_wave(unsigned hz, double duty_percent) {
    mode_ = OUTPUT;
    latch_ = duty_percent >= 50;
    const bool is_steady = duty_percent <= 0 || duty_percent >= 100;
    wave_ = is_steady ? "" : String::format("%uHz %.4f%%", hz, duty_percent).c_str();
    drive_inputs();
}

void Pin::drive_inputs() {
    for (Input& input : inputs_) {
        const std::string level = level_at(input) ? "1" : "0";
        const std::string value = input.takes_waves && !wave_.empty() ? wave_ : level;
        if (value != input.value) board_->set_input(input.name, input.value = value);
    }
    if (signal_.empty()) see_level(latch_);
}

// SparkFun's breakout pulls TRIG down weakly, and its sketches send a trigger by switching the
// Arduino's pull-up off.
bool Pin::level_at(const Input& input) const {
    const bool follows_pull_up = mode_ == INPUT_PULLUP && input.name.ends_with(".TRIG");
    if (mode_ == OUTPUT || mode_ == INPUT_PULLDOWN || follows_pull_up) return latch_;
    return latch_ || input.idle_level;
}

void Pin::see_level(bool level) {
    if (level == level_) return;
    level_ = level;
    if (interrupt_mode_ == CHANGE || interrupt_mode_ == (level ? RISING : FALLING)) {
        edge_seen_ = true;
    }
}

void Pin::attach(Handler handler, int mode) {
    board_->catch_up();
    handler_ = handler;
    interrupt_mode_ = mode;
    edge_seen_ = false;
}

bool Pin::has_interrupt() const {
    return handler_ != nullptr && (interrupt_mode_ == LOW ? !level_ : edge_seen_);
}

Pin::Handler Pin::take_interrupt() {
    if (!has_interrupt()) return nullptr;
    edge_seen_ = false;
    return handler_;
}

}  // namespace ledemu::arduino
