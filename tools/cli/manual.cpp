#include "tools/cli/manual.hpp"

#include <fmt/format.h>

#include "chips/catalogue.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr std::string_view manual_opening = R"(.nr HY 0
.nh
.ad l
.SH NAME
ledemu \- cycle-accurate emulator of TI's LED lighting chips
.SH SYNOPSIS
)";

constexpr std::string_view manual_description = R"(.SY ledemu
.BR \-\-help " | " \-\-version " | " \-\-manual
.YS
.SH DESCRIPTION
.B ledemu
runs lighting programs and drivers on emulated chips, writes their waveforms, and warns of what
would keep an LED dark.
The model follows TI's datasheets and published drivers; nothing has been measured on silicon.
.PP
Names may be in any letter case.
Numbers are written as 58, 0x3A, 3Ah or 0b111010.
A time is a number with one of ns, us, ms, s, min, h, d and ticks; a tick is 1/32768 s.
The file \- is standard input or output.
An output file appears whole or not at all.
.SH CHIPS
)";

constexpr std::string_view manual_closing = R"(.SH EXIT STATUS
.TP
.B 0
Success.
.TP
.B 1
A difference, a failed expectation, or a warning under
.BR \-\-strict .
.TP
.B 2
Bad usage, unusable input, or output that could not be written.
.PP
.B ledemu host
passes on the status of its command.
.SH FILES
These are under the prefix that ledemu is installed in, such as /usr.
.TP
.I share/doc/ledemu/
The full manual, from README.md on.
.TP
.I share/ledemu/examples/
Programs to run, and a driver with its unit tests.
.TP
.I include/ledemu/
The library's C and C++ headers.
.SH SEE ALSO
.BR gtkwave (1),
.BR i2cdetect (8),
.BR sigrok\-cli (1)
)";

// Text that roff neither obeys nor prettifies, so that a command can be copied from the page.
std::string roff_text(std::string_view text) {
    std::string result = "\\&";
    for (const char c : text) {
        switch (c) {
            case '\\': result += "\\e"; break;
            case '-': result += "\\-"; break;
            case '\'': result += "\\(aq"; break;
            case '`': result += "\\(ga"; break;
            case '\n': result += "\n\\&"; break;
            default: result += c;
        }
    }
    return result;
}

std::string roff_entry(std::string_view tag, std::string_view text) {
    return fmt::format(".TP\n{}\n{}\n", tag, roff_text(text));
}

std::string option_tag(const Option& option) {
    const std::string names = roff_text(join(split(option.names, ','), ", "));
    if (!option.names.starts_with('-')) return fmt::format("\\fI{}\\fR", names);
    if (option.value_name.empty()) return fmt::format("\\fB{}\\fR", names);
    return fmt::format(R"(\fB{}\fR \fI{}\fR)", names, roff_text(option.value_name));
}

// The options that must be given, then the positional arguments.
std::string synopsis_of(const Usage& usage) {
    std::string required;
    std::string positional;
    bool has_others = false;
    for (const OptionGroup& group : usage.groups) {
        for (const Option& option : group.options) {
            const std::string tag = option_tag(option);
            const bool must_be_given = std::holds_alternative<std::string*>(option.target);
            const bool repeats = std::holds_alternative<std::vector<std::string>*>(option.target);
            if (!option.names.starts_with('-')) {
                positional += must_be_given ? tag : '[' + tag + ']';
                positional += repeats ? "...\n" : "\n";
            } else if (must_be_given) {
                required += tag + '\n';
            } else {
                has_others = true;
            }
        }
    }
    return fmt::format(".SY \"ledemu {}\"\n{}{}{}.YS\n", roff_text(usage.name), required,
                       has_others ? "[\\fIOPTION\\fR]...\n" : "", positional);
}

std::string section_of(const Usage& usage) {
    std::string text =
        fmt::format(".SH \"ledemu {}\"\n{}.\n", roff_text(usage.name), roff_text(usage.summary));
    for (const OptionGroup& group : usage.groups) {
        text += fmt::format(".SS {}\n", roff_text(group.title));
        for (const Option& option : group.options) {
            text += roff_entry(option_tag(option), option.help);
        }
    }
    if (usage.examples.empty()) return text;
    text += ".SS Examples\n.EX\n";
    for (const std::string& example : usage.examples) text += roff_text(example) + '\n';
    return text + ".EE\n";
}

}  // namespace

std::string manual_page(std::span<const Usage> usages, std::string_view version) {
    // It has no date, so that equal sources give equal pages.
    std::string page = fmt::format(".TH LEDEMU 1 \"\" \"ledemu {}\"\n{}", version, manual_opening);
    for (const Usage& usage : usages) page += synopsis_of(usage);
    page += manual_description;
    for (const ChipInfo* chip : all_chips()) page += roff_entry(".B " + chip->name, chip->summary);
    for (const Usage& usage : usages) page += section_of(usage);
    return page += manual_closing;
}

}  // namespace ledemu
