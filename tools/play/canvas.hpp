#pragma once

#include <vector>

#include "tools/play/terminal.hpp"
#include "traces/pictures/colour.hpp"

namespace ledemu {

/// A terminal's screen as text and pixels, two pixels to a character. Whatever falls outside is
/// dropped.
class Canvas {
public:
    Canvas(Terminal::Size size, TerminalAbilities abilities);

    int columns() const { return size_.columns; }
    int rows() const { return size_.rows; }

    /// Makes `text` printable. Returns the column after it.
    int write(int column, int row, std::string_view text, Colour colour);

    /// `y` counts half rows.
    void paint(int column, int y, Colour colour);

    /// For each row, the codes that draw it from its first column.
    std::vector<std::string> encode() const;

private:
    struct Cell {
        std::string character;               ///< Empty if the cell shows its pixels.
        Colour upper = palette::background;  ///< Or the character's colour.
        Colour lower = palette::background;
    };

    Cell* cell_at(int column, int row);
    Cell as_character(const Cell& cell) const;
    std::string colour_code(int layer, Colour colour) const;

    Terminal::Size size_;
    TerminalAbilities abilities_;
    std::vector<Cell> cells_;
};

}  // namespace ledemu
