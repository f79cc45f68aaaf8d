#include "programs/format.hpp"

#include <fmt/format.h>

#include <array>

#include "emulator/names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

struct FormatInfo {
    ProgramFormat format;
    std::string_view name;
    std::string_view extensions;
    std::optional<FormatUse> only_use;

    bool serves(FormatUse use) const { return only_use.value_or(use) == use; }
};

constexpr auto known_formats = std::to_array<FormatInfo>({
    {ProgramFormat::source, "source", ".src .asm .s"},
    {ProgramFormat::ti_hex, "hex", ".hex"},
    {ProgramFormat::he2, "he2", ".he2"},
    {ProgramFormat::ti_bits, "bits", ".bits"},
    {ProgramFormat::raw, "raw", ".bin .raw"},
    {ProgramFormat::intel_hex, "ihex", ".ihex .ihx"},
    {ProgramFormat::c_array, "c", ".c .h .cc .cpp .hpp .inc"},
    {ProgramFormat::linux_strings, "linux", ".linux"},
    {ProgramFormat::list, "list", "", FormatUse::read},
    {ProgramFormat::sysfs_script, "script", "", FormatUse::read},
    {ProgramFormat::calibration_table, "table", ""},
    {ProgramFormat::mce, "mce", "", FormatUse::read},
    {ProgramFormat::pattern, "pattern", "", FormatUse::read},
    {ProgramFormat::listing, "listing", ".lst", FormatUse::write},
});

}  // namespace

std::string_view name_of(ProgramFormat format) {
    for (const FormatInfo& info : known_formats) {
        if (info.format == format) return info.name;
    }
    return {};
}

std::string format_names(FormatUse use) {
    std::vector<std::string_view> names;
    for (const FormatInfo& info : known_formats) {
        if (info.serves(use)) names.push_back(info.name);
    }
    return join(names, ", ");
}

ProgramFormat parse_format(std::string_view name, FormatUse use) {
    for (const FormatInfo& info : known_formats) {
        if (info.serves(use) && same_name(info.name, name)) return info.format;
    }
    throw Error(fmt::format("ledemu {} no format {}; choose from {}",
                            use == FormatUse::read ? "reads" : "writes", quote(name),
                            format_names(use)));
}

ProgramFormat format_for_output(std::string_view path, ProgramFormat usual) {
    const std::string name = lower_case(path);
    for (const FormatInfo& info : known_formats) {
        for (const std::string_view extension : split_words(info.extensions)) {
            if (name.ends_with(extension)) return info.format;
        }
    }
    return usual;
}

}  // namespace ledemu
