#include "library/arduino/journal_writer.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

namespace ledemu::arduino {

void JournalWriter::add(std::int64_t time_ns, Action action, std::string_view argument) {
    do {
        const std::string_view part = argument.substr(0, longest_argument);
        const Entry entry{time_ns, action, static_cast<std::uint16_t>(part.size())};
        if (size_ + sizeof entry + part.size() > buffer_.size()) flush();
        std::memcpy(buffer_.data() + size_, &entry, sizeof entry);
        part.copy(buffer_.data() + size_ + sizeof entry, part.size());
        size_ += sizeof entry + part.size();
        argument.remove_prefix(part.size());
    } while (!argument.empty());
}

void JournalWriter::flush() {
    for (std::size_t sent = 0; sent < size_;) {
        const ssize_t count = write(descriptor_, buffer_.data() + sent, size_ - sent);
        if (count < 0 && errno != EINTR) std::_Exit(EXIT_FAILURE);
        if (count > 0) sent += count;
    }
    size_ = 0;
}

}  // namespace ledemu::arduino
