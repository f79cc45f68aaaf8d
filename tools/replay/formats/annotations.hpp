#pragma once

#include <vector>

#include "tools/replay/formats/capture_format.hpp"

namespace ledemu::capture {

/// One result of the I2C decoder that sigrok-cli, PulseView and DSView share.
struct Annotation {
    /// Those from `address_write` on come with a byte.
    enum class Kind : std::uint8_t {
        ignored,
        start,
        restart,
        stop,
        ack,
        nack,
        address_write,
        address_read,
        data_write,
        data_read
    };

    std::int64_t first_sample = 0;
    std::int64_t samples = 0;  ///< 0 if the capture does not say.
    std::int64_t line = 0;
    int bus = 0;
    Kind kind = Kind::ignored;
    Byte value = 0;
};

/// Sets the kind and the value from `Data write: 3A` and the like.
void parse_annotation(std::string_view text, Annotation& annotation);

/// A capture that is a list of annotations. The user may have left any kind of them out.
class AnnotationFormat : public Format {
public:
    enum class Timing : std::uint8_t {
        none,
        samples,
        time,  ///< `first_sample` is a count of Time.
    };

    /// An annotation may be up to `reorder_window` others away from its place in time.
    AnnotationFormat(const Context& context, Timing timing, std::size_t reorder_window)
        : Format(context), timing_(timing), reorder_window_(reorder_window) {}

    void finish() override;

protected:
    Timing timing() const { return timing_; }
    void add(const Annotation& annotation);

private:
    struct BusState {
        std::optional<BusEvent> pending;  ///< A byte whose acknowledge may yet come.
        std::optional<BusEvent> address;  ///< The latest.
        bool in_transfer = false;
        bool restarted = false;
        bool started = false;  ///< There has been a start, and no stop since.
        bool has_started = false;
    };

    void interpret_earliest(std::size_t count);
    void interpret(const Annotation& annotation);
    void check_alternation(const Annotation& annotation, BusState& bus) const;
    void supply_missing_address(const Annotation& data, BusState& bus);
    BusEvent to_event(const Annotation& annotation, bool begins_transfer);
    Time time_of(const Annotation& annotation, std::int64_t sample) const;
    void pass_on_pending(BusState& bus);
    bool has_seen(Annotation::Kind kind) const { return seen_[static_cast<std::size_t>(kind)]; }
    [[noreturn]] void fail(const Annotation& annotation, const std::string& message) const;

    Timing timing_;
    std::size_t reorder_window_;
    std::vector<Annotation> waiting_;
    std::int64_t interpreted_until_ = std::numeric_limits<std::int64_t>::min();
    std::vector<BusState> states_;  ///< By bus.
    std::bitset<16> seen_;          ///< By kind.
    std::optional<Frequency> sample_rate_ = options().sample_rate;
    AssumedTimes assumed_times_{sink(), "make it with --protocol-decoder-samplenum"};
    bool noted_missing_address_ = false;
};

}  // namespace ledemu::capture
