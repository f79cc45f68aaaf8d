#include "tools/play/canvas.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/unicode.hpp"
#include "traces/pictures/markup.hpp"

namespace ledemu {
namespace {

using Colours = TerminalAbilities::Colours;

constexpr int foreground = 38;
constexpr int background = 48;

/// The nearest of xterm's 6 x 6 x 6 cube and its 24 greys.
int indexed_colour(Colour colour) {
    const auto step_of = [](int part) { return part < 48 ? 0 : std::max(1, (part - 35) / 40); };
    const auto error_of = [&](auto shown) {
        int sum = 0;
        for (const int part : {colour.red, colour.green, colour.blue}) {
            sum += (part - shown(part)) * (part - shown(part));
        }
        return sum;
    };
    const int grey = std::clamp(((colour.red + colour.green + colour.blue) / 3 - 3) / 10, 0, 23);
    const int grey_error = error_of([&](int /*part*/) { return 8 + 10 * grey; });
    const int cube_error =
        error_of([&](int part) { return step_of(part) == 0 ? 0 : 55 + 40 * step_of(part); });
    // A false tint is more striking than a missing one.
    if (4 * grey_error < 5 * cube_error) return 232 + grey;
    return 16 + 36 * step_of(colour.red) + 6 * step_of(colour.green) + step_of(colour.blue);
}

char shade_of(Colour colour) {
    constexpr std::string_view shades = " .:-=+*#%@";
    const int brightness = std::max({colour.red, colour.green, colour.blue});
    return shades[std::max(0, brightness - 8) * shades.size() / 248];
}

}  // namespace

Canvas::Canvas(Terminal::Size size, TerminalAbilities abilities)
    : size_(size), abilities_(abilities), cells_(size.columns * size.rows) {}

Canvas::Cell* Canvas::cell_at(int column, int row) {
    if (column < 0 || column >= columns() || row < 0 || row >= rows()) return nullptr;
    return &cells_[row * columns() + column];
}

int Canvas::write(int column, int row, std::string_view text, Colour colour) {
    const std::string safe = printable(text);
    std::string_view rest = safe;
    while (const std::optional<CodePoint> point = decode_utf8(rest)) {
        const std::string character(rest.substr(0, point->size));
        rest.remove_prefix(point->size);
        const int width = character_width(point->code);
        const bool can_show =
            (abilities_.unicode || point->size == 1) && column + width <= columns();
        if (Cell* const cell = cell_at(width == 0 ? column - 1 : column, row)) {
            if (width > 0) *cell = {can_show ? character : "?", colour};
            if (width == 0 && can_show) cell->character += character;
        }
        column += width;
    }
    return column;
}

void Canvas::paint(int column, int y, Colour colour) {
    Cell* const cell = y < 0 ? nullptr : cell_at(column, y / 2);
    if (cell != nullptr) (y % 2 == 0 ? cell->upper : cell->lower) = colour;
}

Canvas::Cell Canvas::as_character(const Cell& cell) const {
    if (!cell.character.empty()) return cell;
    const Colour mean = cell.upper.towards(cell.lower, 0.5);
    if (abilities_.colours == Colours::none) return {std::string(1, shade_of(mean))};
    if (cell.upper == cell.lower || !abilities_.unicode) return {" ", mean, mean};
    return {"▀", cell.upper, cell.lower};
}

std::string Canvas::colour_code(int layer, Colour colour) const {
    if (abilities_.colours == Colours::none) return {};
    if (abilities_.colours == Colours::indexed) {
        return fmt::format("\x1B[{};5;{}m", layer, indexed_colour(colour));
    }
    return fmt::format("\x1B[{};2;{};{};{}m", layer, colour.red, colour.green, colour.blue);
}

std::vector<std::string> Canvas::encode() const {
    std::vector<std::string> lines(rows());
    for (int row = 0; row < rows(); ++row) {
        std::string& line = lines[row];
        std::optional<Colour> ink;
        std::optional<Colour> paper;
        for (int column = 0; column < columns();) {
            const Cell cell = as_character(cells_[row * columns() + column]);
            if (paper != cell.lower) line += colour_code(background, *(paper = cell.lower));
            if (ink != cell.upper && cell.character != " ") {
                line += colour_code(foreground, *(ink = cell.upper));
            }
            line += cell.character;
            column += std::max(1, text_width(cell.character));
        }
    }
    return lines;
}

}  // namespace ledemu
