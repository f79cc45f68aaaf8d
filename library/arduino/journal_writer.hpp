#pragma once

#include <array>
#include <string_view>

#include "library/arduino/journal.hpp"

namespace ledemu::arduino {

/// Buffers the journal. It allocates nothing, so a handler of a crash may use it.
class JournalWriter {
public:
    void open(int descriptor) { descriptor_ = descriptor; }

    /// An argument past `longest_argument` is sent in several entries.
    void add(std::int64_t time_ns, Action action, std::string_view argument = {});

    /// Ends the process if the command has gone.
    void flush();

private:
    int descriptor_ = -1;
    std::size_t size_ = 0;
    std::array<char, 32768> buffer_{};
};

}  // namespace ledemu::arduino
