#include "tools/device/scenario_paths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "emulator/names.hpp"
#include "simulation/scenario/parser.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu::device {
namespace {

/// The first line for which `wanted` is true. A pipe is left unread, and a binary file has none.
template <typename Predicate>
std::optional<std::string> find_line(const std::string& path, Predicate wanted) {
    std::error_code error;
    if (path == "-" || !std::filesystem::is_regular_file(path, error)) return std::nullopt;
    try {
        LineReader lines(InputFile::open(path, scenario_limits::file_size));
        while (const std::optional<std::string_view> line = lines.next()) {
            if (wanted(*line)) return std::string(*line);
        }
        return std::nullopt;
    } catch (const Error&) {
        return std::nullopt;  // Whoever reads the file in earnest will say what is wrong.
    }
}

}  // namespace

std::vector<std::string> expand_folder(const std::string& path) {
    std::error_code error;
    if (!std::filesystem::is_directory(path, error)) return {path};
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(path, error)) {
        if (has_scenario_extension(entry.path().string())) paths.push_back(entry.path().string());
    }
    if (error) throw Error({path}, "cannot list the folder: " + system_message(error.value()));
    if (paths.empty()) throw Error({path}, "this folder has no file that ends in .scenario");
    std::sort(paths.begin(), paths.end());
    return paths;
}

std::vector<std::string> experiments_for(const ChipInfo& chip) {
    std::error_code error;
    const std::filesystem::path all =
        std::filesystem::read_symlink("/proc/self/exe", error).parent_path().parent_path() /
        "share/ledemu/experiments";
    if (!std::filesystem::is_directory(all, error)) {
        throw Error({all.string()},
                    "the experiments are missing; install ledemu with `cmake --install`, or name "
                    "their folder in place of --experiments");
    }
    if (!std::filesystem::is_directory(all / chip.name, error)) {
        throw Error(fmt::format("there are no experiments for the {}; {} has those of other chips",
                                chip.part_number(), printable(all.string())));
    }
    return expand_folder((all / chip.name).string());
}

bool is_scenario_file(const std::string& path) {
    const auto is_chip_line = [](std::string_view line) {
        return same_name(take_word(line), "chip");
    };
    return has_scenario_extension(path) || find_line(path, is_chip_line);
}

std::string opening_comment(const std::string& path) {
    const std::string line = find_line(path, [](std::string_view) { return true; }).value_or("");
    return line.starts_with('#') ? std::string(trim(std::string_view(line).substr(1))) : "";
}

}  // namespace ledemu::device
