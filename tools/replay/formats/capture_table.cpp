#include "tools/replay/formats/capture_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "emulator/names.hpp"
#include "support/csv.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::capture {
namespace {

std::string without_spaces(std::string_view text) {
    std::string result(text);
    std::erase(result, ' ');
    return result;
}

/// Empty, or the rule below a Markdown table's header.
bool is_blank_cell(std::string_view cell) {
    return cell.empty() || (cell.size() > 2 && cell.find_first_not_of("-:") == std::string::npos);
}

/// `2026-01-05T10:00:00.1+01:00`, in Time's unit since 1970. The zone may be `+0100`, `Z` or
/// missing.
std::optional<Wide> to_date_and_time(std::string_view text) {
    constexpr std::size_t seconds_at = 17;
    if (text.size() < seconds_at + 2) return std::nullopt;
    bool valid = text[13] == ':' && text[16] == ':';
    const auto number = [&](std::size_t at, std::size_t size, int most) {
        const std::int64_t value = to_bare_decimal(text.substr(at, size)).value_or(-1);
        valid &= value >= 0 && value <= most;
        return static_cast<int>(value);
    };
    const std::chrono::year_month_day date =
        std::chrono::year(number(0, 4, 9999)) / number(5, 2, 12) / number(8, 2, 31);
    int minutes = number(11, 2, 23) * 60 + number(14, 2, 59);

    const std::size_t zone = std::min(text.find_first_of("Zz+-", seconds_at), text.size());
    if (text.size() == zone + 5 || (text.size() == zone + 6 && text[zone + 3] == ':')) {
        const int offset = number(zone + 1, 2, 23) * 60 + number(text.size() - 2, 2, 59);
        minutes += text[zone] == '-' ? offset : -offset;
    } else if (zone < text.size() && !same_name(text.substr(zone), "Z")) {
        return std::nullopt;
    }
    const std::optional<std::int64_t> rest =
        to_scaled(text.substr(seconds_at, zone - seconds_at), seconds(1).count());
    if (!valid || !date.ok() || !rest || Time(*rest) >= seconds(61)) return std::nullopt;
    return Wide{std::chrono::sys_days(date).time_since_epoch().count()} * days(1).count() +
           seconds(60 * minutes).count() + *rest;
}

/// A byte as the ASCII setting writes it, other than a digit.
std::optional<Byte> to_ascii_byte(std::string_view cell) {
    if (cell.size() == 1 && !is_digit(cell[0])) return cell[0];
    if (cell == "' '") return ' ';
    if (same_name(cell, "COMMA")) return ',';
    if (cell.size() == 2 && cell[0] == '\\') {
        constexpr std::string_view escapes = "0......abtnvfr";
        const std::size_t code = cell[1] == '.' ? std::string_view::npos : escapes.find(cell[1]);
        if (code != std::string_view::npos) return code;
        if (cell[1] == '\\') return '\\';
    }
    std::optional<std::int64_t> code;
    if (cell.size() == 4 && cell.starts_with("\\x")) {
        code = to_bare_hex(cell.substr(2));
    } else if (cell.size() > 2 && cell.front() == '\'' && cell.back() == '\'') {
        code = to_bare_decimal(cell.substr(1, cell.size() - 2));
    }
    return code && *code <= 0xFF ? std::optional<Byte>(*code) : std::nullopt;
}

/// Hexadecimal, decimal, binary in groups, or `2 (0x32)`.
Byte parse_numeric_byte(std::string_view cell, std::string_view what) {
    if (cell.ends_with(')') && cell.find('(') != std::string_view::npos) {
        cell = cell.substr(cell.rfind('(') + 1);
        cell.remove_suffix(1);
    }
    if (cell.starts_with("0x") && cell.size() < 4) throw Error(quote(cell) + " lacks a digit");
    if (cell.starts_with("0b")) return parse_integer(without_spaces(cell), what, 0, 0xFF);
    return parse_integer(cell, what, 0, 0xFF);
}

}  // namespace

