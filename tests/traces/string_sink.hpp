#pragma once

#include <string>

#include "support/sink.hpp"

namespace ledemu {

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

}  // namespace ledemu
