#pragma once

#include "programs/loader.hpp"
#include "simulation/scenario/placement.hpp"
#include "tools/cli/command.hpp"

namespace ledemu {

/// The options of the subcommands that take a chip and a program.
class ProgramOptions {
public:
    /// --chip, PROGRAM, --format, --select, --engine, --leds and --start.
    OptionGroup program_group();

    /// --set and --input, for the subcommands that run the program.
    OptionGroup setup_group();

    const ChipInfo& chip() const;
    Program program() const;
    ProgramSetup setup() const;

    const std::optional<std::string>& path() const { return path_; }

    bool names_chip() const { return chip_.has_value(); }
    bool names_chip_alone() const { return !path_ && first_given() == "--chip"; }

    /// The name of an option that was given, if any was; --chip only if no other was.
    std::optional<std::string_view> first_given() const;

    /// The files that no output may replace.
    std::vector<std::string> input_paths() const;

private:
    std::optional<std::string> chip_;
    std::optional<std::string> path_;
    std::optional<std::string> format_;
    std::optional<std::string> selection_;
    std::optional<std::string> starts_;
    std::vector<std::string> engines_;
    std::vector<std::string> leds_;
    std::vector<std::string> settings_;
    std::vector<std::string> inputs_;
};

}  // namespace ledemu
