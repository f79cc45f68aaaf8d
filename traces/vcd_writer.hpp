#pragma once

#include "support/sink.hpp"
#include "traces/coalescer.hpp"
#include "traces/digits.hpp"
#include "traces/vcd_header.hpp"

namespace ledemu {

/// Writes a value change dump (IEEE 1364). It holds no date, so equal runs give equal files.
class VcdWriter final : public Listener {
public:
    /// `sink` must outlive the writer, and is its owner's to flush. The sigrok profile leaves out
    /// all but the one-bit signals, and it is an Error if none is left.
    VcdWriter(Sink& sink, std::span<const SignalInfo> signals, Selection selection,
              VcdProfile profile = VcdProfile::gtkwave);

    std::vector<SignalId> wanted() const override { return selection_; }
    void begin(Time time, std::span<const Value> values) override;
    void receive(std::span<const Change> changes) override;
    void end(Time time) override;

private:
    using Instant = Coalescer::Instant;

    /// How to write one signal's changes.
    struct LineFormat {
        ShortText ending;                  ///< All that follows the value.
        const ShortText* texts = nullptr;  ///< By value, for a signal of up to eight bits.
        Value mask = 0;
        std::int16_t bits = 0;
        std::int16_t decimals = 0;

        char* write(char* out, Value value) const;
    };

    char* write_stamp(char* out, const Instant& ended);
    char* write_changes(char* out, const Instant& ended) const;
    char* write_instant(char* out, const Instant& ended);
    char* write_whole_instant(char* out, Instant ended);
    char* reserve(std::size_t changes);

    Sink& sink_;
    Selection selection_;
    Coalescer instants_;
    std::string header_;
    std::vector<LineFormat> formats_;  ///< By signal.
    StampPrinter stamps_;
    bool first_instant_ = true;
};

}  // namespace ledemu
