#include "tools/cli/trace_options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "tools/cli/option_value.hpp"

namespace ledemu {
namespace {

// For an option with two values, of which `usual` is the default.
bool chooses_other(std::string_view option, const std::optional<std::string>& value,
                   std::string_view usual, std::string_view other) {
    if (!value || same_name(*value, usual)) return false;
    if (same_name(*value, other)) return true;
    throw Error(fmt::format("{}: expected {} or {}, not {}", option, usual, other, quote(*value)));
}

}  // namespace

OptionGroup TraceOptions::group() {
    OptionGroup group{
        "Traces",
        {{"--csv", "FILE", "Write a CSV trace; - is standard output", &csv},
         {"--vcd", "FILE", "Write a VCD trace; - is standard output", &vcd},
         {"--vcd-profile", "READER", "gtkwave (the default), or sigrok for one-bit signals",
          &vcd_profile_name},
         {"--signals", "GLOB,...", "The signals to trace, such as 'D1.*,*.pwm'", &signals},
         {"--from", "TIME", "Begin the traces and the summary at this time", &from_text},
         {"--stepping", "MODE",
          "event (the default), or tick to visit every clock cycle; same result, slower",
          &stepping_name},
         {"--svg", "FILE", "Draw the LEDs' light and the signals as a picture", &svg},
         {"--html", "FILE", "Write a page that plays the run in a browser", &html},
         {"--title", "TEXT", "The pictures' heading (default: the input's name)", &title}}};
    for (const Option& option : lamps.options()) group.options.push_back(option);
    return group;
}

VcdProfile TraceOptions::vcd_profile() const {
    return chooses_other("--vcd-profile", vcd_profile_name, "gtkwave", "sigrok")
               ? VcdProfile::sigrok
               : VcdProfile::gtkwave;
}

Time TraceOptions::from() const {
    return from_text ? parse_option("--from", *from_text, parse_time) : Time();
}

Time TraceOptions::end_time(const std::optional<std::string>& text) const {
    constexpr Time usual = seconds(10);
    const Time start = from();
    const bool counts_from_start = text ? text->starts_with('+') : start >= usual;
    Time end = text ? parse_option("--time", *text, parse_time) : usual;
    if (counts_from_start) {
        if (end > longest_run - start) {
            throw Error("the run would end after the limit of " + format_time(longest_run));
        }
        end += start;
    }
    if (start > Time() && end <= start) {
        throw Error(
            fmt::format("the run would end at {}, but --from is {}; give a later "
                        "--time, or a length such as --time +5s",
                        format_time(end), format_time(start)));
    }
    return end;
}

Stepping TraceOptions::stepping() const {
    return chooses_other("--stepping", stepping_name, "event", "tick") ? Stepping::tick
                                                                       : Stepping::event;
}

std::vector<std::string> TraceOptions::output_paths() const {
    std::vector<std::string> paths;
    for (const std::optional<std::string>& path : {csv, vcd, svg, html}) {
        if (path) paths.push_back(*path);
    }
    return paths;
}

bool TraceOptions::uses_standard_output() const {
    const std::vector<std::string> paths = output_paths();
    return std::any_of(paths.begin(), paths.end(), [](const std::string& path) {
        return path == "-" || path == "/dev/stdout";
    });
}

}  // namespace ledemu
