#include "fuzz/targets.hpp"

#include <array>
#include <stdexcept>

#include "chips/catalogue.hpp"
#include "programs/reader.hpp"
#include "programs/writer.hpp"
#include "simulation/scenario/parser.hpp"
#include "support/text.hpp"
#include "tools/replay/capture.hpp"
#include "traces/comparison.hpp"

namespace ledemu {
namespace {

void require(bool condition, const std::string& promise) {
    if (!condition) throw std::logic_error("broken promise: " + promise);
}

void require_printable(std::string_view message) {
    for (const std::string_view line : split(message, '\n')) {
        require(printable(line) == line, "messages are safe on a terminal: " + printable(message));
    }
}

/// Whether `parse` got through without an Error.
template <typename Parse>
bool accepts(Parse parse) {
    try {
        parse();
        return true;
    } catch (const Error& error) {
        require_printable(error.what());
        return false;
    }
}

void require_reads_back(const Program& program, const ChipInfo& chip, ProgramFormat format) {
    const std::string text = format_program(program, chip, format);
    Program again;
    const bool read = accepts([&] { again = parse_program(text, "written", chip); });
    const bool holds_starts = omissions(program, chip, format).empty();
    require(
        read && again.words == program.words && (!holds_starts || again.starts == program.starts),
        "what is written reads back:\n" + text);
}

/// Writing is much slower than reading, so each input tries one format.
void exercise_writer(const Program& program, const ChipInfo& chip, std::size_t choice) {
    using enum ProgramFormat;
    constexpr std::array formats{source,  ti_hex, he2,           ti_bits,   source, c_array,
                                 listing, source, linux_strings, intel_hex, source};
    const ProgramFormat format = formats[choice % formats.size()];
    if (format == listing || format == linux_strings) {
        accepts([&] { require_printable(format_program(program, chip, format)); });
    } else {
        require_reads_back(program, chip, format);
    }
}

/// Tries the chips in turn, from one that the input's size picks, until one accepts the program.
bool fuzz_program(std::string_view input, const ReadOptions& options) {
    constexpr std::array names{"lp55231", "lp5521", "lm8502", "lp5523", "lp5562", "lp8501"};
    constexpr std::size_t families = 3;
    for (std::size_t attempt = 0; attempt < families; ++attempt) {
        const ChipInfo& chip = *find_chip(names[(input.size() + attempt) % names.size()]);
        Program program;
        if (!accepts([&] { program = parse_program(input, "input", chip, options); })) continue;
        for (const Program::Remark& remark : program.remarks) require_printable(remark.message);
        exercise_writer(program, chip, input.size());
        return true;
    }
    return false;
}

template <ProgramFormat Format>
bool fuzz_format(std::string_view input) {
    return fuzz_program(input, {.format = Format});
}

template <ProgramFormat Format>
bool fuzz_format_with_choice(std::string_view input) {
    return fuzz_format<Format>(input) || fuzz_program(input, {.format = Format, .selection = "on"});
}

bool fuzz_detection(std::string_view input) {
    return fuzz_program(input, {});
}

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
        if (event.kind == write_address || event.kind == read_address) {
            require(event.value < 0x80, "an address has seven bits");
        }
        addressed_ = event.kind != stop;
    }

    void note(const std::string& assumption) override { require_printable(assumption); }

private:
    bool addressed_ = false;
};

bool fuzz_capture(std::string_view input) {
    CaptureOptions options;
    options.addresses.set(0x32);
    if (input.size() % 4 != 0) options.sample_rate = hertz(1'000'000);
    LineReader lines("input", input);
    CheckingSink sink;
    return accepts([&] { read_capture(lines, options, sink); });
}

/// Every file that the script names holds the same small program; none is opened.
bool fuzz_scenario(std::string_view input) {
    const FileReader reader = [](const std::string& /*path*/, std::uint64_t /*size_limit*/) {
        return "set_pwm 255\n";
    };
    looks_like_script(input);
    return accepts([&] { parse_script(input, "input", reader); });
}

constexpr auto all_fuzz_targets = std::to_array<FuzzTarget>({
    {"source", fuzz_format<ProgramFormat::source>},
    {"hex", fuzz_format<ProgramFormat::ti_hex>},
    {"he2", fuzz_format<ProgramFormat::he2>},
    {"bits", fuzz_format<ProgramFormat::ti_bits>},
    {"raw", fuzz_format<ProgramFormat::raw>},
    {"ihex", fuzz_format<ProgramFormat::intel_hex>},
    {"c", fuzz_format_with_choice<ProgramFormat::c_array>},
    {"linux", fuzz_format<ProgramFormat::linux_strings>},
    {"mce", fuzz_format_with_choice<ProgramFormat::mce>},
    {"detection", fuzz_detection},
    {"csv", fuzz_trace},
    {"vcd", fuzz_trace},
    {"scenario", fuzz_scenario},
    {"sigrok", fuzz_capture},
    {"saleae", fuzz_capture},
    {"ftrace", fuzz_capture},
});

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
    return all_fuzz_targets;
}

}  // namespace ledemu
