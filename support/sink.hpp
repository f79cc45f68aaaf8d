#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ledemu {

/// Somewhere to write bytes, through a buffer that a writer may fill directly.
class Sink {
public:
    Sink() = default;
    Sink(const Sink&) = delete;
    Sink& operator=(const Sink&) = delete;
    virtual ~Sink() = default;

    void write(std::string_view bytes) {
        char* const out = reserve(bytes.size());
        advance_to(out + bytes.copy(out, bytes.size()));
    }

    /// Room for `size` bytes. Those before the pointer then given to `advance_to` are written.
    char* reserve(std::size_t size) {
        if (buffer_.size() - used_ < size) make_room(size);
        return buffer_.data() + used_;
    }
    void advance_to(const char* end) { used_ = end - buffer_.data(); }

    /// Passes on what the buffer holds. Destruction does not.
    void flush();

private:
    virtual void drain(std::string_view bytes) = 0;

    void make_room(std::size_t size);

    std::vector<char> buffer_;
    std::size_t used_ = 0;
};

class StringSink final : public Sink {
public:
    /// All that has been written.
    const std::string& text() {
        flush();
        return text_;
    }

private:
    void drain(std::string_view bytes) override { text_ += bytes; }

    std::string text_;
};

class NullSink final : public Sink {
    void drain(std::string_view /*bytes*/) override {}
};

}  // namespace ledemu
