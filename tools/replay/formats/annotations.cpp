#include "tools/replay/formats/annotations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::capture {
namespace {

/// The commonest come first.
constexpr auto annotation_names = std::to_array<std::pair<std::string_view, Annotation::Kind>>({
    {"ACK", Annotation::Kind::ack},
    {"Data write", Annotation::Kind::data_write},
    {"Start", Annotation::Kind::start},
    {"Stop", Annotation::Kind::stop},
    {"Write", Annotation::Kind::ignored},
    {"Address write", Annotation::Kind::address_write},
    {"Data read", Annotation::Kind::data_read},
    {"Read", Annotation::Kind::ignored},
    {"Address read", Annotation::Kind::address_read},
    {"NACK", Annotation::Kind::nack},
    {"Start repeat", Annotation::Kind::restart},
    {"0", Annotation::Kind::ignored},
    {"1", Annotation::Kind::ignored},
});

constexpr std::string_view keep_whole_row = "keep the whole Address/data row: -A i2c=addr-data";

}  // namespace

void parse_annotation(std::string_view text, Annotation& annotation) {
    const std::size_t colon = text.find(':');
    const std::string_view name = text.substr(0, colon);
    const auto* const known =
        std::find_if(annotation_names.begin(), annotation_names.end(),
                     [&](const auto& each) { return same_name(each.first, name); });
    if (known == annotation_names.end() ||
        (known->second >= Annotation::Kind::address_write) != (colon != std::string_view::npos)) {
        throw Error(quote(text) +
                    " is not an annotation of the I2C decoder; export its Address/data row, with "
                    "-A i2c=addr-data for sigrok-cli");
    }
    annotation.kind = known->second;
    if (colon == std::string_view::npos) return;
    std::string_view digits = trim(text.substr(colon + 1));
    if (digits.size() == 4) take_prefix(digits, "0x");
    const std::optional<int> value = to_bare_hex(digits);
    if (!value || digits.size() != 2) {
        throw Error(quote(digits) + " is not two hex digits; export in hexadecimal");
    }
    annotation.value = *value;
}

void AnnotationFormat::add(const Annotation& annotation) {
    if (annotation.kind == Annotation::Kind::ignored || !buses().is_wanted(annotation.bus)) return;
    if (annotation.first_sample < interpreted_until_) {
        fail(annotation, fmt::format("this line is more than {} lines out of order; use `sort -n`",
                                     reorder_window_));
    }
    waiting_.push_back(annotation);
    if (waiting_.size() == 2 * reorder_window_) interpret_earliest(reorder_window_);
}

void AnnotationFormat::finish() {
    interpret_earliest(waiting_.size());
    for (BusState& bus : states_) pass_on_pending(bus);
}

void AnnotationFormat::interpret_earliest(std::size_t count) {
    const auto earlier = [](const Annotation& a, const Annotation& b) {
        return a.first_sample < b.first_sample;
    };
    if (!std::is_sorted(waiting_.begin(), waiting_.end(), earlier)) {
        std::stable_sort(waiting_.begin(), waiting_.end(), earlier);
    }
    for (std::size_t index = 0; index < count; ++index) interpret(waiting_[index]);
    if (count > 0) interpreted_until_ = waiting_[count - 1].first_sample;
    waiting_.erase(waiting_.begin(), waiting_.begin() + static_cast<std::ptrdiff_t>(count));
}

void AnnotationFormat::interpret(const Annotation& annotation) {
    using enum Annotation::Kind;
    if (annotation.bus >= std::ssize(states_)) states_.resize(annotation.bus + 1);
    BusState& bus = states_[annotation.bus];
    const Annotation::Kind kind = annotation.kind;
    if (bus.pending && (kind == ack || kind == nack)) {
        bus.pending->answer = answer_of(kind == ack);
        if (timing_ == Timing::time) {
            const Time now(annotation.first_sample);
            bus.pending->bit_time = (now - bus.pending->start.value_or(now)) / 8;
        }
    }
    pass_on_pending(bus);
    if (kind == ack || kind == nack) return;
    if (kind == start || kind == stop) check_alternation(annotation, bus);

    // Without the starts and stops, an address for a write begins a transfer.
    const bool restarted = std::exchange(bus.restarted, kind == restart);
    const bool ends_transfer =
        kind == stop || kind == start || (kind == address_write && !restarted);
    if (ends_transfer && std::exchange(bus.in_transfer, false)) {
        sink().receive({.bus = annotation.bus, .line = annotation.line});
    }
    if (kind == data_write || kind == data_read) supply_missing_address(annotation, bus);
    seen_.set(static_cast<std::size_t>(kind));
    if (kind < address_write) return;

    bus.pending = to_event(annotation, !bus.in_transfer);
    if (bus.pending->is_address()) {
        bus.address = bus.pending;
        bus.in_transfer = true;
    }
}

