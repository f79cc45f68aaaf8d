#include "simulation/scenario/scenario_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/reader.hpp"
#include "support/input_file.hpp"

namespace ledemu {
namespace {

void note_path(std::vector<std::string>& noted, const std::string& path) {
    if (noted.size() == scenario_limits::loaded_files) {
        throw Error(fmt::format("more than {} lines name a file; use `repeat`, or split the script",
                                scenario_limits::loaded_files));
    }
    noted.push_back(path);
}

}  // namespace

std::string read_from_disk(const std::string& path, std::uint64_t size_limit) {
    return InputFile::open(path, size_limit).read_all();
}

ScenarioFiles::ScenarioFiles(Scenario& scenario, std::string_view scenario_path, FileReader reader)
    : scenario_(&scenario),
      folder_(scenario_path.substr(0, scenario_path.rfind('/') + 1)),
      reader_(std::move(reader)) {}

std::string ScenarioFiles::resolve(std::string_view path) const {
    if (path.empty() || path == "-") throw Error("expected the name of a file");
    return path.starts_with('/') ? std::string(path) : folder_ + std::string(path);
}

std::string ScenarioFiles::read(const std::string& path, std::vector<std::string>& noted) {
    note_path(noted, path);
    try {
        return reader_(path, program_size_limit);
    } catch (const Error& error) {
        // The fault is in the line that names the file.
        throw Error(fmt::format("{}: {}", printable(path), error.message()));
    }
}

std::string ScenarioFiles::read_program(const std::string& path) {
    return read(path, scenario_->program_paths);
}

std::vector<Byte> ScenarioFiles::read_eeprom(const std::string& path, std::size_t size) {
    const std::string image = read(path, scenario_->loaded_eeprom_paths);
    if (image.size() == size) return {image.begin(), image.end()};
    throw Error(fmt::format("{} has {} bytes, but an image of this EEPROM has exactly {}",
                            printable(path), image.size(), size));
}

void ScenarioFiles::note_saved(const std::string& path) {
    if (!is_saved(path)) note_path(scenario_->saved_eeprom_paths, path);
}

bool ScenarioFiles::is_saved(const std::string& path) const {
    const std::vector<std::string>& saved = scenario_->saved_eeprom_paths;
    return std::find(saved.begin(), saved.end(), path) != saved.end();
}

std::size_t eeprom_size(Board& board, int chip) {
    const std::size_t size = board.eeprom(chip).size();
    if (size > 0) return size;
    throw Error(fmt::format("the {} has no EEPROM", board.chip(chip).info().part_number()));
}

}  // namespace ledemu
