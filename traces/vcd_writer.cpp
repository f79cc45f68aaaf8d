#include "traces/vcd_writer.hpp"

#include <utility>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace ledemu {
namespace {

/// For any one line: a 32-bit vector is the longest.
constexpr std::size_t line_room = 1 + 32 + ShortText::room;

/// `b0` to `b11111111`.
constexpr auto byte_vectors = [] {
    std::array<ShortText, 256> table;
    for (unsigned value = 0; value < table.size(); ++value) {
        table[value].push_back('b');
        for (int bit = static_cast<int>(std::bit_width(value | 1)) - 1; bit >= 0; --bit) {
            table[value].push_back((value >> bit & 1) != 0 ? '1' : '0');
        }
    }
    return table;
}();

char* write_wide_value(char* out, Value value, int bits, int decimals) {
    if (bits == 0) {
        *out++ = 'r';
        return write_fixed(out, value, decimals);
    }
    *out++ = 'b';
    const std::uint64_t mask = (std::uint64_t{1} << bits) - 1;
    return std::to_chars(out, out + bits, static_cast<std::uint32_t>(value) & mask, 2).ptr;
}

}  // namespace

VcdWriter::VcdWriter(Sink& sink, std::span<const SignalInfo> signals, Selection selection,
                     VcdProfile profile)
    : sink_(sink),
      selection_(std::move(selection)),
      instants_(vcd_timescale(profile)),
      formats_(signals.size()) {
    if (profile == VcdProfile::sigrok) {
        std::erase_if(selection_, [&](SignalId signal) { return signals[signal].type.bits != 1; });
        if (selection_.empty()) {
            throw Error("sigrok reads only one-bit signals and none is selected; try '*.pwm'");
        }
    }
    header_ = vcd_header(signals, selection_, profile);
    for (std::size_t index = 0; index < selection_.size(); ++index) {
        const SignalType& type = signals[selection_[index]].type;
        const std::string ending = (type.bits == 1 ? "" : " ") + vcd_identifier(index) + '\n';
        formats_[selection_[index]] = {ShortText(ending), type.bits, type.decimals};
    }
    instant_room_ = (selection_.size() + 1) * line_room;
}

inline char* VcdWriter::LineFormat::write(char* out, Value value) const {
    if (bits == 1) {
        *out++ = static_cast<char>('0' + (value & 1));
    } else if (bits > 1 && bits <= 8) {
        out = byte_vectors[value & ((1 << bits) - 1)].write(out);
    } else {
        out = write_wide_value(out, value, bits, decimals);
    }
    return ending.write(out);
}

inline char* VcdWriter::write_stamp(char* out, const Instant& ended) {
    *out++ = '#';
    out = stamps_.write(out, ended.stamp());
    *out++ = '\n';
    return out;
}

inline char* VcdWriter::write_changes(char* out, const Instant& ended) const {
    const LineFormat* const formats = formats_.data();
    ended.take_changes(
        [&](SignalId signal, Value value) { out = formats[signal].write(out, value); });
    return out;
}

inline void VcdWriter::close_instant(const Instant& ended) {
    if (first_instant_) return write_whole_instant(ended);
    // The stamp is kept only if a change follows it.
    char* const after_stamp = write_stamp(sink_.reserve(instant_room_), ended);
    char* const after_changes = write_changes(after_stamp, ended);
    if (after_changes != after_stamp) sink_.advance_to(after_changes);
}

/// The first and the last instant have a stamp even if nothing changes in them.
void VcdWriter::write_whole_instant(Instant ended) {
    const bool first = std::exchange(first_instant_, false);
    sink_.advance_to(write_stamp(sink_.reserve(line_room), ended));
    if (first) sink_.write("$dumpvars\n");
    sink_.advance_to(write_changes(sink_.reserve(instant_room_), ended));
    if (first) sink_.write("$end\n");
}

void VcdWriter::begin(Time time, std::span<const Value> values) {
    sink_.write(header_);
    instants_.begin(time, values, selection_);
}

[[gnu::flatten]] void VcdWriter::receive(std::span<const Change> changes) {
    instants_.receive(changes, [this](const Instant& ended) { close_instant(ended); });
}

void VcdWriter::end(Time time) {
    instants_.move_to(time, [this](const Instant& ended) { close_instant(ended); });
    write_whole_instant(instants_.open_instant());
}

}  // namespace ledemu
