#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>

#include "support/descriptor.hpp"
#include "support/error.hpp"

namespace ledemu {

/// Bytes from a file, a pipe or memory. Every failure is an Error that names the file.
class InputFile {
public:
    static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

    /// `-` is standard input. A file of more than `size_limit` bytes is refused here, and a pipe
    /// or a device as soon as it has given more.
    static InputFile open(const std::string& path, std::uint64_t size_limit);

    /// `bytes` must outlive the result.
    static InputFile from_memory(std::string name, std::string_view bytes);

    /// The name for messages: the path, or `<stdin>`.
    const std::string& name() const { return name_; }

    /// Fills some of `buffer` and returns how much; 0 is the end.
    std::size_t read(std::span<char> buffer);

    std::string read_all();

private:
    explicit InputFile(std::string name) : name_(std::move(name)) {}

    void check_size(std::uint64_t size) const;

    std::string name_;
    Descriptor file_;
    std::string_view memory_;
    std::uint64_t size_limit_ = unlimited;
    std::uint64_t bytes_read_ = 0;
};

}  // namespace ledemu
