// sigrok-cli's annotations: `465-570 i2c-1: Address write: 32`, with or without the samples.

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/replay/capture_format.hpp"

namespace ledemu::capture {
namespace {

/// The decoder prints an annotation when it is complete, so lines are put in order over this many.
constexpr std::size_t reorder_window = 4096;

/// Between transfers, when the capture has no times.
constexpr Time untimed_gap = milliseconds(1);
constexpr Frequency assumed_bus_speed = hertz(400'000);

/// Those from `write_to` on come with a byte.
enum class Mark : std::uint8_t {
    start,
    restart,
    stop,
    ack,
    nack,
    ignored,
    write_to,
    read_from,
    data
};

constexpr auto marks = std::to_array<std::pair<std::string_view, Mark>>({
    {"ACK", Mark::ack},
    {"Data write", Mark::data},
    {"Start", Mark::start},
    {"Stop", Mark::stop},
    {"Write", Mark::ignored},
    {"Address write", Mark::write_to},
    {"Data read", Mark::data},
    {"Read", Mark::ignored},
    {"Address read", Mark::read_from},
    {"NACK", Mark::nack},
    {"Start repeat", Mark::restart},
    {"0", Mark::ignored},
    {"1", Mark::ignored},
});

struct Annotation {
    std::int64_t first_sample = 0;
    std::int64_t samples = 0;
    std::int64_t line = 0;
    Mark mark = Mark::ignored;
    Byte value = 0;
};

/// The N of `i2c-N:`.
std::optional<std::int64_t> decoder_number(std::string_view word) {
    if (word.size() < 6 || !same_name(word.substr(0, 4), "i2c-") || word.back() != ':') return {};
    return to_bare_decimal(word.substr(4, word.size() - 5));
}

/// Reads `Data write: 3A` and the like.
void read_text(std::string_view text, Annotation& annotation) {
    const std::size_t colon = text.find(':');
    const std::string_view name = text.substr(0, colon);
    const auto* const known = std::find_if(
        marks.begin(), marks.end(), [&](const auto& mark) { return same_name(mark.first, name); });
    if (known == marks.end() ||
        (known->second >= Mark::write_to) != (colon != std::string_view::npos)) {
        throw Error(quote(text) + " is not an annotation of the I2C decoder; use -A i2c=addr-data");
    }
    annotation.mark = known->second;
    if (colon == std::string_view::npos) return;
    const std::string_view digits = trim(text.substr(colon + 1));
    const std::optional<int> value = to_bare_hex(digits);
    if (!value || digits.size() != 2) throw Error(quote(digits) + " is not two hex digits");
    annotation.value = *value;
}

class Sigrok final : public Format {
public:
    Sigrok(const Context& context, bool timed)
        : Format(context), timed_(timed), decoder_(options().bus) {
        if (options().sample_rate) sample_rate_ = *options().sample_rate;
        if (timed) return;
        sink().note(fmt::format(
            "the capture has no times, so its transfers are played {} apart; make it with "
            "--protocol-decoder-samplenum",
            format_time(untimed_gap)));
    }

    std::string_view name() const override { return "sigrok"; }

    void read_line(std::string_view line) override {
        Annotation annotation{.line = lines().line_number()};
        if (timed_) read_samples(take_word(line), annotation);
        const std::string_view word = take_word(line);
        const std::optional<std::int64_t> decoder = decoder_number(word);
        if (!decoder) throw Error("expected a decoder's name such as 'i2c-1:', not " + quote(word));
        read_text(trim(line), annotation);

        if (!decoder_) decoder_ = decoder;
        if (decoder != decoder_ && !options().bus) {
            throw Error(lines().location(), "the capture has several decoders; choose with --bus");
        }
        if (decoder == decoder_ && annotation.mark != Mark::ignored) enqueue(annotation);
    }

    void finish() override {
        for (const Annotation& annotation : queue_) interpret(annotation);
        pass_on();
    }

private:
    static void read_samples(std::string_view range, Annotation& annotation) {
        const std::size_t dash = range.find('-');
        const auto first = to_bare_decimal(range.substr(0, dash));
        const auto last =
            dash == std::string_view::npos ? std::nullopt : to_bare_decimal(range.substr(dash + 1));
        if (!first || !last || *last < *first) {
            throw Error("expected a range of samples such as '465-570', not " + quote(range));
        }
        annotation.first_sample = *first;
        annotation.samples = *last - *first;
    }

    void enqueue(const Annotation& annotation) {
        if (annotation.first_sample < interpreted_until_) {
            throw Error(lines().location(),
                        fmt::format("this line is more than {} lines out of order; use `sort -n`",
                                    reorder_window));
        }
        if (queue_.empty() || queue_.back().first_sample <= annotation.first_sample) {
            queue_.push_back(annotation);
        } else {
            const auto earlier = [](const Annotation& a, const Annotation& b) {
                return a.first_sample < b.first_sample;
            };
            queue_.insert(std::upper_bound(queue_.begin(), queue_.end(), annotation, earlier),
                          annotation);
        }
        if (queue_.size() <= reorder_window) return;
        interpreted_until_ = queue_.front().first_sample;
        interpret(queue_.front());
        queue_.pop_front();
    }

    void interpret(const Annotation& annotation) {
        if (annotation.mark == Mark::ack || annotation.mark == Mark::nack) {
            if (pending_) pending_->answer = answer(annotation.mark == Mark::ack);
            pass_on();
            return;
        }
        pass_on();
        // The user may have left the starts and stops out of the annotations.
        const bool restarted = std::exchange(restarted_, annotation.mark == Mark::restart);
        const bool ends_transfer = annotation.mark == Mark::stop ||
                                   annotation.mark == Mark::start ||
                                   (annotation.mark == Mark::write_to && !restarted);
        if (ends_transfer && std::exchange(addressed_, false)) {
            sink().receive({.line = annotation.line});
        }
        if (annotation.mark >= Mark::write_to) begin_byte(annotation);
    }

    void begin_byte(const Annotation& annotation) {
        const bool is_data = annotation.mark == Mark::data;
        const bool eight_bits = !is_data && options().address_bits == 8;
        if (is_data && !addressed_) fail(annotation, "this data byte follows no address");
        if (!is_data && !eight_bits && annotation.value > 0x7F) {
            fail(annotation, "this address has eight bits; give --address-bits 8");
        }
        pending_ = {.kind = is_data ? BusEvent::Kind::data
                                    : address_kind(annotation.mark == Mark::read_from),
                    .value = static_cast<Byte>(annotation.value >> (eight_bits ? 1 : 0)),
                    .line = annotation.line};
        if (timed_) {
            const int bits = is_data ? 8 : 7;
            if (sample_rate_ == Frequency()) assume_sample_rate(annotation, bits);
            pending_->start = time_of(annotation, annotation.first_sample);
            pending_->bit_time = time_of(annotation, annotation.samples) / bits;
        } else if (!addressed_) {
            pending_->start = untimed_start_;
            untimed_start_ += untimed_gap;
        }
        if (!timed_) untimed_start_ += period_of(assumed_bus_speed) * 10;
        addressed_ = true;
    }

    void assume_sample_rate(const Annotation& annotation, int bits) {
        sample_rate_ =
            assumed_bus_speed * std::clamp<std::int64_t>(annotation.samples, 1, 1'000'000) / bits;
        sink().note(fmt::format(
            "the capture counts samples, and {} is assumed, as for a {} bus; give --sample-rate",
            format_frequency(sample_rate_), format_frequency(assumed_bus_speed)));
    }

    Time time_of(const Annotation& annotation, std::int64_t sample) const {
        const Wide time = Wide{sample} * seconds(1000).count() / sample_rate_.count();
        if (time > longest_run.count()) {
            fail(annotation, "this is past the limit of " + format_time(longest_run));
        }
        return Time(static_cast<std::int64_t>(time));
    }

    void pass_on() {
        if (pending_) sink().receive(*std::exchange(pending_, std::nullopt));
    }

    [[noreturn]] void fail(const Annotation& annotation, const std::string& message) const {
        throw Error({lines().name(), annotation.line}, message);
    }

    bool timed_;
    std::optional<std::int64_t> decoder_;
    Frequency sample_rate_;
    std::deque<Annotation> queue_;
    std::int64_t interpreted_until_ = 0;
    std::optional<BusEvent> pending_;  ///< A byte whose acknowledge may yet come.
    bool addressed_ = false;
    bool restarted_ = false;
    Time untimed_start_;
};

}  // namespace

std::unique_ptr<Format> recognise_sigrok(std::string_view line, const Format::Context& context) {
    const std::string_view first = take_word(line);
    const bool timed = is_digit(first.front());
    if (!decoder_number(timed ? take_word(line) : first)) return nullptr;
    return std::make_unique<Sigrok>(context, timed);
}

}  // namespace ledemu::capture
