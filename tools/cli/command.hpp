#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace ledemu {

enum class ExitStatus {
    success = 0,
    failure = 1,   ///< A failed expectation, a difference, or a warning under --strict.
    unusable = 2,  ///< Bad usage or unusable input.
};

/// One option or positional argument. Values stay text, for the command to parse with messages of
/// its own.
struct Option {
    /// A flag; a value that must be given; one that may be; one that may be given many times.
    using Target =
        std::variant<bool*, std::string*, std::optional<std::string>*, std::vector<std::string>*>;

    std::string names;  ///< `--chip`, `-o,--output`, or without dashes a positional argument.
    std::string value_name;
    std::string help;
    Target target;
};

struct OptionGroup {
    std::string title;
    std::vector<Option> options;
};

/// All that `--help` says about a subcommand, and all that the parser needs.
struct Usage {
    std::string name;
    std::string summary;
    std::vector<OptionGroup> groups;
    std::vector<std::string> examples;  ///< Whole command lines.
};

/// A subcommand. To add one, write it in a file of its own and list it in commands.hpp.
class Command {
public:
    virtual ~Command() = default;

    /// The options point at members, which are filled in before `run`.
    virtual Usage usage() = 0;

    /// Throws an Error for input that it cannot use.
    virtual ExitStatus run() = 0;
};

}  // namespace ledemu
