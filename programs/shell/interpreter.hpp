#pragma once

#include <optional>

#include "emulator/time.hpp"
#include "programs/shell/syntax.hpp"

namespace ledemu::shell {

/// A script may handle this much text in all, counted over its loops. A command counts as 64 bytes.
inline constexpr std::size_t text_limit = std::size_t{16} << 20;

/// Receives what a script would do. An Error that it throws gets the script's line.
class Effects {
public:
    virtual ~Effects() = default;

    /// `path` is relative if the script has not changed to an absolute directory. Returns whether
    /// the write succeeds.
    virtual bool write(const std::string& path, std::string_view text, int line) = 0;

    virtual void sleep(Time time) = 0;

    /// The names in `directory` that `pattern` matches, in order. Empty if they are not known.
    virtual std::vector<std::string> names_matching(std::string_view directory,
                                                    std::string_view pattern) = 0;

    /// Called before each round of a `while true`. Rounds with equal `shell_state` run the same
    /// commands. Returns true if all that follows is now known, which ends the script.
    virtual bool repeats(const std::string& shell_state) = 0;
};

/// `$1` and so on. Nothing if it is not known how the script is called.
using ScriptArguments = std::optional<std::vector<std::string>>;

/// Works out what `script` would do, without running any program or opening any file. Throws an
/// Error with the line for whatever it cannot work out.
void interpret(const Block& script, const std::string& file, ScriptArguments arguments,
               Effects& effects);

}  // namespace ledemu::shell
