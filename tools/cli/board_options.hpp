#pragma once

#include "simulation/plan.hpp"
#include "tools/cli/command.hpp"

namespace ledemu {

/// The options of the subcommands in which somebody else's software talks to a board. The functions
/// throw an Error for a bad value.
class BoardOptions {
public:
    /// --chip, --input and --run-on.
    OptionGroup group();

    /// A lone chip is named after its kind, and each of several has its address too: `lp55231_33`.
    Plan plan() const;

    /// Each `NAME=VALUE`, as it was given.
    const std::vector<std::string>& inputs() const { return inputs_; }

    /// How long the board runs on after the host is done.
    Time run_on() const;

private:
    std::vector<std::string> chips_;
    std::vector<std::string> inputs_;
    std::optional<std::string> run_on_;
};

}  // namespace ledemu