std::optional<Columns> Columns::find(std::string_view header,
                                     std::span<const std::string_view> names,
                                     std::size_t required) {
    for (const char separator : csv_separators) {
        Columns columns;
        columns.separator_ = separator;
        split_cells(header, separator, columns.cells_, columns.text_);
        columns.header_.assign(columns.cells_.begin(), columns.cells_.end());
        while (!columns.header_.empty() && columns.header_.back().empty()) {
            columns.header_.pop_back();
        }
        for (const std::string_view name : names) {
            const auto cell = std::find_if(
                columns.header_.begin(), columns.header_.end(), [&](std::string_view each) {
                    return matches_glob(without_spaces(name), without_spaces(each));
                });
            if (cell == columns.header_.end() && columns.positions_.size() < required) break;
            columns.positions_.push_back(cell - columns.header_.begin());
        }
        if (columns.positions_.size() == names.size() && columns.header_.size() > 1) return columns;
    }
    return std::nullopt;
}

bool Columns::read(std::string_view line) {
    const bool quotes_close = split_cells(line, separator_, cells_, text_);
    if (std::all_of(cells_.begin(), cells_.end(), is_blank_cell)) return false;
    if (quotes_close && fits_header()) return true;

    // Logic 1 writes the byte 0x22 as a bare quote.
    const std::size_t count = cells_.size();
    cells_ = split(line, separator_);
    if (!line.starts_with('"') && fits_header()) return true;
    if (!quotes_close) throw Error("a quote is not closed");
    throw Error(fmt::format("the header has {} cells and this row {}", header_.size(), count));
}

bool Columns::fits_header() {
    const std::size_t count = header_.size();
    while (cells_.size() > count && (cells_.back().empty() || allows_extra_cells_)) {
        cells_.pop_back();
    }
    // Tabs at the end of a line are white space, and have been trimmed with their empty cells.
    if (separator_ == '\t' && cells_.size() < count) cells_.resize(count);
    return cells_.size() == count;
}

Time TableFormat::parse_time_cell(std::string_view cell) {
    if (cell.size() < 11 || cell[4] != '-' || cell[7] != '-') return parse_capture_time(cell);
    const std::optional<Wide> date = to_date_and_time(cell);
    if (!date) throw Error(quote(cell) + " is not a time such as 2026-01-31T10:00:00.5+00:00");
    if (!first_date_) first_date_ = date;
    const Wide time = *date - *first_date_;
    if (time > longest_run.count() || time < -days(1).count()) {
        throw Error(fmt::format("the time {} is not within -1 d and {} of the first", quote(cell),
                                format_time(longest_run)));
    }
    return Time(static_cast<std::int64_t>(time));
}

void ByteCells::preview(std::string_view cell) {
    if (ascii_ || cell.empty() || (cell.size() == 1 && is_digit(cell[0]))) return;
    ascii_ = to_ascii_byte(cell).has_value();
}

Byte ByteCells::parse(std::string_view cell, std::string_view what) {
    if (cell.size() == 4 && cell.starts_with("0x")) {
        if (const std::optional<int> value = to_bare_hex(cell.substr(2))) return *value;
    }
    // If there are lone digits and nothing else, only as characters can they be a chip's address.
    if (cell.size() == 1 && is_digit(cell[0])) {
        return ascii_.value_or(true) ? cell[0] : cell[0] - '0';
    }
    preview(cell);
    const std::optional<Byte> character = to_ascii_byte(cell);
    const Byte value = character ? *character : parse_numeric_byte(cell, what);
    if (ascii_ == character.has_value()) return value;
    throw Error(fmt::format("the {} {} is {} but earlier bytes are {}; export in hexadecimal", what,
                            quote(cell), character ? "a character" : "a number",
                            character ? "numbers" : "characters"));
}

bool parse_choice(std::string_view cell, std::string_view yes, std::string_view no) {
    if (same_name(cell, yes)) return true;
    if (same_name(cell, no)) return false;
    throw Error(fmt::format("expected {} or {}, not {}", yes, no, quote(cell)));
}

std::optional<BusEvent::Answer> to_answer(std::string_view text) {
    if (same_name(text, "ACK")) return BusEvent::Answer::acknowledged;
    if (same_name(text, "NAK") || same_name(text, "NACK")) return BusEvent::Answer::refused;
    if (same_name(text, "Missing ACK/NAK")) return BusEvent::Answer::unknown;
    return std::nullopt;
}

bool parse_direction(std::string_view cell) {
    return cell.size() == 1 ? parse_choice(cell, "R", "W") : parse_choice(cell, "Read", "Write");
}

}  // namespace ledemu::capture
