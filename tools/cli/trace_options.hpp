#pragma once

#include "emulator/chip.hpp"
#include "tools/cli/lamp_options.hpp"
#include "traces/vcd_header.hpp"

namespace ledemu {

/// The options of the subcommands that write traces. The functions throw an Error for a bad value.
struct TraceOptions {
    std::optional<std::string> csv;
    std::optional<std::string> vcd;
    std::optional<std::string> svg;
    std::optional<std::string> html;
    std::optional<std::string> title;
    LampOptions lamps;
    std::vector<std::string> signals;
    std::optional<std::string> vcd_profile_name;
    std::optional<std::string> from_text;
    std::optional<std::string> stepping_name;

    OptionGroup group();

    VcdProfile vcd_profile() const;
    Time from() const;
    Stepping stepping() const;

    /// When a run ends, given its --time if it has one.
    Time end_time(const std::optional<std::string>& text) const;

    std::vector<std::string> output_paths() const;
    bool uses_standard_output() const;
};

}  // namespace ledemu
