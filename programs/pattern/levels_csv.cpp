#include "programs/pattern/levels_csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "emulator/names.hpp"
#include "support/csv.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::patterns {
namespace {

constexpr std::string_view time_heading = "time_s";
constexpr std::string_view level_suffix = ".level";

// Skips empty rows, Markdown's fences and comments. `#DIV/0!` is no comment.
std::optional<std::string_view> next_table_row(LineReader& lines) {
    while (const std::optional<std::string_view> line = lines.next()) {
        const std::string_view text = trim(*line);
        const bool is_empty = text.find_first_not_of(",;\t| \"#") == std::string_view::npos;
        if (!is_empty && !text.starts_with("# ") && !text.starts_with("```")) return line;
    }
    return std::nullopt;
}

/// Reads past any titles to the first row that names a column of ours.
std::optional<std::string_view> find_headings(LineReader& lines) {
    constexpr int most_titles = 20;
    for (int titles = 0; titles <= most_titles; ++titles) {
        const std::optional<std::string_view> row = next_table_row(lines);
        if (!row) break;
        const std::string text = lower_case(row->substr(0, row->find('#')));
        const bool has_cells = text.find_first_of(csv_separators) != std::string::npos;
        const auto names = [&](std::string_view part) {
            return text.find(part) != std::string::npos;
        };
        if (has_cells && (names(time_heading) || names(level_suffix))) return row;
    }
    return std::nullopt;
}

class LevelsReader {
public:
    LevelsReader(std::string_view text, const std::string& name, const ChipInfo& chip,
                 const InputOptions& options)
        : lines_(name, text),
          chip_(&chip),
          whole_levels_(options.whole_levels),
          pattern_{.name = name, .once = options.once} {
        outputs_ = driven_outputs(chip);
        pattern_.outputs.resize(outputs_.size());
        for (const std::string& output : chip.outputs) {
            if (std::count(outputs_.begin(), outputs_.end(), output) != 0) continue;
            outputs_.push_back(output);
        }
    }

    Pattern read() && {
        read_header();
        bool has_rows = false;
        while (const std::optional<std::string_view> row = next_table_row(lines_)) {
            read_row(*row);
            has_rows = true;
        }
        if (!has_rows) throw Error({pattern_.name}, "the table has headings but no rows");
        if (pattern_.length == Time()) pattern_.once = true;
        // In a table that repeats, the last row only says when the first comes again.
        for (Pattern::Output& output : pattern_.outputs) {
            if (!pattern_.once && output.levels.back().time == pattern_.length) {
                output.levels.pop_back();
            }
        }
        return std::move(pattern_);
    }

private:
    struct LevelColumn {
        std::size_t cell;
        std::size_t output;
    };

    void read_header() {
        const std::optional<std::string_view> header = find_headings(lines_);
        if (!header) {
            throw Error(
                {pattern_.name},
                fmt::format("the table has no headings; begin with a row such as `time_s,{}.level`",
                            chip_->outputs.front()));
        }
        separator_ = (*header)[header->find_first_of(csv_separators)];
        split(*header);
        width_ = cells_.size();
        std::optional<std::size_t> time_cell;
        for (std::size_t cell = 0; cell < width_; ++cell) {
            if (same_name(cells_[cell], time_heading) && !time_cell) time_cell = cell;
            if (lower_case(cells_[cell]).ends_with(level_suffix)) add_column(cell);
        }
        if (!time_cell) refuse(0, "the table has no column time_s, with the time in seconds");
        if (columns_.empty()) {
            refuse(0, fmt::format("the table has no column of levels; name one like {}.level",
                                  chip_->outputs.front()));
        }
        time_cell_ = *time_cell;
    }

    // On a board of several chips, a heading has the chip's name in front. A fader has a level too,
    // but the outputs' levels already show what it does.
    void add_column(std::size_t cell) {
        std::string_view name = cells_[cell];
        name.remove_suffix(level_suffix.size());
        name.remove_prefix(name.rfind('.') + 1);
        if (matches_glob("fader?", name)) return;
        const auto found =
            std::find_if(outputs_.begin(), outputs_.end(),
                         [&](std::string_view each) { return same_name(each, name); });
        if (found == outputs_.end()) {
            refuse(cell, fmt::format("the {} has no output {}; its engines drive {}",
                                     chip_->part_number(), quote(name),
                                     join(driven_outputs(*chip_), ", ")));
        }
        const auto output = static_cast<std::size_t>(found - outputs_.begin());
        for (const LevelColumn& column : columns_) {
            if (column.output == output) refuse(cell, quote(name) + " has two columns; remove one");
        }
        columns_.push_back({cell, output});
    }

