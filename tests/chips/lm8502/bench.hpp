#pragma once

#include <gmock/gmock.h>

#include "tests/chips/rig/rig.hpp"

namespace ledemu::test {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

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
};

}  // namespace ledemu::test
