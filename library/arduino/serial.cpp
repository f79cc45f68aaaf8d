#include <Arduino.h>
#include <unistd.h>

#include <deque>

#include "library/arduino/microcontroller.hpp"

using ledemu::arduino::Action;
using ledemu::arduino::mcu;

HardwareSerial Serial;

namespace {

/// What has arrived and is still unread. When that is nothing, time stands still until standard
/// input gives another line or ends, so that a run does not depend on how fast its input comes.
std::deque<uint8_t>& serial_input() {
    constexpr std::size_t buffer_size = 64;
    static std::deque<uint8_t> arrived;
    yield();
    if (!arrived.empty() || feof(stdin) != 0 || ferror(stdin) != 0) return arrived;

    if (isatty(STDIN_FILENO) != 0) {
        mcu().note("the sketch reads Serial; type its input, and end that with Ctrl-D");
    }
    mcu().board().send();
    for (int next = 0; next != '\n' && arrived.size() < buffer_size && (next = getchar()) != EOF;) {
        arrived.push_back(next);
    }
    return arrived;
}

/// Makes `printf` print to `Serial`, as it does on most 32-bit boards.
FILE* redirect_standard_output() {
    const auto print = [](void* /*cookie*/, const char* text, size_t size) -> ssize_t {
        return Serial.write(text, size);
    };
    FILE* const stream = fopencookie(nullptr, "w", {.write = print});
    if (stream != nullptr && setvbuf(stream, nullptr, _IONBF, 0) == 0) stdout = stream;
    return stream;
}

[[maybe_unused]] const FILE* const serial_output = redirect_standard_output();

}  // namespace

bool HardwareSerial::isConnected() {
    yield();
    return true;
}

int HardwareSerial::available() {
    return static_cast<int>(serial_input().size());
}

int HardwareSerial::peek() {
    const std::deque<uint8_t>& input = serial_input();
    return input.empty() ? -1 : input.front();
}

int HardwareSerial::read() {
    std::deque<uint8_t>& input = serial_input();
    if (input.empty()) return -1;
    const int next = input.front();
    input.pop_front();
    return next;
}

size_t HardwareSerial::write(const uint8_t* values, size_t count) {
    mcu().board().record(Action::print, {reinterpret_cast<const char*>(values), count});
    yield();
    return count;
}
