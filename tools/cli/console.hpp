#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/table.hpp"

namespace ledemu {

/// Writes to standard output at once. Throws an Error if it cannot.
void print(std::string_view text);

/// Writes a line to standard error, in place of any status line.
void print_message(std::string_view line);

/// The same for something that the user should know, and that is no mistake.
void print_note(std::string_view text);

/// Shows a line on standard error, which must be a terminal, until the next one or a message
/// replaces it. An empty line clears it.
void show_status(std::string_view line);

/// While it lives, messages are kept off the terminal, which something else is drawing on. They are
/// printed when it goes. Standard error gets them at once if it is not a terminal.
class HeldMessages {
public:
    HeldMessages();
    HeldMessages(const HeldMessages&) = delete;
    HeldMessages& operator=(const HeldMessages&) = delete;
    ~HeldMessages();

    void add(std::string_view line);
    void drop() { count_ = 0; }

    /// The last three.
    std::vector<std::string> latest() const { return latest_; }

private:
    std::vector<std::string> first_;
    std::vector<std::string> latest_;
    std::size_t count_ = 0;
};

}  // namespace ledemu
