// Saleae's tables that hold the results of all analysers together, told apart by their names.

#include <algorithm>
#include <array>

#include "emulator/names.hpp"
#include "support/text.hpp"
#include "tools/replay/formats/capture_table.hpp"

namespace ledemu::capture {
namespace {

/// Logic 2's data table: a row for each start, address, data byte and stop.
class DataTable final : public TableFormat {
public:
    enum Column { type, start_time, address, read, acknowledge, data, duration, analyser };
    static constexpr auto names = std::to_array<std::string_view>(
        {"type", "start*time", "address", "read", "ack", "data", "duration", "name"});
    static constexpr std::size_t required = data;  // Without a data byte there is no such column.

    using TableFormat::TableFormat;

    std::string_view name() const override { return "Saleae Logic 2"; }
    AddressStyle address_style() const override { return AddressStyle::usually_seven_bits; }
    bool wants_preview() const override { return true; }

    void preview(std::string_view line) override {
        if (!row_.read(line) || row_[acknowledge].empty()) return;
        bytes_.preview(row_[address]);
        bytes_.preview(row_[data]);
    }

    void read_line(std::string_view line) override {
        if (!row_.read(line) || !is_i2c_row()) return;
        const int bus = buses().number_of(row_[analyser]);
        const Time start = parse_time_cell(row_[start_time]);
        if (!buses().is_wanted(bus) || same_name(row_[type], "start")) return;

        BusEvent row = event(BusEvent::Kind::stop);
        row.bus = bus;
        if (same_name(row_[type], "stop")) return sink().receive(row);
        if (same_name(row_[type], "data")) {
            row.kind = BusEvent::Kind::data;
            row.value = parse_byte(row_[data], "data byte");
        } else if (same_name(row_[type], "address")) {
            row.kind = address_kind(parse_choice(row_[read], "true", "false"));
            row.value = parse_byte(row_[address], "address");
        } else {
            throw Error(quote(row_[type]) + " is no type of I2C row; export that analyser alone");
        }
        row.start = start;
        if (row_.has(duration)) {
            // It runs from the first rise of SCL to its last fall.
            row.bit_time = std::max(parse_capture_time(row_[duration]) / 17 * 2, Time());
        }
        if (!row_[acknowledge].empty()) {
            row.answer = answer_of(parse_choice(row_[acknowledge], "true", "false"));
        }
        sink().receive(row);
    }

private:
    // A serial analyser has rows of the type `data` too, but no acknowledges.
    bool is_i2c_row() const {
        return !row_[acknowledge].empty() || same_name(row_[type], "start") ||
               same_name(row_[type], "address") || !row_.has(analyser) ||
               buses().knows(row_[analyser]);
    }

    // Trimming leaves nothing of the ASCII setting's space.
    Byte parse_byte(std::string_view cell, std::string_view what) {
        return cell.empty() && bytes_.is_ascii() ? ' ' : bytes_.parse(cell, what);
    }

    ByteCells bytes_;
};

/// Logic 1's list of decoded protocols: `Setup Write to [0x64] + ACK`, then `0x00 + ACK`.
class DecodedProtocols final : public TableFormat {
public:
    enum Column { time, analyser, result };
    static constexpr auto names =
        std::to_array<std::string_view>({"Time [s]", "Analyzer Name", "Decoded Protocol Result"});

    DecodedProtocols(const Context& context, Columns columns)
        : TableFormat(context, std::move(columns)) {
        row_.allow_extra_cells();
    }

    std::string_view name() const override { return "Saleae's decoded protocols"; }
    AddressStyle address_style() const override { return AddressStyle::either; }
    bool wants_preview() const override { return true; }

    void preview(std::string_view line) override {
        if (!row_.read(line)) return;
        if (const std::optional<Frame> frame = to_frame(row_[result])) bytes_.preview(frame->value);
    }

    void read_line(std::string_view line) override {
        if (!row_.read(line)) return;
        const std::optional<Frame> frame = to_frame(row_[result]);
        if (!frame && !buses().knows(row_[analyser])) return;
        if (!frame) throw Error(quote(row_[result]) + " is not a result such as '0x40 + ACK'");

        BusEvent byte = event(frame->kind, bytes_.parse(frame->value, "byte"));
        byte.bus = buses().number_of(row_[analyser]);
        byte.start = parse_time_cell(row_[time]);
        byte.answer = frame->answer;
        if (!buses().is_wanted(byte.bus)) return;
        if (!byte.is_address()) return sink().receive(byte);
        stops_.try_emplace(byte.bus, sink()).first->second.begin_message(byte);
    }

    void finish() override {
        for (auto& [bus, stops] : stops_) stops.stop();
    }

private:
    struct Frame {
        BusEvent::Kind kind;
        std::string_view value;
        BusEvent::Answer answer;
    };

    /// Nothing for the result of another kind of analyser.
    static std::optional<Frame> to_frame(std::string_view text) {
        const std::size_t plus = text.rfind(" + ");
        if (plus == std::string_view::npos) return std::nullopt;
        const std::optional<BusEvent::Answer> answer = to_answer(trim(text.substr(plus + 3)));
        if (!answer) return std::nullopt;
        std::string_view value = trim(text.substr(0, plus));
        const bool reading = take_prefix(value, "Setup Read to [");
        if (!reading && !take_prefix(value, "Setup Write to [")) {
            return Frame{BusEvent::Kind::data, value, *answer};
        }
        if (!value.ends_with(']')) return std::nullopt;
        return Frame{address_kind(reading), value.substr(0, value.size() - 1), *answer};
    }

    ByteCells bytes_;
    std::map<int, ImpliedStops> stops_;  ///< By bus.
};

}  // namespace

std::unique_ptr<Format> recognise_saleae(std::string_view line, const Context& context) {
    if (auto columns = Columns::find(line, DataTable::names, DataTable::required)) {
        return std::make_unique<DataTable>(context, std::move(*columns));
    }
    if (auto columns =
            Columns::find(line, DecodedProtocols::names, DecodedProtocols::names.size())) {
        return std::make_unique<DecodedProtocols>(context, std::move(*columns));
    }
    return nullptr;
}

}  // namespace ledemu::capture
