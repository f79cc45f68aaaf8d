#include "tools/play/scene.hpp"

#include <algorithm>
#include <cmath>

#include "traces/pictures/markup.hpp"

namespace ledemu {
namespace {

constexpr int indent = 2;
constexpr Colour accent = Colour::of(0x7CC4E8);
constexpr Colour message_colour = Colour::of(0xF2C14E);
constexpr Colour dark_lens = Colour::of(0x262D39);

/// The lamps in rows, each in a square of pixels with its name and current below.
struct LampGrid {
    int per_row;
    int size;   ///< Of the square. It is even.
    int pitch;  ///< In columns.
    int rows;   ///< Of the screen.

    static constexpr int caption_rows = 2;
    int rows_each() const { return size / 2 + caption_rows; }
};

LampGrid fit_lamps(const Scene& scene, int columns, int rows) {
    constexpr int largest = 18;
    constexpr int smallest = 2;
    const auto count = static_cast<int>(scene.lamps.size());
    int narrowest = 8;
    for (const Scene::LampView& lamp : scene.lamps) {
        narrowest = std::max(narrowest, std::min(text_width(lamp.name), largest) + 1);
    }
    const auto grid_of = [&](int size) {
        const int pitch = std::max(size, narrowest);
        const int most_per_row = std::max(1, columns / pitch);
        const int lines = std::max(1, (count + most_per_row - 1) / most_per_row);
        LampGrid grid{std::max(1, (count + lines - 1) / lines), size};
        grid.pitch = std::clamp(columns / grid.per_row, pitch, pitch + 4);
        grid.rows = lines * grid.rows_each();
        return grid;
    };
    // One row shows a sweep best, so it is worth smaller lamps.
    for (int size = largest; size >= 6; size -= 2) {
        const LampGrid grid = grid_of(size);
        if (grid.per_row == count && grid.rows <= rows) return grid;
    }
    int size = 10;
    while (size > smallest && grid_of(size).rows > rows) size -= 2;
    return grid_of(size);
}

void draw_lamp(Canvas& canvas, int left, int top, int size, Colour light) {
    const double half = size / 2.0;
    const double radius = size > 6 ? 0.68 * half : half;
    const Colour lens = shine_on(dark_lens, light);
    for (int y = 0; y < size; ++y) {
        for (int x = 0; x < size; ++x) {
            const double distance = std::hypot(x + 0.5 - half, y + 0.5 - half);
            const double reach =
                std::clamp((half + 0.4 - distance) / (half + 0.4 - radius), 0.0, 1.0);
            const Colour halo =
                shine_on(palette::background, Colour().towards(light, 0.45 * reach * reach));
            const double cover = std::clamp(radius + 0.5 - distance, 0.0, 1.0);
            canvas.paint(left + x, top + y, halo.towards(lens, cover));
        }
    }
}

void write_centred(Canvas& canvas, int left, int width, int row, std::string_view text,
                   Colour colour) {
    const std::string shown = shorten(text, width - 1, "~");
    canvas.write(left + (width - text_width(shown)) / 2, row, shown, colour);
}

void draw_lamps(const Scene& scene, Canvas& canvas, const LampGrid& grid, int first_row) {
    const int margin = std::max(0, canvas.columns() - grid.per_row * grid.pitch) / 2;
    for (int index = 0; index < std::ssize(scene.lamps); ++index) {
        const Scene::LampView& lamp = scene.lamps[index];
        const int left = margin + index % grid.per_row * grid.pitch;
        const int row = first_row + index / grid.per_row * grid.rows_each();
        draw_lamp(canvas, left + (grid.pitch - grid.size) / 2, 2 * row, grid.size,
                  lamp.trail.front());
        write_centred(canvas, left, grid.pitch, row + grid.size / 2, lamp.name, palette::text);
        write_centred(canvas, left, grid.pitch, row + grid.size / 2 + 1, lamp.reading,
                      palette::faint_text);
    }
}

/// Returns the row for what follows.
int draw_trails(const Scene& scene, Canvas& canvas, int first_row, int most_rows) {
    const bool all_fit = std::ssize(scene.lamps) <= most_rows;
    int row = first_row;
    int left = 0;
    for (const Scene::LampView& lamp : scene.lamps) {
        left = std::max(left, indent + text_width(shorten(lamp.name, 20, "~")) + 2);
    }
    for (const Scene::LampView& lamp : scene.lamps) {
        if (!all_fit && (!lamp.has_lit || row - first_row >= most_rows)) continue;
        canvas.write(indent, row, shorten(lamp.name, 20, "~"), palette::faint_text);
        for (int column = canvas.columns() - indent - 1, age = 0; column >= left; --column, ++age) {
            const Colour light = age < std::ssize(lamp.trail) ? lamp.trail[age] : Colour();
            for (const int half : {0, 1}) {
                canvas.paint(column, 2 * row + half, shine_on(palette::unlit, light));
            }
        }
        ++row;
    }
    return row > first_row ? row + 1 : row;
}

void draw_engines(const Scene& scene, Canvas& canvas, int row, int end_row) {
    int name_width = 0;
    for (const Scene::EngineView& engine : scene.engines) {
        name_width = std::max(name_width, text_width(engine.name));
    }
    for (const Scene::EngineView& engine : scene.engines) {
        if (row >= end_row) return;
        canvas.write(indent, row, engine.name, palette::faint_text);
        canvas.write(indent + name_width + 2, row, engine.state, accent);
        canvas.write(indent + name_width + 9, row++, engine.instruction, palette::text);
    }
}

void draw_top_line(const Scene& scene, Canvas& canvas) {
    const int status = canvas.columns() - indent - text_width(scene.status);
    const int clock = status - 2 - text_width(scene.clock);
    const int room = clock - 2 - indent;
    const int after = canvas.write(indent, 0, shorten(scene.title, room, "~"), palette::text) + 2;
    canvas.write(after, 0, shorten(scene.chips, clock - 2 - after, "~"), palette::faint_text);
    canvas.write(clock, 0, scene.clock, palette::text);
    canvas.write(status, 0, scene.status, accent);
}

}  // namespace

void draw_scene(const Scene& scene, Canvas& canvas) {
    constexpr int first_row = 2;
    const auto with_gap = [](std::size_t rows) {
        return static_cast<int>(rows + (rows > 0 ? 1 : 0));
    };
    const int end_row = canvas.rows() - 1 - static_cast<int>(scene.messages.size());
    const int room = end_row - first_row - std::min(with_gap(scene.engines.size()), end_row / 3);
    const int trail_rows = with_gap(scene.lamps.size());

    const int columns = canvas.columns() - 2 * indent;
    LampGrid grid = fit_lamps(scene, columns, room - trail_rows);
    if (grid.size < 6 || grid.rows > room - trail_rows) grid = fit_lamps(scene, columns, room);

    draw_lamps(scene, canvas, grid, first_row);
    int row = draw_trails(scene, canvas, first_row + grid.rows + 1, room - grid.rows - 1);
    draw_engines(scene, canvas, row, end_row);

    row = end_row;
    for (const std::string& message : scene.messages) {
        canvas.write(indent, row++, shorten(message, columns, "~"), message_colour);
    }
    canvas.write(indent, row, scene.keys, palette::faint_text);
    draw_top_line(scene, canvas);
}

}  // namespace ledemu
