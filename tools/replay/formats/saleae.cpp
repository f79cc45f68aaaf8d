// The CSV that Saleae's Logic 1 and Logic 2 export from their I2C analysers.

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/csv.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/replay/capture_format.hpp"

namespace ledemu::capture {
namespace {

/// The cells of one row at a time, by their place in a list of column names.
class Columns {
public:
    /// Nothing unless the header has all of `names`.
    static std::optional<Columns> find(std::string_view header,
                                       std::span<const std::string_view> names) {
        for (const char separator : csv_separators) {
            Columns columns;
            columns.separator_ = separator;
            split_cells(header, separator, columns.cells_, columns.text_);
            for (const std::string_view name : names) {
                const auto cell = std::ranges::find_if(
                    columns.cells_, [&](std::string_view each) { return same_name(each, name); });
                if (cell == columns.cells_.end()) break;
                columns.positions_.push_back(cell - columns.cells_.begin());
            }
            columns.count_ = columns.cells_.size();
            if (columns.positions_.size() == names.size()) return columns;
        }
        return std::nullopt;
    }

    /// False for a row of empty cells.
    bool read(std::string_view line) {
        if (!split_cells(line, separator_, cells_, text_)) throw Error("a quote is not closed");
        if (std::ranges::all_of(cells_, &std::string_view::empty)) return false;
        while (cells_.size() > count_ && cells_.back().empty()) cells_.pop_back();
        // Tabs at the end of a line are white space, and have been trimmed with their empty cells.
        if (separator_ == '\t' && cells_.size() < count_) cells_.resize(count_);
        if (cells_.size() == count_) return true;
        throw Error(fmt::format("the header has {} cells and this row {}", count_, cells_.size()));
    }

    std::string_view operator[](int column) const { return cells_[positions_[column]]; }

private:
    char separator_ = ',';
    std::size_t count_ = 0;
    std::vector<std::size_t> positions_;
    std::vector<std::string_view> cells_;
    std::string text_;
};

/// Hexadecimal, decimal, binary in groups, or `'2' (0x32)`.
Byte parse_cell_byte(std::string_view cell, std::string_view what) {
    if (cell.ends_with(')') && cell.find('(') != std::string_view::npos) {
        cell = cell.substr(cell.rfind('(') + 1);
        cell.remove_suffix(1);
    }
    if (cell.starts_with("0x") && cell.size() < 4) throw Error(quote(cell) + " lacks a digit");
    if (!cell.starts_with("0b")) return parse_integer(cell, what, 0, 0xFF);
    std::string digits(cell);
    std::erase(digits, ' ');
    return parse_integer(digits, what, 0, 0xFF);
}

bool parse_choice(std::string_view cell, std::string_view yes, std::string_view no) {
    if (same_name(cell, yes)) return true;
    if (same_name(cell, no)) return false;
    throw Error(fmt::format("expected {} or {}, not {}", yes, no, quote(cell)));
}

class Table : public Format {
public:
    Table(const Context& context, Columns columns) : Format(context), row_(std::move(columns)) {}

    // A row may begin with what a spreadsheet made of its first cell: `#####` or `#VALUE!`.
    bool is_comment(std::string_view line) const override {
        return line == "#" || line.starts_with("# ");
    }

protected:
    Columns row_;
};

/// A row for each data byte. Where one message ends and the next begins must be worked out.
class Logic1 final : public Table {
public:
    enum Column { time, packet, address, data, direction, acknowledge };
    static constexpr auto names = std::to_array<std::string_view>(
        {"Time [s]", "Packet ID", "Address", "Data", "Read/Write", "ACK/NAK"});

    using Table::Table;

    std::string_view name() const override { return "Saleae Logic 1"; }

    void read_line(std::string_view line) override {
        if (!row_.read(line)) return;
        BusEvent byte = event(BusEvent::Kind::data);
        byte.start = parse_seconds(row_[time]);
        if (!same_name(row_[acknowledge], "Missing ACK/NAK")) {
            byte.answer = answer(parse_choice(row_[acknowledge], "ACK", "NAK"));
        }
        const bool has_data = !row_[data].empty();
        if (has_data) byte.value = parse_cell_byte(row_[data], "data byte");
        const bool reading = parse_choice(row_[direction], "Read", "Write");
        BusEvent head = event(address_kind(reading),
                              seven_bits(parse_cell_byte(row_[address], "address"), reading));

        if (!has_data || begins_message(head, *byte.start)) {
            const bool turns_round =
                message_ && message_->value == head.value && reading && message_->kind != head.kind;
            if (!turns_round) finish();
            head.answer = has_data ? BusEvent::Answer::acknowledged : byte.answer;
            head.start = has_data ? earliest_address_time(*byte.start) : byte.start;
            sink().receive(head);
            message_ = head;
            packet_ = row_[packet];
        }
        if (has_data) sink().receive(byte);
        last_time_ = *byte.start;
        if (!has_data || byte.answer == BusEvent::Answer::refused) finish();
    }

