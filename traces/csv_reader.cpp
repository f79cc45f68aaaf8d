#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/csv.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "traces/csv_writer.hpp"
#include "traces/trace_reader.hpp"

namespace ledemu {
namespace {

/// How far a title may push the header down.
constexpr int header_search_lines = 20;

/// Undoes what keeps a spreadsheet from taking text for a formula.
std::string_view without_guard(std::string_view cell) {
    const bool guarded = cell.starts_with('\'') && cell.find_first_of(formula_starts) == 1;
    return guarded ? cell.substr(1) : cell;
}

/// A whole number, perhaps with its digits in groups of three.
std::optional<std::int64_t> to_grouped_count(std::string text) {
    for (std::size_t at = text.size(); at > 4;) {
        at -= 4;
        if (std::string_view(".,' ").find(text[at]) == std::string_view::npos) break;
        text.erase(at, 1);
    }
    std::replace(text.begin(), text.end(), ',', '.');
    return to_scaled(text, 1);
}

class CsvReader final : public TraceReader {
public:
    CsvReader(LineReader source, const std::string& first_line) : TraceReader(std::move(source)) {
        find_header(first_line);
        read_header();
        start(read_row());
    }

    std::string_view format() const override { return "CSV"; }

private:
    struct Column {
        std::size_t position;
        std::size_t signal;
        std::string previous;  ///< The cell above.
    };

    void find_header(std::string_view first_line);
    void read_header();
    Time read_record() override;
    Time read_row();
    void check_row_shape();
    void check_tick(Time time) const;
    Reading to_reading(const Column& column);
    std::string with_decimal_point(std::string number);

