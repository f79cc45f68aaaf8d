#include <Arduino.h>

#include <cstdarg>

size_t Print::write(const uint8_t* values, size_t count) {
    size_t written = 0;
    for (size_t at = 0; at < count; ++at) written += write(values[at]);
    return written;
}

size_t Print::print_digits(String digits) {
    digits.toUpperCase();
    return print(digits);
}

size_t Print::printf(const char* pattern, ...) {  // NOLINT(cert-dcl50-cpp)
    va_list arguments;
    va_start(arguments, pattern);
    const String text = String::vformat(pattern, arguments);
    va_end(arguments);
    return print(text);
}

size_t Print::printlnf(const char* pattern, ...) {  // NOLINT(cert-dcl50-cpp)
    va_list arguments;
    va_start(arguments, pattern);
    const String text = String::vformat(pattern, arguments);
    va_end(arguments);
    return println(text);
}

int Stream::timedPeek() {
    for (unsigned long waited_ms = 0;; ++waited_ms) {
        const int next = peek();
        if (next >= 0 || waited_ms >= timeout_ms_) return next;
        delay(1);
    }
}

size_t Stream::readBytesUntil(int end, void* buffer, size_t size) {
    size_t count = 0;
    while (count < size) {
        const int next = timedRead();
        if (next < 0 || next == end) break;
        static_cast<uint8_t*>(buffer)[count++] = next;
    }
    return count;
}

String Stream::readStringUntil(int end) {
    String text;
    for (int next = timedRead(); next >= 0 && next != end; next = timedRead()) {
        text += static_cast<char>(next);
    }
    return text;
}

bool Stream::find(const String& target) {
    for (String latest; latest != target;) {
        const int next = timedRead();
        if (next < 0) return false;
        latest += static_cast<char>(next);
        if (latest.length() > target.length()) latest.remove(0, 1);
    }
    return true;
}

// Skips what comes before the number, and leaves what comes after it.
String Stream::next_number(const String& characters) {
    String number;
    for (int next = timedPeek(); next >= 0; next = timedPeek()) {
        const bool belongs = characters.indexOf(static_cast<char>(next)) >= 0;
        if (!number.isEmpty() && (!belongs || next == '-')) break;
        read();
        if (belongs) number += static_cast<char>(next);
    }
    return number;
}
