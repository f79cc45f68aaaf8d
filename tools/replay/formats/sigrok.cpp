// The annotations of sigrok's I2C decoder, as three programs export them.

#include <array>

#include "emulator/names.hpp"
#include "support/text.hpp"
#include "tools/replay/formats/annotations.hpp"
#include "tools/replay/formats/capture_table.hpp"

namespace ledemu::capture {
namespace {

/// sigrok-cli prints an annotation when it is complete, which is a little out of order.
constexpr std::size_t streamed_window = 4096;

/// PulseView may list all the annotations of one kind before those of the next.
constexpr std::size_t exported_window = std::size_t{1} << 19;

/// Reads `465-570`.
bool read_sample_range(std::string_view range, Annotation& annotation) {
    const std::size_t dash = range.find('-');
    if (dash == std::string_view::npos) return false;
    const std::optional<std::int64_t> first = to_bare_decimal(range.substr(0, dash));
    const std::optional<std::int64_t> last = to_bare_decimal(range.substr(dash + 1));
    if (!first || !last || *last < *first) return false;
    annotation.first_sample = *first;
    annotation.samples = *last - *first;
    return true;
}

/// Removes and returns what comes before the first `: `. It is empty if there is none.
std::string_view take_label(std::string_view& text) {
    std::size_t colon = text.find(':');
    while (colon < text.size() - 1 && !is_space(text[colon + 1])) colon = text.find(':', colon + 1);
    if (colon == std::string_view::npos) return {};
    const std::string_view label = trim(text.substr(0, colon));
    text = trim(text.substr(colon + 1));
    return label;
}

/// The `i2c` of `i2c-1`. It is empty if the label has another form.
std::string_view decoder_of(std::string_view label) {
    const std::size_t dash = label.rfind('-');
    const bool numbered = dash != std::string_view::npos && to_bare_decimal(label.substr(dash + 1));
    return numbered ? label.substr(0, dash) : std::string_view();
}

/// The `²` comes in several encodings, some of them damaged.
bool is_i2c_title(std::string_view label) {
    return label.size() <= 8 && matches_glob("I?*C", label);
}

/// sigrok-cli: `465-570 i2c-1: Address write: 32`, with or without the samples.
/// PulseView: `465-570 I²C: Address/data: Address write: 32`.
class SigrokText final : public AnnotationFormat {
public:
    SigrokText(const Context& context, Timing timing, bool is_pulseview)
        : AnnotationFormat(context, timing, is_pulseview ? exported_window : streamed_window),
          is_pulseview_(is_pulseview) {}

    std::string_view name() const override { return is_pulseview_ ? "PulseView" : "sigrok"; }
    AddressStyle address_style() const override { return AddressStyle::usually_seven_bits; }

    void read_line(std::string_view line) override {
        Annotation annotation{.line = place().line};
        if (timing() == Timing::samples) {
            const std::string_view range = take_word(line);
            if (!read_sample_range(range, annotation)) {
                throw Error("expected a range of samples such as '465-570', not " + quote(range));
            }
        }
        line = trim(line);
        if (!prefix_.empty() && line.starts_with(prefix_)) {
            line = trim(line.substr(prefix_.size()));
        } else if (!take_i2c_prefix(line)) {
            return;
        }
        parse_annotation(line, annotation);
        annotation.bus = bus_;
        add(annotation);
    }

private:
    /// Removes what comes before the annotation, and sets `bus_`. False if it is not I2C's.
    bool take_i2c_prefix(std::string_view& line) {
        const std::string_view whole = line;
        const std::string_view label = take_label(line);
        if (is_pulseview_ ? label.empty() : decoder_of(label).empty()) {
            throw Error("expected a decoder's name such as 'i2c-1:', not " + quote(whole));
        }
        if (!(is_pulseview_ ? take_i2c_row(label, line) : same_name(decoder_of(label), "i2c"))) {
            return false;
        }
        bus_ = buses().number_of(label);
        prefix_ = is_pulseview_ ? "" : std::string(label) + ": ";
        return true;
    }

    /// Removes the row's name. False for the other rows, and for other decoders.
    static bool take_i2c_row(std::string_view decoder, std::string_view& text) {
        std::string_view rest = text;
        const std::string_view row = take_label(rest);
        if (!same_name(row, "Address/data")) {
            return is_i2c_title(decoder) && !same_name(row, "Bits") && !same_name(row, "Warnings");
        }
        text = rest;
        return true;
    }

    bool is_pulseview_;
    int bus_ = 0;
    std::string prefix_;  ///< How sigrok-cli's lines for `bus_` begin, which saves parsing each.
};

/// DSView: `2,1010000.00,Address write: 32`, with a column for each row of each decoder.
class Dsview final : public AnnotationFormat {
public:
    enum Column { time, annotations };
    static constexpr auto names = std::to_array<std::string_view>({"Time [ns]", "*Address/Data"});

    Dsview(const Context& context, Columns columns)
        : AnnotationFormat(context, Timing::time, exported_window), row_(std::move(columns)) {
        const std::vector<std::string>& header = row_.header();
        for (std::size_t position = 0; position < header.size(); ++position) {
            if (!matches_glob(names[annotations], header[position])) continue;
            // Decoders of one kind have the same title.
            decoders_.emplace_back(position, "i2c-" + std::to_string(decoders_.size() + 1));
        }
    }

    std::string_view name() const override { return "DSView"; }
    AddressStyle address_style() const override { return AddressStyle::either; }
    bool has_header() const override { return true; }

    void read_line(std::string_view line) override {
        if (!row_.read(line)) return;
        const Time start = parse_capture_time(row_[time], nanoseconds(1));
        for (const auto& [position, bus] : decoders_) {
            if (row_.at(position).empty()) continue;
            Annotation annotation{.first_sample = start.count(), .line = place().line};
            parse_annotation(row_.at(position), annotation);
            annotation.bus = buses().number_of(bus);
            add(annotation);
        }
    }

private:
    Columns row_;
    std::vector<std::pair<std::size_t, std::string>> decoders_;  ///< The column, and the bus.
};

}  // namespace

std::unique_ptr<Format> recognise_sigrok(std::string_view line, const Context& context) {
    std::string_view rest = line;
    Annotation annotation;
    const bool timed = read_sample_range(take_word(rest), annotation);
    if (!timed) rest = line;
    const std::string_view label = take_label(rest);
    const std::string_view second_label = take_label(rest);

    // Another decoder's lines may come first, but a title could look like them without samples.
    const bool is_cli = timed ? !decoder_of(label).empty() : same_name(decoder_of(label), "i2c");
    const bool is_pulseview = timed
                                  ? !second_label.empty() || is_i2c_title(label)
                                  : is_i2c_title(label) && same_name(second_label, "Address/data");
    if (!is_cli && !is_pulseview) return nullptr;
    using enum AnnotationFormat::Timing;
    return std::make_unique<SigrokText>(context, timed ? samples : none, !is_cli);
}

std::unique_ptr<Format> recognise_dsview(std::string_view line, const Context& context) {
    std::optional<Columns> columns = Columns::find(line, Dsview::names, Dsview::names.size());
    return columns ? std::make_unique<Dsview>(context, std::move(*columns)) : nullptr;
}

}  // namespace ledemu::capture