    char separator_ = ',';
    char decimal_mark_ = 0;  ///< The first that the file used.
    std::vector<std::string_view> cells_;
    std::string cell_text_;
    std::size_t time_position_ = 0;
    std::optional<std::size_t> tick_position_;
    std::vector<bool> named_;  ///< By position.
    std::vector<Column> columns_;
};

/// The header is the line with a cell `time_s`, which also shows what the separator is.
void CsvReader::find_header(std::string_view first_line) {
    std::optional<std::string_view> line = first_line;
    for (int tried = 0; line && tried < header_search_lines; ++tried, line = lines().next()) {
        for (const char separator : csv_separators) {
            if (!split_cells(*line, separator, cells_, cell_text_) || cells_.size() < 2) continue;
            const auto time = std::find_if(cells_.begin(), cells_.end(), [](std::string_view cell) {
                return same_name(cell, "time_s");
            });
            if (time == cells_.end()) continue;
            separator_ = separator;
            time_position_ = time - cells_.begin();
            return;
        }
    }
    throw Error({file()},
                "this is not a trace: a CSV has a header with the column 'time_s' and commas, "
                "semicolons or tabs between its cells, and a VCD begins with '$'");
}

void CsvReader::read_header() {
    for (std::size_t position = 0; position < cells_.size(); ++position) {
        const std::string_view name = cells_[position];
        named_.push_back(!name.empty());
        if (name.empty() || position == time_position_) continue;
        if (same_name(name, "tick") && !tick_position_) {
            tick_position_ = position;
        } else {
            columns_.push_back({position, declare(std::string(without_guard(name)))});
        }
    }
    while (!named_.back()) named_.pop_back();
}

Time CsvReader::read_record() {
    for (Column& column : columns_) {
        const std::string_view cell = cells_[column.position];
        if (cell == column.previous) continue;
        assign(column.signal, to_reading(column));
        column.previous = cell;
    }
    return read_row();
}

Time CsvReader::read_row() {
    while (const std::optional<std::string_view> line = lines().next()) {
        if (!split_cells(*line, separator_, cells_, cell_text_))
            fail("a quote is not closed on this line");
        if (std::all_of(cells_.begin(), cells_.end(),
                        [](std::string_view cell) { return cell.empty(); }))
            continue;
        check_row_shape();
        const std::string_view cell = cells_[time_position_];
        const auto count = to_scaled(with_decimal_point(std::string(cell)), seconds(1).count());
        if (!count) fail(fmt::format("time_s {} is not a number of seconds", quote(cell)));
        const Time time = checked_time(*count, cell);
        check_tick(time);
        return time;
    }
    return never;
}

void CsvReader::check_row_shape() {
    while (cells_.size() > named_.size() && cells_.back().empty()) cells_.pop_back();
    if (cells_.size() != named_.size()) {
        fail(fmt::format("the header has {} cells and this row {}; {}", named_.size(),
                         cells_.size(),
                         cells_.size() < named_.size()
                             ? "the trace is cut off or a cell was deleted"
                             : "a column has no name, or a decimal comma is not in quotes"));
    }
    for (std::size_t position = 0; position < cells_.size(); ++position) {
        if (named_[position] != cells_[position].empty()) continue;
        fail(named_[position]
                 ? fmt::format("cell {} is empty; every row gives every value", position + 1)
                 : fmt::format("column {} has values but no name; delete it", position + 1));
    }

    // A closing row repeats the row above, so a shorter last cell was cut.
    if (lines().terminated() || columns_.empty()) return;
    const std::string& above = columns_.back().previous;
    const std::string_view last = cells_[columns_.back().position];
    if (above.size() > last.size() && above.starts_with(last)) {
        fail("the trace is cut off in its last cell; if it is not, end the line");
    }
}

/// The tick says nothing new, but it exposes a time that a spreadsheet has mangled.
void CsvReader::check_tick(Time time) const {
    if (!tick_position_) return;
    const std::string_view cell = cells_[*tick_position_];
    const std::optional<std::int64_t> tick = to_grouped_count(std::string(cell));
    if (!tick) fail(fmt::format("tick {} is not a number", quote(cell)));

    // Spreadsheets keep about ten digits of a time, and six of a tick with an exponent.
    const bool has_exponent = cell.find_first_of("eE") != std::string::npos;
    const Time slack = microseconds(1) + time / (has_exponent ? 100'000 : 100'000'000);
    const Ticks earliest = nominal_ticks(std::max(time - slack, Time()));
    if (Ticks(*tick) >= earliest && Ticks(*tick) <= nominal_ticks(time + slack)) return;
    fail(
        fmt::format("time_s {} is in tick {}, but the row says {}; if a spreadsheet rounded or "
                    "rewrote the times, save them with all their digits",
                    quote(cells_[time_position_]), nominal_ticks(time).count(), quote(cell)));
}

Reading CsvReader::to_reading(const Column& column) {
    const std::string_view cell = cells_[column.position];
    if (const auto number = to_real(with_decimal_point(std::string(cell))))
        return {.number = *number};
    if (cell.starts_with('#') || std::none_of(cell.begin(), cell.end(), is_letter)) {
        fail(
            fmt::format("{} of {} is neither a number nor a label; a spreadsheet may have "
                        "reformatted it",
                        quote(cell), quote(names()[column.signal])));
    }
    return {.text = std::string(without_guard(cell))};
}

/// Either mark will do, but in a file with both, one of them must be grouping thousands.
std::string CsvReader::with_decimal_point(std::string number) {
    const std::size_t at = number.find_first_of(".,");
    if (at == std::string::npos) return number;
    const char mark = std::exchange(number[at], '.');
    if (mark == decimal_mark_ || !to_real(number)) return number;
    if (decimal_mark_ != 0) {
        number[at] = mark;
        fail(
            fmt::format("{} is ambiguous, as earlier numbers have a decimal {}; save the trace "
                        "with one decimal mark and no thousands separators",
                        quote(number), decimal_mark_ == ',' ? "comma" : "point"));
    }
    decimal_mark_ = mark;
    return number;
}

}  // namespace

std::unique_ptr<TraceReader> open_csv_trace(LineReader lines, const std::string& first_line) {
    return std::make_unique<CsvReader>(std::move(lines), first_line);
}

}  // namespace ledemu
