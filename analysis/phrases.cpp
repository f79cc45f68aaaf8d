#include "analysis/phrases.hpp"

#include <fmt/format.h>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace ledemu {

double seconds_of(Wide ticks, Frequency frequency) {
    return static_cast<double>(ticks) * static_cast<double>(hertz(1).count()) /
           static_cast<double>(frequency.count());
}

std::string describe_duration(Wide ticks, Frequency frequency) {
    const double length = seconds_of(ticks, frequency);
    if (length > to_seconds(longest_run)) {
        return fmt::format("about {:.3g} years", length / to_seconds(days(1)) / 365.25);
    }
    return format_time(Clock(frequency, Time()).time_of(Ticks(static_cast<std::int64_t>(ticks))));
}

std::string describe_ticks(Wide ticks, Frequency frequency) {
    return fmt::format("{} ticks ({})", ticks, describe_duration(ticks, frequency));
}

std::string describe_triggers(EngineMask senders) {
    std::string text;
    for_each_bit(senders, [&](int sender) {
        if (!text.empty()) text += " and ";
        text += sender == max_engines ? "the TRIG pin" : fmt::format("engine {}", sender + 1);
    });
    return text;
}

std::string warning_line(GradedWarning warning, std::string_view text) {
    return fmt::format("warning[{}]: {} ({})", code_of(warning.code), printable(text),
                       name_of(warning.grade));
}

}  // namespace ledemu
