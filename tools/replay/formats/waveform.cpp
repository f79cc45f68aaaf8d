// Captures of the wires themselves: a VCD, or a CSV with a column for each.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/replay/formats/capture_table.hpp"
#include "tools/replay/formats/wire_decoder.hpp"
#include "traces/trace_reader.hpp"

namespace ledemu::capture {
namespace {

/// How well a signal's name fits `wanted`; lower is better. A whole name beats a part of one, as
/// in `i2c1_scl`, and an outer scope beats an inner one, whose port is usually the same wire.
std::optional<std::int64_t> wire_rank(std::string_view name, std::string_view wanted, bool exact) {
    if (same_name(name, wanted)) return 0;
    const std::int64_t depth = std::count(name.begin(), name.end(), '.');
    const std::string leaf = lower_case(name.substr(name.rfind('.') + 1));
    if (same_name(leaf, wanted)) return depth;
    const std::size_t at = leaf.find(lower_case(wanted));
    if (exact || at == std::string::npos) return std::nullopt;
    const std::size_t end = at + wanted.size();
    if (end < leaf.size() && is_letter(leaf[end])) return std::nullopt;  // SPI's SCLK
    return depth + std::int64_t{TraceReader::longest_name};
}

/// The index of the wire that the user named, or else of the one named like `usual`.
std::size_t find_wire(const std::vector<std::string>& names, std::string_view usual,
                      const std::optional<std::string>& chosen, const std::string& file) {
    const std::string_view wanted = chosen ? *chosen : usual;
    std::vector<std::pair<std::int64_t, std::size_t>> ranked;
    for (std::size_t index = 0; index < names.size(); ++index) {
        const auto rank = wire_rank(names[index], wanted, chosen.has_value());
        if (rank) ranked.emplace_back(*rank, index);
    }
    std::sort(ranked.begin(), ranked.end());
    if (ranked.size() > 1 && ranked[0].first == ranked[1].first) {
        throw Error({file}, fmt::format("both {} and {} could be {}; choose with --scl and --sda",
                                        quote(names[ranked[0].second]),
                                        quote(names[ranked[1].second]), usual));
    }
    if (!ranked.empty()) return ranked[0].second;

    constexpr std::size_t most_listed = 8;
    std::string list;
    for (std::size_t index = 0; index < std::min(names.size(), most_listed); ++index) {
        list += (index > 0 ? ", " : "") + quote(names[index]);
    }
    throw Error({file},
                fmt::format("no signal is named {}; give --scl and --sda two of {}{}",
                            quote(wanted), list, names.size() > most_listed ? ", ..." : ""));
}

struct Wires {
    std::size_t scl;
    std::size_t sda;
};

Wires find_wires(const std::vector<std::string>& names, const Context& context) {
    const std::string& file = context.place->file;
    const Wires wires{find_wire(names, "SCL", context.options->scl, file),
                      find_wire(names, "SDA", context.options->sda, file)};
    if (wires.scl == wires.sda) throw Error({file}, "SCL and SDA must be two different signals");
    return wires;
}

/// A wire that nothing drives is high. Nothing if the level is unknown.
std::optional<bool> to_wire_level(const Reading& reading) {
    if (reading.is_number()) {
        if (reading.number != 0 && reading.number != 1) return std::nullopt;
        return reading.number == 1;
    }
    if (reading.text == "z" || reading.text == "h") return true;
    return reading.text == "l" ? std::optional(false) : std::nullopt;
}

bool parse_wire_cell(std::string_view cell) {
    if (cell == "0" || cell == "1") return cell == "1";
    const std::optional<bool> level = to_wire_level({.number = to_real(cell).value_or(-1)});
    if (!level) throw Error(quote(cell) + " is neither 0 nor 1; export the digital channels");
    return *level;
}

/// The raw data of Saleae or Kingst, `Time [s],SCL,SDA`, or ledemu's own CSV.
class WaveformTable final : public TableFormat {
public:
    enum Column { time };

    WaveformTable(const Context& context, Columns columns)
        : TableFormat(context, std::move(columns)), context_(context) {}

    std::string_view name() const override { return "a CSV of SCL and SDA"; }
    AddressStyle address_style() const override { return AddressStyle::seven_bits; }

    void read_line(std::string_view line) override {
        if (!wires_) wires_ = find_wires(row_.header(), context_);
        if (!row_.read(line)) return;
        const Time now = parse_time_cell(row_[time]);
        const bool scl = parse_wire_cell(row_.at(wires_->scl));
        const bool sda = parse_wire_cell(row_.at(wires_->sda));
        if (now < latest_) throw Error(place(), "the time goes backwards here");
        latest_ = now;
        decoder_.sample(now, scl, sda, place().line);
    }

    void finish() override { decoder_.finish(); }

private:
    Context context_;
    std::optional<Wires> wires_;
    Time latest_ = -never;
    WireDecoder decoder_{place().file, sink()};
};

}  // namespace

void read_vcd(TraceReader& vcd, const Context& context) {
    const Wires wires = find_wires(vcd.names(), context);
    WireDecoder decoder(vcd.file(), *context.sink);
    while (vcd.next_time() != never) {
        vcd.advance();
        const std::optional<bool> scl = to_wire_level(vcd.value(wires.scl));
        const std::optional<bool> sda = to_wire_level(vcd.value(wires.sda));
        if (scl && sda) {
            decoder.sample(vcd.time(), *scl, *sda, vcd.line());
        } else if (decoder.in_transfer() && scl != false) {
            throw Error({vcd.file(), vcd.line()}, quote(vcd.names()[scl ? wires.sda : wires.scl]) +
                                                      " is neither high nor low within a transfer");
        } else if (scl == false) {
            decoder.sample(vcd.time(), false, true,
                           vcd.line());  // SDA may settle while SCL is low.
        }
    }
    decoder.finish();
}

std::unique_ptr<Format> recognise_waveform_table(std::string_view line, const Context& context) {
    for (const std::string_view time : {"Time [s]", "time_s"}) {
        std::optional<Columns> columns = Columns::find(line, {&time, 1}, 1);
        if (!columns || columns->header().size() < 3) continue;
        // This is some analyser's decoded table, and no waveform.
        if (std::count(columns->header().begin(), columns->header().end(), "Packet ID") > 0)
            return nullptr;
        return std::make_unique<WaveformTable>(context, std::move(*columns));
    }
    return nullptr;
}

}  // namespace ledemu::capture
