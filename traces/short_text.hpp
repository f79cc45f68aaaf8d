#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace ledemu {

/// Up to 15 characters, laid out so that writing them is one move of fixed size.
class ShortText {
public:
    /// How much room `write` needs, whatever the text's length.
    static constexpr std::size_t room = 16;

    constexpr ShortText() = default;
    constexpr explicit ShortText(std::string_view text) {
        for (const char c : text) push_back(c);
    }

    constexpr void push_back(char c) { characters_.at(size_++) = c; }

    /// Returns the end of the text.
    char* write(char* out) const {
        const std::size_t size = size_;
        std::memcpy(out, this, room);
        return out + size;
    }

private:
    std::array<char, room - 1> characters_{};
    std::uint8_t size_ = 0;
};

static_assert(sizeof(ShortText) == ShortText::room);

}  // namespace ledemu