// PulseView gives all its I2C decoders one name. A single decoder's starts and stops alternate.
void AnnotationFormat::check_alternation(const Annotation& annotation, BusState& bus) const {
    const bool starts = annotation.kind == Annotation::Kind::start;
    bus.has_started |= starts;
    const bool was_started = std::exchange(bus.started, starts);
    if (!starts && !was_started && bus.has_started) {
        fail(annotation,
             "this stop follows another, so two buses are mixed or lines are missing; export the "
             "Address/data row of one decoder");
    }
}

void AnnotationFormat::supply_missing_address(const Annotation& data, BusState& bus) {
    using enum Annotation::Kind;
    const bool reading = data.kind == data_read;
    if (!bus.address) return;  // The capture begins within a transfer.
    if (reading && !has_seen(data_read) && has_seen(address_write) && !has_seen(data_write)) {
        sink().incomplete({place().file, data.line},
                          "no 'Data write' comes before this read, so its register is unknown; " +
                              std::string(keep_whole_row));
    }
    if (bus.in_transfer && bus.address->kind == address_kind(reading)) return;
    if (!reading || has_seen(address_read)) {
        fail(data, fmt::format("this byte follows no 'Address {}'; {}", reading ? "read" : "write",
                               keep_whole_row));
    }
    if (!std::exchange(noted_missing_address_, true)) {
        sink().note(fmt::format(
            "the capture has no 'Address read' lines, so each read is taken to be from the device "
            "written last, first at line {}; {}",
            data.line, keep_whole_row));
    }
    bus.address = {.kind = BusEvent::Kind::read_address,
                   .value = bus.address->value,
                   .bus = data.bus,
                   .line = data.line};
    bus.in_transfer = true;
    sink().receive(*bus.address);
}

BusEvent AnnotationFormat::to_event(const Annotation& annotation, bool begins_transfer) {
    const bool is_data = annotation.kind >= Annotation::Kind::data_write;
    BusEvent byte{.kind = is_data ? BusEvent::Kind::data
                                  : address_kind(annotation.kind == Annotation::Kind::address_read),
                  .value = annotation.value,
                  .bus = annotation.bus,
                  .line = annotation.line};
    if (timing_ == Timing::none) {
        if (begins_transfer) byte.start = assumed_times_.begin_transfer();
        assumed_times_.add_bytes(1);
    } else if (timing_ == Timing::time) {
        byte.start = Time(annotation.first_sample);
    } else {
        const int bits = is_data ? 8 : 7;
        if (!sample_rate_) {
            sample_rate_ = assumed_bus_speed *
                           std::clamp<std::int64_t>(annotation.samples, 1, 1'000'000) / bits;
            sink().note(
                fmt::format("the capture counts samples, and {} is assumed, as for a {} bus; give "
                            "--sample-rate",
                            format_frequency(*sample_rate_), format_frequency(assumed_bus_speed)));
        }
        byte.start = time_of(annotation, annotation.first_sample);
        byte.bit_time = time_of(annotation, annotation.samples) / bits;
    }
    return byte;
}

Time AnnotationFormat::time_of(const Annotation& annotation, std::int64_t sample) const {
    const Wide time =
        Wide{sample} * seconds(1000).count() / sample_rate_.value_or(assumed_bus_speed).count();
    if (time > longest_run.count()) {
        fail(annotation, "this is past the limit of " + format_time(longest_run));
    }
    return Time(static_cast<std::int64_t>(time));
}

void AnnotationFormat::pass_on_pending(BusState& bus) {
    if (bus.pending) sink().receive(*bus.pending);
    bus.pending.reset();
}

void AnnotationFormat::fail(const Annotation& annotation, const std::string& message) const {
    throw Error({place().file, annotation.line}, message);
}

}  // namespace ledemu::capture
