#include "fuzz/capture_targets.hpp"

#include "fuzz/checks.hpp"
#include "tools/replay/capture.hpp"
#include "traces/comparison.hpp"

namespace ledemu {
namespace {

/// The CSV and VCD targets differ in their inputs alone, as do those for captures.
bool fuzz_trace(std::string_view input) {
    return accepts([&] {
        const std::unique_ptr<TraceReader> first = open_trace(LineReader("first", input));
        const std::unique_ptr<TraceReader> second = open_trace(LineReader("second", input));
        const ComparisonOptions options{.time_tolerance = milliseconds(input.size() % 2)};
        require(!compare_traces(*first, *second, options), "a trace equals itself");
    });
}

class CheckingSink final : public BusEventSink {
public:
    void receive(const BusEvent& event) override {
        using enum BusEvent::Kind;
        require(event.kind != data || addressed_, "data follows an address");
        require(!event.is_address() || event.value < 0x80, "an address has seven bits");
        addressed_ = event.kind != stop;
    }

    void note(const std::string& assumption) override { require_printable(assumption); }

    void incomplete(const Location& location, const std::string& what) override {
        require(location.line > 0, "a gap has its line");
        require_printable(what);
    }

private:
    bool addressed_ = false;
};

bool fuzz_capture(std::string_view input) {
    CaptureOptions options;
    options.addresses.set(0x32);
    options.reset_registers[0x32] = 0x3D;
    if (input.size() % 4 != 0) options.sample_rate = hertz(1'000'000);
    const auto reads = [&] {
        LineReader lines("input", input);
        CheckingSink sink;
        return accepts([&] { read_capture(lines, options, sink); });
    };
    if (reads()) return true;

    // What is ambiguous may be read once the options say more.
    options.address_bits = 7 + static_cast<int>(input.size() % 2);
    options.bus = "1";
    return reads();
}

}  // namespace

std::vector<FuzzTarget> capture_fuzz_targets() {
    return {
        {"csv", fuzz_trace},      {"vcd", fuzz_trace},      {"sigrok", fuzz_capture},
        {"saleae", fuzz_capture}, {"ftrace", fuzz_capture}, {"pulseview", fuzz_capture},
        {"dsview", fuzz_capture}, {"kingst", fuzz_capture}, {"waveform", fuzz_capture},
    };
}

}  // namespace ledemu
