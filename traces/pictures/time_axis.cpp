#include "traces/pictures/time_axis.hpp"

#include <fmt/format.h>

#include <array>

#include "support/numbers.hpp"

namespace ledemu {
namespace {

struct AxisUnit {
    std::string_view name;
    Time size;
    std::array<int, 9> steps;  ///< In tenths of the unit, rising; 0 is none.
};

constexpr auto axis_units = std::to_array<AxisUnit>({
    {"ns", nanoseconds(1), {10, 20, 50, 100, 200, 500}},
    {"µs", microseconds(1), {1, 2, 5, 10, 20, 50, 100, 200, 500}},
    {"ms", milliseconds(1), {1, 2, 5, 10, 20, 50, 100, 200, 500}},
    {"s", seconds(1), {1, 2, 5, 10, 20, 50, 100, 150, 300}},
    {"min", seconds(60), {10, 20, 50, 100, 150, 300}},
    {"h", seconds(3600), {10, 20, 30, 60, 120}},
    {"d", days(1), {10, 20, 50, 100, 200, 500, 1000, 2000}},
});

std::vector<AxisMark> marks_at(Time start, Time duration, const AxisUnit& unit, int tenths) {
    constexpr int latest_absolute_start = 100;  // In durations.
    const bool relative = start / latest_absolute_start > duration;
    const Time first = relative ? Time() : start;
    const Time step(static_cast<std::int64_t>(Wide{unit.size.count()} * tenths / 10));
    std::vector<AxisMark> marks;
    for (std::int64_t count = first / step; count <= (first + duration) / step; ++count) {
        if (step * count < first) continue;
        marks.push_back({to_seconds(step * count - first) / to_seconds(duration),
                         fmt::format("{}{} {}", relative ? "+" : "",
                                     format_fixed(count * tenths, 1), unit.name)});
    }
    return marks;
}

}  // namespace

std::vector<AxisMark> mark_time_axis(Time start, Time duration) {
    if (duration == Time()) return {};
    for (const AxisUnit& unit : axis_units) {
        for (const int tenths : unit.steps) {
            // Ten steps must cover the duration.
            if (Wide{unit.size.count()} * tenths < duration.count()) continue;
            return marks_at(start, duration, unit, tenths);
        }
    }
    return {};
}

}  // namespace ledemu
