#pragma once

#include <gmock/gmock.h>

#include "tests/chips/rig/rig.hpp"

namespace ledemu::test {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

using Steps = std::vector<std::pair<std::int64_t, double>>;

/// An LM8502 in normal mode, with its internal clock and its boost converter on.
class Lm8502 : public Rig {
public:
    Lm8502() : Rig("lm8502") {
        write(0x00, 0x40);
        write(0x36, 0x09);
        wait(milliseconds(2));
    }

    /// Long enough for the chip to take the host for done, and to judge its settings.
    void rest() { wait(milliseconds(25)); }

    /// When the last byte of the latest write landed: before its acknowledge and the stop.
    Time landed() { return board().now() - nanoseconds(6250); }

    /// A recorded signal's changes, as microseconds from `origin` and values.
    Steps steps(std::string_view signal, Time origin) {
        const Samples samples = changes(signal);
        Steps result;
        for (const Change& change : exact_changes(signal)) {
            result.emplace_back((change.time - origin) / microseconds(1),
                                samples[result.size()].value);
        }
        return result;
    }

    /// Whether the chip, left alone, will never have anything to do.
    bool sleeps() { return board().chip(0).next_change(Stepping::event) == never; }
};

}  // namespace ledemu::test
