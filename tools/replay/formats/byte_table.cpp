// A row for each data byte: `Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK`. Saleae's Logic 1
// writes it, as do Logic 2's analyser export and older KingstVIS.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "tools/replay/formats/capture_table.hpp"

namespace ledemu::capture {
namespace {

struct ByteRow {
    Time time = never;
    std::optional<std::int64_t> packet;
    Byte address = 0;
    bool reading = false;
    std::optional<Byte> data;  ///< A refused address has a row without.
    BusEvent::Answer answer = BusEvent::Answer::unknown;

    /// The address and the direction as one number.
    int target() const { return address * 2 + (reading ? 1 : 0); }
};

/// The table shows no starts or stops. Packet ids tell its messages apart, unless they are missing
/// or all the same, as Logic 2's are. Then a message ends where the pace of its bytes breaks.
class ByteTable final : public TableFormat {
public:
    enum Column { time, packet, address, data, direction, acknowledge };
    static constexpr auto names = std::to_array<std::string_view>(
        {"Time [s]", "Packet ID", "Address", "Data", "Read/Write", "ACK*"});

    ByteTable(const Context& context, Columns columns) : TableFormat(context, std::move(columns)) {
        shortest_gaps_.fill(slowest_byte);
    }

    std::string_view name() const override {
        const auto& header = row_.header();
        return std::count(header.begin(), header.end(), "ACK") > 0 ? "Kingst" : "Saleae Logic 1";
    }
    AddressStyle address_style() const override { return AddressStyle::either; }
    bool wants_preview() const override { return true; }

    void preview(std::string_view line) override {
        if (!row_.read(line)) return;
        bytes_.preview(row_[address]);
        bytes_.preview(row_[data]);
        learn_from(parse_row());
    }

    void read_line(std::string_view line) override {
        if (!row_.read(line)) return;
        const ByteRow row = parse_row();
        if (!row.data && row.answer == BusEvent::Answer::acknowledged &&
            !std::exchange(reported_empty_cell_, true)) {
            sink().incomplete(place(), "this row was acknowledged but its Data cell is empty");
        }
        if (!row.data || begins_message(row)) {
            BusEvent head = event(address_kind(row.reading), row.address);
            head.answer = row.data ? BusEvent::Answer::acknowledged : row.answer;
            head.start = row.data ? address_time(row.time) : row.time;
            stops_.begin_message(head);
            message_bytes_ = 0;
        }
        if (row.data) {
            BusEvent byte = event(BusEvent::Kind::data, *row.data);
            byte.start = row.time;
            byte.answer = row.answer;
            sink().receive(byte);
            ++message_bytes_;
        }
        if (!row.data || row.answer == BusEvent::Answer::refused) stops_.stop();
        learn_from(row);
        played_until_ = row.time;
    }

    void finish() override { stops_.stop(); }

private:
    static constexpr Time slowest_byte = milliseconds(10);

    ByteRow parse_row() {
        ByteRow row{.time = parse_time_cell(row_[time]),
                    .packet = to_bare_decimal(row_[packet]),
                    .address = bytes_.parse(row_[address], "address"),
                    .reading = parse_direction(row_[direction])};
        if (!row_[data].empty()) row.data = bytes_.parse(row_[data], "data byte");
        const std::optional<BusEvent::Answer> answer = to_answer(row_[acknowledge]);
        if (!answer) throw Error("expected ACK or NAK, not " + quote(row_[acknowledge]));
        row.answer = *answer;
        return row;
    }

    void learn_from(const ByteRow& row) {
        if (!first_packet_) first_packet_ = row.packet;
        packets_vary_ |= row.packet && row.packet != first_packet_;
        if (row.data && row.target() == previous_.target() && row.time > previous_.time) {
            Time& shortest = shortest_gaps_[row.target()];
            shortest = std::min(shortest, row.time - previous_.time);
        }
        previous_ = row;
    }

    bool begins_message(const ByteRow& row) {
        if (!stops_.in_message() || row.target() != previous_.target() ||
            row.packet != previous_.packet) {
            return true;
        }
        if (row.packet && packets_vary_) return false;

        // A stop, a start and an address would double the gap. A write of a register number alone
        // is rarely followed by another write, so a pause there has to be much longer.
        const Time pace = shortest_gaps_[row.target()];
        const bool awaits_value = !row.reading && message_bytes_ == 1;
        if (row.time - previous_.time <= (awaits_value ? pace * 10 : pace * 3 / 2)) return false;
        if (!std::exchange(noted_pause_, true)) {
            sink().note(fmt::format(
                "no packet ids tell the capture's messages apart, so a pause is taken to end one, "
                "first before line {}; check with --list, or export Logic 2's data table",
                place().line));
        }
        return true;
    }

    /// The capture has no time for the address, so it is put just before the first data byte.
    Time address_time(Time data_start) const {
        const Time start = data_start - period_of(assumed_bus_speed) * 9;
        if (played_until_) return std::min(data_start, std::max(start, *played_until_));
        return data_start >= Time() ? std::max(start, Time()) : start;
    }

    ByteCells bytes_;
    ImpliedStops stops_{sink()};
    ByteRow previous_;
    std::optional<Time> played_until_;
    std::int64_t message_bytes_ = 0;
    std::optional<std::int64_t> first_packet_;
    bool packets_vary_ = false;
    std::array<Time, 512> shortest_gaps_;  ///< Between two bytes, by `ByteRow::target`.
    bool noted_pause_ = false;
    bool reported_empty_cell_ = false;
};

}  // namespace

std::unique_ptr<Format> recognise_byte_table(std::string_view line, const Context& context) {
    std::optional<Columns> columns = Columns::find(line, ByteTable::names, ByteTable::names.size());
    return columns ? std::make_unique<ByteTable>(context, std::move(*columns)) : nullptr;
}

}  // namespace ledemu::capture
