#pragma once

#include <vector>

#include "tools/replay/capture.hpp"

namespace ledemu::capture {

/// How a tool writes addresses. One of eight bits includes the place of the read/write bit.
enum class AddressStyle : std::uint8_t { seven_bits, usually_seven_bits, either };

/// Works out whether a capture's addresses have seven or eight bits, and passes them on with seven.
///
/// An address that fits only one width settles it. Events are held back until one comes. If none
/// does, the width is the one that gives a chip's address.
class AddressWidth final : public BusEventSink {
public:
    static constexpr std::size_t most_held_events = 16384;

    AddressWidth(std::string file, const CaptureOptions& options, BusEventSink& sink)
        : file_(std::move(file)), options_(&options), sink_(&sink) {}

    /// Without this call, addresses have seven bits.
    void expect(AddressStyle style);

    void receive(const BusEvent& event) override;
    void note(const std::string& assumption) override { sink_->note(assumption); }
    void incomplete(const Location& location, const std::string& what) override {
        sink_->incomplete(location, what);
    }

    /// Passes on what is still held.
    void finish();

private:
    void weigh(const BusEvent& address);
    std::optional<int> only_width_of(const BusEvent& address) const;
    void guess();
    void settle(int bits);
    void pass_on_held();
    void pass_on(const BusEvent& event) const;
    [[noreturn]] void fail_as_ambiguous() const;

    std::string file_;
    const CaptureOptions* options_;
    BusEventSink* sink_;
    AddressStyle style_ = AddressStyle::seven_bits;
    std::optional<int> bits_ = 7;
    bool certain_ = true;
    std::vector<BusEvent> held_;

    /// The first addresses that are a chip's if they have seven bits, and if they have eight.
    std::optional<BusEvent> chip_in_seven_;
    std::optional<BusEvent> chip_in_eight_;
    std::optional<Byte> latest_write_;
    bool read_sets_low_bit_ = false;  ///< A write to an address led to a read from the next.
};

}  // namespace ledemu::capture