    void finish() override {
        if (std::exchange(message_, std::nullopt)) sink().receive(event(BusEvent::Kind::stop));
    }

private:
    // Without packet ids, a message is over when the bytes' steady rhythm breaks.
    bool begins_message(const BusEvent& head, Time start) {
        if (!message_ || message_->value != head.value || message_->kind != head.kind ||
            packet_ != row_[packet]) {
            return true;
        }
        const Time gap = start - last_time_;
        if (gap > Time()) shortest_gap_ = std::min(shortest_gap_, gap);
        if (!packet_.empty() || gap <= shortest_gap_ * 3 / 2) return false;
        if (!std::exchange(noted_pause_, true)) {
            sink().note(
                fmt::format("the capture has no packet ids, so a pause is taken to end a message, "
                            "first before line {}; check with --list",
                            lines().line_number()));
        }
        return true;
    }

    /// The capture has no time for the address, so it is put just before the first data byte.
    Time earliest_address_time(Time data_start) const {
        const Time start = data_start - period_of(hertz(400'000)) * 9;
        return last_time_ == never ? (data_start >= Time() ? std::max(start, Time()) : start)
                                   : std::min(data_start, std::max(start, last_time_));
    }

    // The first address that is one of the board's, or that only one reading allows, decides.
    Byte seven_bits(Byte value, bool reading) {
        const bool may_be_seven = value <= 0x7F;
        const bool may_be_eight = value % 2 == 0 || reading;
        if (!address_bits_) {
            if (!may_be_eight || (may_be_seven && options().addresses[value])) {
                address_bits_ = 7;
            } else if (!may_be_seven || options().addresses[value >> 1]) {
                address_bits_ = 8;
                sink().note(
                    "the addresses are taken to have 8 bits; if not, give --address-bits 7");
            }
        }
        if (address_bits_ == 8 ? !may_be_eight : !may_be_seven) {
            throw Error(lines().location(),
                        fmt::format("0x{:02X} is no {}-bit address for a {}; check --address-bits",
                                    value, address_bits_.value_or(7), reading ? "read" : "write"));
        }
        return address_bits_ == 8 ? value >> 1 : value;
    }

    std::optional<int> address_bits_ = options().address_bits;
    std::optional<BusEvent> message_;
    std::string packet_;
    Time last_time_ = never;
    Time shortest_gap_ = milliseconds(1);
    bool noted_pause_ = false;
};

/// A row for each start, address, data byte and stop.
class Logic2 final : public Table {
public:
    enum Column { type, start_time, duration, acknowledge, address, read, data };
    static constexpr auto names = std::to_array<std::string_view>(
        {"type", "start_time", "duration", "ack", "address", "read", "data"});

    using Table::Table;

    std::string_view name() const override { return "Saleae Logic 2"; }

    void read_line(std::string_view line) override {
        if (!row_.read(line)) return;
        const Time start = parse_seconds(row_[start_time]);
        if (same_name(row_[type], "data")) {
            if (!addressed_) throw Error("this data byte follows no address");
            pass_on(event(BusEvent::Kind::data, parse_cell_byte(row_[data], "data byte")), start);
        } else if (same_name(row_[type], "address")) {
            const Byte value =
                parse_cell_byte(row_[address], "address") >> (options().address_bits == 8 ? 1 : 0);
            if (value > 0x7F) throw Error("this address has eight bits; give --address-bits 8");
            pass_on(event(address_kind(parse_choice(row_[read], "true", "false")), value), start);
            addressed_ = true;
        } else if (same_name(row_[type], "stop")) {
            if (std::exchange(addressed_, false)) sink().receive(event(BusEvent::Kind::stop));
        } else if (!same_name(row_[type], "start")) {
            throw Error(quote(row_[type]) + " is no type of I2C row; export that analyser alone");
        }
    }

private:
    // The duration runs from the first rise of SCL to its last fall.
    void pass_on(BusEvent byte, Time start) {
        byte.start = start;
        byte.bit_time = std::max(parse_seconds(row_[duration]) / 17 * 2, Time());
        if (!row_[acknowledge].empty()) {
            byte.answer = answer(parse_choice(row_[acknowledge], "true", "false"));
        }
        sink().receive(byte);
    }

    bool addressed_ = false;
};

}  // namespace

std::unique_ptr<Format> recognise_saleae(std::string_view line, const Format::Context& context) {
    if (std::optional<Columns> columns = Columns::find(line, Logic1::names)) {
        return std::make_unique<Logic1>(context, std::move(*columns));
    }
    if (std::optional<Columns> columns = Columns::find(line, Logic2::names)) {
        return std::make_unique<Logic2>(context, std::move(*columns));
    }
    return nullptr;
}

}  // namespace ledemu::capture
