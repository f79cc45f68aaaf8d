#pragma once

#include "emulator/board.hpp"
#include "tools/cli/command.hpp"

namespace ledemu {

/// The options of the subcommands in which somebody else's software talks to a board. The functions
/// throw an Error for a bad value.
class BoardOptions {
public:
    /// --chip, --input and --run-on.
    OptionGroup group();

    /// Adds the chips and sets their inputs. Returns their names: the kind of chip for a lone one,
    /// and with its address for several, as in `lp55231_33`.
    std::vector<std::string> populate(Board& board) const;

    /// How long the board runs on after the host is done.
    Time run_on() const;

private:
    std::vector<std::string> chips_;
    std::vector<std::string> inputs_;
    std::optional<std::string> run_on_;
};

}  // namespace ledemu
