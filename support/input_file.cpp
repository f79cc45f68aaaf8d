#include "support/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>

#include "support/numbers.hpp"

namespace ledemu {

InputFile InputFile::open(const std::string& path, std::uint64_t size_limit) {
    if (path.empty()) throw Error("the name of an input file is empty");
    const bool standard = path == "-";
    InputFile input(standard ? "<stdin>" : path);
    input.size_limit_ = size_limit;
    input.file_ = Descriptor(standard ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                      : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status {};
    if (!input.file_.is_open() || ::fstat(input.file_.number(), &status) != 0) {
        const std::string cause = system_message(errno);
        throw Error({input.name_}, "cannot open the file: " + cause);
    }
    if (S_ISDIR(status.st_mode)) throw Error({input.name_}, "this is a directory; name a file");
    if (S_ISREG(status.st_mode)) input.check_size(status.st_size);
    return input;
}

InputFile InputFile::from_memory(std::string name, std::string_view bytes) {
    InputFile input(std::move(name));
    input.memory_ = bytes;
    return input;
}

std::size_t InputFile::read(std::span<char> buffer) {
    if (!file_.is_open()) {
        const std::size_t size = memory_.copy(buffer.data(), buffer.size());
        memory_.remove_prefix(size);
        return size;
    }
    while (true) {
        const ssize_t size = ::read(file_.number(), buffer.data(), buffer.size());
        if (size >= 0) {
            bytes_read_ += size;
            check_size(bytes_read_);
            return size;
        }
        if (const int cause = errno; cause != EINTR) {
            throw Error({name_}, "cannot read the file: " + system_message(cause));
        }
    }
}

std::string InputFile::read_all() {
    std::string bytes;
    std::array<char, 16384> chunk{};
    while (const std::size_t size = read(chunk)) bytes.append(chunk.data(), size);
    return bytes;
}

void InputFile::check_size(std::uint64_t size) const {
    if (size <= size_limit_) return;
    throw Error({name_}, "the file is larger than the limit of " + format_size(size_limit_) +
                             "; check that it is the right file");
}

}  // namespace ledemu
