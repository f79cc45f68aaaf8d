#include <Particle.h>

#include <array>
#include <cstdarg>

namespace {

LogLevel least_logged = LOG_LEVEL_NONE;

}  // namespace

SerialLogHandler::SerialLogHandler(LogLevel level) {
    least_logged = level;
}

void Logger::log(LogLevel level, const char* pattern, ...) const {  // NOLINT(cert-dcl50-cpp)
    constexpr std::array names{"TRACE", "TRACE", "INFO", "WARN", "ERROR"};
    if (level < least_logged || level >= LOG_LEVEL_NONE) return;
    va_list arguments;
    va_start(arguments, pattern);
    const String message = String::vformat(pattern, arguments);
    va_end(arguments);
    Serial.printlnf("%010lu [%s] %s: %s", millis(), category_, names[level], message.c_str());
}
