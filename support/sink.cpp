#include "support/sink.hpp"

#include <algorithm>
#include <utility>

namespace ledemu {

void Sink::flush() {
    if (used_ > 0) drain({buffer_.data(), std::exchange(used_, 0)});
}

void Sink::make_room(std::size_t size) {
    // Large enough to make system calls rare, and small enough to stay in the processor's cache.
    constexpr std::size_t usual_size = std::size_t{128} * 1024;
    if (used_ + size > usual_size) flush();
    // It grows to that by doubling, so that a few lines of output do not pay for all its pages.
    buffer_.resize(std::max({buffer_.size(), used_ + size, std::min(2 * used_, usual_size)}));
}

}  // namespace ledemu
