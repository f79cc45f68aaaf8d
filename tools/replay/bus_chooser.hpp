#pragma once

#include <vector>

#include "tools/replay/capture.hpp"

namespace ledemu::capture {

/// Turns the events of a capture's buses, which may interleave, into whole transfers. The bus that
/// has a chip's address takes priority, and it is an Error if two have one.
class BusChooser final : public BusEventSink {
public:
    static constexpr std::size_t most_buses = 4096;
    static constexpr std::size_t longest_bus_name = 256;

    BusChooser(std::string file, const CaptureOptions& options, BusEventSink& sink)
        : file_(std::move(file)), options_(&options), sink_(&sink) {}

    /// The number for `BusEvent::bus`, which the first call for a name assigns. A format with a
    /// single bus leaves it 0.
    int number_of(std::string_view name);

    /// Whether `number_of` has been called for the name.
    bool knows(std::string_view name) const { return numbers_.contains(name); }

    /// False if the options name another bus. A format must then pass on none of its events.
    bool is_wanted(int bus) const { return buses_[bus].wanted; }

    void receive(const BusEvent& event) override;
    void note(const std::string& assumption) override { sink_->note(assumption); }
    void incomplete(const Location& location, const std::string& what) override {
        sink_->incomplete(location, what);
    }

private:
    struct Bus {
        std::string name;
        bool wanted = true;
        bool in_transfer = false;
    };

    void receive_address(const BusEvent& event);

    std::string file_;
    const CaptureOptions* options_;
    BusEventSink* sink_;
    std::vector<Bus> buses_{1};
    std::map<std::string, int, std::less<>> numbers_;
    int latest_named_ = 0;
    std::optional<int> chips_bus_;
    std::optional<int> passing_on_;  ///< The bus whose transfer is open at the sink.
    bool reported_stray_data_ = false;
};

}  // namespace ledemu::capture
