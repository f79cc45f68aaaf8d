#include "traces/csv_writer.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/numbers.hpp"
#include "traces/digits.hpp"

namespace ledemu {
namespace {

constexpr std::size_t seconds_room = 32;

/// Nearly every cell fits in this, and a copy of fixed size is much faster than any other.
constexpr std::size_t usual_cell = 16;

/// A cell that every reader, a spreadsheet too, takes as this text.
std::string text_cell(std::string_view text) {
    std::string plain = printable(text);
    if (plain.find_first_of(formula_starts) == 0) plain.insert(0, 1, '\'');
    if (plain.find_first_of(",;\" ") == std::string::npos) return plain;
    std::string quoted = "\"";
    for (const char c : plain) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

/// Exact, since a unit of Time is a whole number of femtoseconds.
char* write_seconds(char* out, Time time) {
    constexpr std::int64_t femtoseconds_per_unit = 1'000'000 / nanoseconds(1).count();
    constexpr std::int64_t eight_digits = 100'000'000;
    out = std::to_chars(out, out + seconds_room, time / seconds(1)).ptr;
    const std::int64_t sixteen_places = (time % seconds(1)).count() * femtoseconds_per_unit * 10;
    if (sixteen_places == 0) return out;
    *out++ = '.';
    out = write_eight_digits(out, sixteen_places / eight_digits);
    out = write_eight_digits(out, sixteen_places % eight_digits);
    while (out[-1] == '0') --out;
    return out;
}

}  // namespace

CsvWriter::CsvWriter(Sink& sink, std::span<const SignalInfo> signals, Selection selection)
    : sink_(sink),
      selection_(std::move(selection)),
      column_of_(signals.size()),
      row_room_(seconds_room + longest_fixed + 2) {
    for (const SignalId signal : selection_) {
        const SignalInfo& info = signals[signal];
        header_ += ',' + text_cell(info.name);
        column_of_[signal] = columns_.size();
        Column& column = columns_.emplace_back();
        column.decimals = info.type.decimals;
        std::size_t longest = std::max(longest_fixed, usual_cell);
        for (const std::string_view label : info.type.labels) {
            longest = std::max(longest, column.labels.emplace_back(text_cell(label)).size());
        }
        column.cell.resize(longest);
        row_room_ += longest + 1;
    }
    header_ += '\n';
}

void CsvWriter::begin(Time time, std::span<const Value> values) {
    sink_.write(header_);
    instants_.begin(time, values, selection_);
}

void CsvWriter::receive(std::span<const Change> changes) {
    instants_.receive(changes, [this](const Instant& ended) { close_instant(ended); });
}

void CsvWriter::end(Time time) {
    instants_.move_to(time, [this](const Instant& ended) { close_instant(ended); });
    update_cells(instants_.open_instant());
    write_row(Time(instants_.open_instant().stamp()));
}

void CsvWriter::Column::show(Value value) {
    if (value >= 0 && value < std::ssize(labels)) {
        cell_size = labels[value].copy(cell.data(), cell.size());
    } else {
        cell_size = write_fixed(cell.data(), value, decimals) - cell.data();
    }
}

bool CsvWriter::update_cells(const Instant& ended) {
    bool changed = false;
    ended.take_changes([&](SignalId signal, Value value) {
        columns_[column_of_[signal]].show(value);
        changed = true;
    });
    return changed;
}

void CsvWriter::close_instant(const Instant& ended) {
    if (update_cells(ended)) write_row(Time(ended.stamp()));
}

void CsvWriter::write_row(Time time) {
    char* out = write_seconds(sink_.reserve(row_room_), time);
    *out++ = ',';
    out = std::to_chars(out, out + longest_fixed, nominal_ticks(time).count()).ptr;
    for (const Column& column : columns_) {
        const std::size_t size = column.cell_size;
        *out++ = ',';
        std::memcpy(out, column.cell.data(), usual_cell);
        if (size > usual_cell) std::memcpy(out, column.cell.data(), size);
        out += size;
    }
    *out++ = '\n';
    sink_.advance_to(out);
}

}  // namespace ledemu
