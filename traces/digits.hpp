#pragma once

#include <charconv>

#include "traces/short_text.hpp"

namespace ledemu {

/// Writes `number`, which is below 10^8, as exactly eight digits.
inline char* write_eight_digits(char* out, std::uint32_t number) {
    static constexpr auto pairs = [] {
        std::array<std::array<char, 2>, 100> table{};
        for (int pair = 0; pair < 100; ++pair) {
            table[pair] = {static_cast<char>('0' + pair / 10), static_cast<char>('0' + pair % 10)};
        }
        return table;
    }();
    const std::uint32_t high = number / 10'000;
    const std::uint32_t low = number % 10'000;
    std::memcpy(out, &pairs[high / 100], 2);
    std::memcpy(out + 2, &pairs[high % 100], 2);
    std::memcpy(out + 4, &pairs[low / 100], 2);
    std::memcpy(out + 6, &pairs[low % 100], 2);
    return out + 8;
}

/// Writes a rising series of numbers, and converts their leading digits only when those change.
class StampPrinter {
public:
    static constexpr std::size_t room = 24;

    char* write(char* out, std::int64_t stamp) {
        if (stamp < block) return std::to_chars(out, out + room, stamp).ptr;
        if (stamp - block_start_ >= block) {
            block_start_ = stamp - stamp % block;
            const char* const end = std::to_chars(out, out + room, stamp / block).ptr;
            leading_ = ShortText(std::string_view(out, end - out));
        }
        const auto rest = static_cast<std::uint32_t>(stamp - block_start_);
        return write_eight_digits(leading_.write(out), rest);
    }

private:
    static constexpr std::int64_t block = 100'000'000;

    std::int64_t block_start_ = 0;
    ShortText leading_;
};

}  // namespace ledemu
