// Captures with a whole message on each line, and no acknowledges for its data.

#include <array>

#include "emulator/names.hpp"
#include "support/text.hpp"
#include "tools/replay/formats/capture_table.hpp"

namespace ledemu::capture {
namespace {

// Spaces part the bytes, so binary in groups and ASCII would be ambiguous.
Byte parse_listed_byte(std::string_view word) {
    std::string_view digits = word;
    const std::optional<int> value =
        take_prefix(digits, "0x") && digits.size() == 2 ? to_bare_hex(digits) : std::nullopt;
    if (!value) throw Error(quote(word) + " is not a byte such as 0x40; export in hexadecimal");
    return *value;
}

/// Passes on `address` and the bytes in `list`, and returns how many those are.
std::int64_t play_listed_message(const BusEvent& address, std::string_view list,
                                 ImpliedStops& stops, BusEventSink& sink) {
    std::vector<Byte> bytes;
    for (const std::string_view word : split_words(list)) bytes.push_back(parse_listed_byte(word));
    stops.begin_message(address);
    for (const Byte value : bytes) {
        sink.receive({.kind = BusEvent::Kind::data, .value = value, .line = address.line});
    }
    return std::ssize(bytes);
}

/// KingstVIS: `0.1,0,0x64,Write,0x00 0x40`.
class Kingst final : public TableFormat {
public:
    enum Column { time, packet, address, direction, data };
    static constexpr auto names =
        std::to_array<std::string_view>({"Time [s]", "Packet ID", "Address", "Read/Write", "Data"});

    using TableFormat::TableFormat;

    std::string_view name() const override { return "Kingst"; }
    AddressStyle address_style() const override { return AddressStyle::either; }

    void read_line(std::string_view line) override {
        if (!row_.read(line)) return;
        BusEvent head =
            event(address_kind(parse_direction(row_[direction])), parse_listed_byte(row_[address]));
        head.start = parse_time_cell(row_[time]);

        // A table with a row for each byte looks the same if it has lost its last column.
        const std::optional<std::int64_t> id = to_bare_decimal(row_[packet]);
        const bool lone_byte = row_[data].find(' ') == std::string_view::npos;
        if (id && id == packet_ && head.kind == kind_ && lone_byte && lone_byte_) {
            throw Error(place(),
                        "two rows of one packet have a byte each; a table with a row for "
                        "each byte needs its ACK/NAK column");
        }
        play_listed_message(head, row_[data], stops_, sink());
        packet_ = id;
        kind_ = head.kind;
        lone_byte_ = lone_byte;
    }

    void finish() override { stops_.stop(); }

private:
    ImpliedStops stops_{sink()};

    /// Of the row before.
    std::optional<std::int64_t> packet_;
    BusEvent::Kind kind_ = BusEvent::Kind::stop;
    bool lone_byte_ = false;
};

/// The terminal view of Saleae's Logic 2: `write to 0x32 ack data: 0x00 0x40`.
class SaleaeTerminal final : public Format {
public:
    using Format::Format;

    std::string_view name() const override { return "Saleae's terminal"; }
    AddressStyle address_style() const override { return AddressStyle::usually_seven_bits; }

    void read_line(std::string_view line) override {
        const bool reading = parse_choice(take_word(line), "read", "write");
        if (!same_name(take_word(line), "to")) throw Error("expected 'to' and an address");
        BusEvent head = event(address_kind(reading), parse_listed_byte(take_word(line)));
        head.answer = answer_of(parse_choice(take_word(line), "ack", "nak"));
        line = trim(line);
        take_prefix(line, "data:");
        head.start = times_.begin_transfer();
        times_.add_bytes(1 + play_listed_message(head, line, stops_, sink()));
    }

    void finish() override { stops_.stop(); }

private:
    ImpliedStops stops_{sink()};
    AssumedTimes times_{sink(), "export the data table instead"};
};

}  // namespace

std::unique_ptr<Format> recognise_message_list(std::string_view line, const Context& context) {
    if (std::optional<Columns> columns = Columns::find(line, Kingst::names, Kingst::names.size())) {
        return std::make_unique<Kingst>(context, std::move(*columns));
    }
    const bool is_terminal = (take_prefix(line, "write to ") || take_prefix(line, "read to ")) &&
                             (matches_glob("0x?? ack*", line) || matches_glob("0x?? nak*", line));
    return is_terminal ? std::make_unique<SaleaeTerminal>(context) : nullptr;
}

}  // namespace ledemu::capture
