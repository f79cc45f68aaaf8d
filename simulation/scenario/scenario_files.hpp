#pragma once

#include <functional>

#include "simulation/scenario/scenario.hpp"

namespace ledemu {

/// Returns a file's content. Throws an Error if it cannot, or if that is over `size_limit`.
using FileReader = std::function<std::string(const std::string& path, std::uint64_t size_limit)>;

std::string read_from_disk(const std::string& path, std::uint64_t size_limit);

/// Fetches the files that a scenario names, and notes their paths in it.
class ScenarioFiles {
public:
    /// Paths count from the folder of `scenario_path`.
    ScenarioFiles(Scenario& scenario, std::string_view scenario_path, FileReader reader);

    std::string resolve(std::string_view path) const;

    /// These take a resolved path.
    std::string read_program(const std::string& path);
    std::vector<Byte> read_eeprom(const std::string& path, std::size_t size);
    void note_saved(const std::string& path);
    bool is_saved(const std::string& path) const;

private:
    std::string read(const std::string& path, std::vector<std::string>& noted);

    Scenario* scenario_;
    std::string folder_;
    FileReader reader_;
};

/// The size of a chip's EEPROM. Throws an Error if it has none.
std::size_t eeprom_size(Board& board, int chip);

}  // namespace ledemu
