// What Particle's Device OS adds to Arduino's interface. The device is never online.
#pragma once

#include "Arduino.h"
#include "Wire.h"

using system_tick_t = uint32_t;
using pin_t = uint16_t;

enum { D0, D1, D2, D3, D4, D5, D6, D7, D8 };
enum { CLOCK_SPEED_100KHZ = 100000, CLOCK_SPEED_400KHZ = 400000 };

// There is one thread, and no cloud to connect to.
#define SYSTEM_MODE(mode)
#define SYSTEM_THREAD(state)
#define WITH_LOCK(object)
#define STARTUP(code) static const bool ledemu_started_up = ((code), true)

#define waitFor(condition, ms) ledemu_wait_for([&] { return (condition)(); }, ms)
#define waitUntil(condition) waitFor(condition, ~0UL)
template <typename Condition>
bool ledemu_wait_for(Condition holds, unsigned long ms) {
    for (const unsigned long start = millis(); !holds();) {
        if (millis() - start >= ms) return false;
    }
    return true;
}

enum LogLevel {
    LOG_LEVEL_ALL,
    LOG_LEVEL_TRACE,
    LOG_LEVEL_INFO,
    LOG_LEVEL_WARN,
    LOG_LEVEL_ERROR,
    LOG_LEVEL_NONE
};

/// Sends the log to `Serial`, from that level up.
struct SerialLogHandler {
    explicit SerialLogHandler(LogLevel level = LOG_LEVEL_INFO);
};

class Logger {
public:
    constexpr explicit Logger(const char* category = "app") : category_(category) {}

    template <typename... Values>
    void trace(const char* pattern, Values... values) const {
        log(LOG_LEVEL_TRACE, pattern, values...);
    }
    template <typename... Values>
    void info(const char* pattern, Values... values) const {
        log(LOG_LEVEL_INFO, pattern, values...);
    }
    template <typename... Values>
    void warn(const char* pattern, Values... values) const {
        log(LOG_LEVEL_WARN, pattern, values...);
    }
    template <typename... Values>
    void error(const char* pattern, Values... values) const {
        log(LOG_LEVEL_ERROR, pattern, values...);
    }
    void log(LogLevel level, const char* pattern, ...) const;

private:
    const char* category_;
};

inline constexpr Logger Log;

struct CloudClass {
    static void process() { yield(); }
    static bool connected() {
        yield();
        return false;
    }
    template <typename... Arguments>
    static bool publish(const Arguments&... /*event*/) {
        return false;
    }
    template <typename... Arguments>
    static bool variable(const Arguments&... /*variable*/) {
        return false;
    }
    template <typename... Arguments>
    static bool function(const Arguments&... /*function*/) {
        return false;
    }
};

inline constexpr CloudClass Particle;
