#pragma once

#include <optional>
#include <string>

namespace ledemu {

/// Reads lines at a terminal through libedit, with editing and history. The library is loaded only
/// here, so it need not be installed, and the other subcommands start no later for it.
class LineEditor {
public:
    /// Nothing if libedit is not installed, or if standard input or output is not a terminal.
    static std::optional<LineEditor> open();

    /// Nothing at the end of the input, or if a signal such as Ctrl-C's came first.
    std::optional<std::string> read(const std::string& prompt);

private:
    LineEditor() = default;

    char* (*readline_)(const char*) = nullptr;
    int (*add_history_)(const char*) = nullptr;
    std::string last_line_;
};

}  // namespace ledemu
