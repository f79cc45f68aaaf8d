#include "programs/formats/calibration_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "chips/lp5520/memory_map.hpp"
#include "emulator/names.hpp"
#include "support/csv.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

/// In the order of `calibration_columns`.
enum CalibrationColumn {
    item_column,
    at_column,
    red_column,
    value_column = red_column + lp5520::colours
};

constexpr auto calibration_columns =
    std::to_array<std::string_view>({"item", "at", "red", "green", "blue", "value"});

struct CalibrationRow {
    enum class Storage { word, byte, signed_byte };

    std::string_view item;
    std::optional<int> at;  ///< The band's first degree, or the address of a user's byte.
    Storage storage = Storage::byte;
    int address = 0;      ///< Of the value, or of red's.
    int colour_step = 0;  ///< From one colour's address to the next; 0 if there is one value.
    std::string_view meaning;

    bool is_users() const { return item == "user"; }
    int first_column() const { return colour_step == 0 ? value_column : red_column; }
    int values() const { return colour_step == 0 ? 1 : lp5520::colours; }
    std::string name() const { return at ? fmt::format("{} at {}", item, *at) : std::string(item); }
};

std::vector<CalibrationRow> calibration_rows() {
    using namespace lp5520;
    using enum CalibrationRow::Storage;
    std::vector<CalibrationRow> rows;
    rows.reserve(Memory().size());
    for (int band = 0; band < bands; ++band) {
        rows.push_back({"base", coldest + band * band_degrees, word, band, bands,
                        "PWM count of 4095 at this temperature in C"});
    }
    for (int band = 0; band < bands; ++band) {
        rows.push_back({"coefficient", coldest + band * band_degrees, signed_byte,
                        first_coefficient + band, bands,
                        "counts added for each degree above it (assumed)"});
    }
    rows.push_back({"current", {}, byte, first_current, 1, "in steps of 0.235 mA"});
    rows.push_back({"sensor_k",
                    {},
                    word,
                    sensor_slope_word,
                    0,
                    "65536ths of a degree for each ADC code (assumed)"});
    rows.push_back({"sensor_b", {}, word, sensor_zero_word, 0, "the ADC code at 0 C (assumed)"});
    rows.push_back({"self_heating",
                    {},
                    byte,
                    self_heating_byte,
                    0,
                    "degrees added while red is always on (assumed)"});
    for (int address = 0; address < std::ssize(Memory()); ++address) {
        if (is_user_byte(address))
            rows.push_back({"user", address, byte, address, 0, "a free byte at this address"});
    }
    return rows;
}

int load_value(const lp5520::Memory& memory, const CalibrationRow& row, int index) {
    const int address = row.address + index * row.colour_step;
    if (row.storage == CalibrationRow::Storage::word) return lp5520::load_word(memory, address);
    const bool is_negative =
        row.storage == CalibrationRow::Storage::signed_byte && memory[address] >= 0x80;
    return memory[address] - (is_negative ? 0x100 : 0);
}

// Spreadsheets may write `-3` with a minus sign, and `85` as `85.0`, `85,00` or `8.5E+01`.
int parse_cell(std::string_view cell, const std::string& what, int min, int max) {
    std::string text(cell);
    if (text.starts_with("\u2212")) text.replace(0, std::string_view("\u2212").size(), "-");
    for (const std::string_view zeros : {".0", ",0", ".00", ",00"}) {
        if (text.ends_with(zeros)) text.resize(text.size() - zeros.size());
    }
    if (const std::optional<double> real = to_real(text);
        real && text.find_first_of("eE") != std::string::npos && *real >= min && *real <= max &&
        *real == std::floor(*real)) {
        return static_cast<int>(*real);
    }
    if (text.empty()) throw Error(fmt::format("the {} is missing", what));
    return static_cast<int>(parse_integer(text, what, min, max));
}

class CalibrationParser {
public:
    CalibrationParser(std::string_view content, const std::string& name) : lines_(name, content) {}

    /// Reads up to the header, past any title above it.
    bool find_header() {
        while (const std::optional<std::string_view> line = lines_.next()) {
            for (const char separator : csv_separators) {
                separator_ = separator;
                if (split_cells(*line, separator, cells_, storage_) && read_header()) return true;
            }
        }
        return false;
    }

    std::vector<Byte> parse() {
        if (!find_header()) {
            throw Error({lines_.name()}, fmt::format("the table has no header with the columns {}; "
                                                     "start from what `ledemu disasm` writes",
                                                     join(calibration_columns, ", ")));
        }
        while (const std::optional<std::string_view> line = lines_.next()) {
            try {
                read_row(*line);
            } catch (const Error& error) {
                throw error.at(lines_.location());
            }
        }
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            if (line_of_row_[index] != 0 || rows_[index].is_users()) continue;
            throw Error(
                {lines_.name()},
                fmt::format("the table has no row for {}; is it cut short?", rows_[index].name()));
        }
        return {memory_.begin(), memory_.end()};
    }