    void read_row(std::string_view row) {
        split(row);
        for (std::size_t cell = width_; cell < cells_.size(); ++cell) {
            if (!cells_[cell].empty()) refuse(cell, "this row has more cells than the headings");
        }
        cells_.resize(width_);
        read_time();
        for (const LevelColumn& column : columns_) {
            if (!cells_[column.cell].empty()) read_level(column);
        }
    }

    void read_time() {
        const std::optional<std::int64_t> count = to_scaled(number(time_cell_), seconds(1).count());
        if (!count || *count < 0) refuse_cell(time_cell_, "a time in seconds, from 0 on");
        const Time time(*count);
        if (time < pattern_.length) refuse(time_cell_, "the time goes back; sort the rows by time");
        if (time > longest_pattern) {
            refuse(time_cell_, "a pattern may last at most " + format_time(longest_pattern));
        }
        pattern_.length = time;
    }

    void read_level(const LevelColumn& column) {
        const std::optional<double> level = to_real(number(column.cell));
        if (!level || *level < 0 || *level > full_level) {
            refuse_cell(column.cell, "a level from 0 to 255");
        }
        if (column.output >= pattern_.outputs.size()) {
            if (*level == 0) return;
            refuse(column.cell, fmt::format("no engine can drive {}; remove its column",
                                            outputs_[column.output]));
        }
        const auto halves = static_cast<int>(
            whole_levels_ ? 2 * std::round(*level) : std::floor(*level) + std::ceil(*level));
        Pattern::Output& output = pattern_.outputs[column.output];
        if (halves == output.levels.back().halves) return;
        append_step(output.levels, pattern_.length, halves);
        if (++changes_ <= most_level_changes) return;
        refuse(column.cell, fmt::format("the levels may change at most {} times; record less",
                                        most_level_changes));
    }

    // A spreadsheet may write a decimal comma.
    std::string number(std::size_t cell) const {
        std::string text(cells_[cell]);
        std::replace(text.begin(), text.end(), ',', '.');
        return text;
    }

    void split(std::string_view row) {
        row_ = row;
        if (!split_cells(row, separator_, cells_, storage_)) refuse(0, "a quote is never closed");
    }

    [[noreturn]] void refuse_cell(std::size_t cell, std::string_view expected) const {
        refuse(cell, fmt::format("expected {}, but found {}", expected,
                                 cells_[cell].empty() ? "nothing" : quote(cells_[cell])));
    }

    [[noreturn]] void refuse(std::size_t cell, const std::string& message) const {
        std::int64_t column = 1;
        bool in_quotes = false;
        for (std::size_t at = 0; cell > 0 && at < row_.size(); ++at) {
            if ((row_[at] & 0xC0) != 0x80) ++column;
            if (row_[at] == '"') in_quotes = !in_quotes;
            if (row_[at] == separator_ && !in_quotes) --cell;
        }
        throw Error(lines_.location(column), message);
    }

    LineReader lines_;
    const ChipInfo* chip_;
    std::vector<std::string_view> outputs_;  ///< Those that engines drive, then the others.
    bool whole_levels_;
    Pattern pattern_;
    std::size_t changes_ = 0;

    char separator_ = ',';
    std::size_t width_ = 0;
    std::size_t time_cell_ = 0;
    std::vector<LevelColumn> columns_;

    std::string_view row_;
    std::vector<std::string_view> cells_;
    std::string storage_;
};

}  // namespace

bool is_levels_csv(std::string_view text, const std::string& name) {
    LineReader lines(name, text);
    return find_headings(lines) || lower_case(name).ends_with(".csv");
}

Pattern read_levels_csv(std::string_view text, const std::string& name, const ChipInfo& chip,
                        const InputOptions& options) {
    if (text.size() > levels_csv_size_limit) {
        throw Error({name}, "a table may have at most " + format_size(levels_csv_size_limit));
    }
    return LevelsReader(text, name, chip, options).read();
}

}  // namespace ledemu::patterns
