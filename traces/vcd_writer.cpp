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

constexpr std::array wire_values{ShortText("0"), ShortText("1")};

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
        LineFormat& format = formats_[selection_[index]];
        format = {.ending = ShortText(ending),
                  .bits = static_cast<std::int16_t>(type.bits),
                  .decimals = static_cast<std::int16_t>(type.decimals)};
        if (type.bits >= 1 && type.bits <= 8) {
            format.texts = type.bits == 1 ? wire_values.data() : byte_vectors.data();
            format.mask = (1 << type.bits) - 1;
        }
    }
}

inline char* VcdWriter::LineFormat::write(char* out, Value value) const {
    if (texts != nullptr) [[likely]] {
        out = texts[value & mask].write(out);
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

/// The first and the last instant have a stamp even if nothing changes in them.
char* VcdWriter::write_whole_instant(char* out, Instant ended) {
    const bool first = std::exchange(first_instant_, false);
    out = write_stamp(out, ended);
    if (first) out = ShortText("$dumpvars\n").write(out);
    out = write_changes(out, ended);
    return first ? ShortText("$end\n").write(out) : out;
}

inline char* VcdWriter::write_instant(char* out, const Instant& ended) {
    if (first_instant_) [[unlikely]]
        return write_whole_instant(out, ended);
    // The stamp is kept only if a change follows it.
    char* const after_stamp = write_stamp(out, ended);
    char* const after_changes = write_changes(after_stamp, ended);
    return after_changes != after_stamp ? after_changes : out;
}

// For what the open instant has gathered, and for more changes that may each have a stamp.
char* VcdWriter::reserve(std::size_t changes) {
    constexpr std::size_t other_lines = 4;  // Two stamps, `$dumpvars` and `$end`.
    return sink_.reserve((selection_.size() + other_lines + 2 * changes) * line_room);
}

void VcdWriter::begin(Time time, std::span<const Value> values) {
    sink_.write(header_);
    instants_.begin(time, values, selection_);
}

[[gnu::flatten]] void VcdWriter::receive(std::span<const Change> changes) {
    char* out = reserve(changes.size());
    instants_.receive(changes, [&](const Instant& ended) { out = write_instant(out, ended); });
    sink_.advance_to(out);
}

void VcdWriter::end(Time time) {
    char* out = reserve(0);
    instants_.move_to(time, [&](const Instant& ended) { out = write_instant(out, ended); });
    sink_.advance_to(write_whole_instant(out, instants_.open_instant()));
}

}  // namespace ledemu