private:
    bool read_header() {
        for (std::size_t column = 0; column < calibration_columns.size(); ++column) {
            const auto is_it = [&](std::string_view cell) {
                return same_name(cell, calibration_columns[column]);
            };
            places_[column] = std::find_if(cells_.begin(), cells_.end(), is_it) - cells_.begin();
            if (places_[column] == cells_.size()) return false;
        }
        return true;
    }

    std::string_view cell(int column) const {
        return places_[column] < cells_.size() ? cells_[places_[column]] : "";
    }

    void read_row(std::string_view line) {
        if (!split_cells(line, separator_, cells_, storage_)) throw Error("a quote is left open");
        const bool is_blank = std::all_of(cells_.begin(), cells_.end(),
                                          [](std::string_view text) { return text.empty(); });
        if (is_blank || cells_.front().starts_with('#') || line.starts_with("```")) return;

        const std::size_t index = row_index();
        const CalibrationRow& row = rows_[index];
        if (line_of_row_[index] != 0)
            throw Error(fmt::format("{} is already on line {}", row.name(), line_of_row_[index]));
        line_of_row_[index] = lines_.line_number();
        for (int column = red_column; column <= value_column; ++column) {
            const int value = column - row.first_column();
            if (value >= 0 && value < row.values()) {
                store(row, value, column);
            } else if (!cell(column).empty()) {
                throw Error(
                    fmt::format("{} takes nothing in the column {}, but has {}; write numbers "
                                "without separators",
                                row.name(), calibration_columns[column], quote(cell(column))));
            }
        }
    }

    std::size_t row_index() const {
        std::optional<int> at;
        if (!cell(at_column).empty())
            at = parse_cell(cell(at_column), "temperature or address", -0xFF, 0xFF);
        bool is_known = false;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            if (!same_name(rows_[index].item, cell(item_column))) continue;
            if (rows_[index].at == at) return index;
            is_known = true;
        }
        if (is_known) {
            throw Error(
                fmt::format("there is no {} at {}; the bands start at -40, -24 and so on to 104, "
                            "and the user's bytes are 32 to 63 and 98 to 111",
                            quote(cell(item_column)), quote(cell(at_column))));
        }
        throw Error(
            fmt::format("unknown item {}; the items are base, coefficient, current, sensor_k, "
                        "sensor_b, self_heating and user",
                        quote(cell(item_column))));
    }

    void store(const CalibrationRow& row, int index, int column) {
        const std::string what = fmt::format("{} of {}", calibration_columns[column], row.name());
        const int address = row.address + index * row.colour_step;
        if (row.storage == CalibrationRow::Storage::word) {
            return lp5520::store_word(memory_, address, parse_cell(cell(column), what, 0, 0xFFF));
        }
        const int least = row.storage == CalibrationRow::Storage::signed_byte ? -0x80 : 0;
        memory_[address] = static_cast<Byte>(parse_cell(cell(column), what, least, least + 0xFF));
    }

    LineReader lines_;
    char separator_ = ',';
    std::vector<std::string_view> cells_;
    std::string storage_;
    std::array<std::size_t, calibration_columns.size()> places_{};  ///< Of each column in a line.
    std::vector<CalibrationRow> rows_ = calibration_rows();
    std::vector<std::int64_t> line_of_row_ = std::vector<std::int64_t>(rows_.size());
    lp5520::Memory memory_{};
};

}  // namespace

bool looks_like_calibration_table(std::string_view content, const std::string& name) {
    return CalibrationParser(content, name).find_header();
}

std::vector<Byte> parse_calibration_table(std::string_view content, const std::string& name) {
    return CalibrationParser(content, name).parse();
}

std::string format_calibration_table(std::span<const Byte> eeprom) {
    lp5520::Memory memory{};
    std::copy_n(eeprom.begin(), std::min(eeprom.size(), memory.size()), memory.begin());
    std::string text = join(calibration_columns, ",") + ",meaning\n";
    for (const CalibrationRow& row : calibration_rows()) {
        if (row.is_users() && load_value(memory, row, 0) == 0) continue;
        text += fmt::format("{},{},", row.item, row.at ? std::to_string(*row.at) : "");
        for (int column = red_column; column <= value_column; ++column) {
            const int value = column - row.first_column();
            if (value >= 0 && value < row.values())
                text += std::to_string(load_value(memory, row, value));
            text += ',';
        }
        (text += row.meaning) += '\n';
    }
    return text;
}

}  // namespace ledemu
