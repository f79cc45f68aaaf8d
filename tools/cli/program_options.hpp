#pragma once

#include "programs/reader.hpp"
#include "simulation/plan.hpp"
#include "tools/cli/command.hpp"

namespace ledemu {

/// The options of the subcommands that take a chip and a program, or a scenario. The functions
/// throw an Error for a bad value.
class ProgramOptions {
public:
    /// --chip, PROGRAM, --format, --select, --engine, --leds and --start.
    OptionGroup program_group();

    /// --set and --input, for the subcommands that run the program.
    OptionGroup setup_group();

    /// For a subcommand that takes several chips and files: the same options for one of them.
    ProgramOptions for_file(std::optional<std::string> chip, std::optional<std::string> path) const;

    const ChipInfo& chip() const { return *placement().info; }

    /// For the subcommands that look at a program and do not run it. A script is read from its
    /// first light.
    Program program() const { return read({.skip_opening_sleeps = true}); }
    ProgramSetup setup() const { return setup_for(program()); }

    /// The file is a scenario if its extension says so or, when no chip is named, its content.
    Plan plan() const;

    const std::optional<std::string>& path() const { return path_; }
    bool names_chip_alone() const { return !path_ && first_given() == "--chip"; }

    /// The files that no trace may replace: the one named, and those that its scenario names.
    std::vector<std::string> input_paths(const Plan& plan = {}) const;

    /// The chip with its address and its inputs.
    ChipPlacement placement() const;

private:
    Program read(ReadOptions options) const;
    ProgramSetup setup_for(Program program) const;
    std::optional<Scenario> read_if_scenario() const;

    /// The name of an option that was given, if any was; --chip only if no other was.
    std::optional<std::string_view> first_given() const;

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
