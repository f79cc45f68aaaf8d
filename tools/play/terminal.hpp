#pragma once

#include <chrono>
#include <string>

#include "support/descriptor.hpp"

namespace ledemu {

/// What the environment says that the terminal can show.
struct TerminalAbilities {
    enum class Colours { none, indexed, full };

    Colours colours = Colours::none;
    bool unicode = false;

    static TerminalAbilities from_environment();
};

/// Takes over the terminal on standard output while it lives: the alternate screen, no cursor, and
/// keys without echo or Enter. It gives the terminal back when it is destroyed, when a signal ends
/// the process, and for as long as Ctrl-Z stops it. There may be only one at a time.
class Terminal {
public:
    struct Size {
        int columns;
        int rows;
    };

    /// Whether standard output is a terminal that can be drawn on.
    static bool is_present();

    Terminal();
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    static Size size();

    /// True once each time that the screen has been cleared or resized.
    static bool needs_redrawing();

    /// Whether Ctrl-C has been pressed. It is the caller's to act on; a second one ends the
    /// process.
    static bool was_interrupted();

    bool has_keyboard() const { return has_keyboard_; }

    /// Waits at most `patience` for keys, and returns their bytes.
    std::string read_keys(std::chrono::milliseconds patience);

private:
    Descriptor keyboard_;
    bool has_keyboard_;
};

}  // namespace ledemu
