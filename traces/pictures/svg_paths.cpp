#include "traces/pictures/svg_paths.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

namespace ledemu {

std::string envelope(std::span<const Extent> columns, Value Extent::*edge, const Lane& lane,
                     int width, int height) {
    constexpr int overhang = 50;
    const auto y_of = [&](double value) {
        return std::lround((lane.top - value) / (1.0 * lane.top - lane.bottom) * height);
    };
    std::int64_t x = -overhang;
    std::int64_t y = y_of(columns.front().*edge);
    std::string path = fmt::format("M{} {}V{}", x, y_of(0), y);

    const auto count = std::ssize(columns);
    for (std::int64_t index = 1; index < count; ++index) {
        const std::int64_t rise = y_of(columns[index].*edge) - y;
        if (rise == 0) continue;
        const std::int64_t run = index * width / count - x;
        path += fmt::format("h{}v{}", run, rise);
        x += run;
        y += rise;
    }
    return path + fmt::format("H{}V{}", width + overhang, y_of(0));
}

std::string colour_band(std::span<const Colour> columns, int width) {
    const auto count = std::ssize(columns);
    std::map<Colour, std::string> paths;
    for (std::int64_t first = 0, last = 0; first < count; first = last) {
        while (last < count && columns[last] == columns[first]) ++last;
        paths[columns[first]] +=
            fmt::format("M{} 0H{}", first * width / count, last * width / count);
    }
    std::string elements;
    for (const auto& [colour, path] : paths) {
        elements += fmt::format(R"(<path stroke="{}" d="{}"/>)", colour.hex(), path);
    }
    return elements;
}

}  // namespace ledemu
