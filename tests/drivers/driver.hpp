#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "tests/chips/rig/rig.hpp"

namespace ledemu::test {

using Numbers = std::vector<double>;

inline constexpr Frequency standard_mode = hertz(100'000);

/// A rig with the bus operations that drivers are made of. The bus runs at 400 kHz at first.
class Driver : public Rig {
public:
    using Rig::Rig;

    /// Register and value, each of which must be acknowledged.
    void send(std::initializer_list<std::pair<int, int>> writes, Time pause_after_each = {}) {
        for (const auto& [address, value] : writes) {
            EXPECT_EQ(write(address, value), BusResult::ok) << "register " << address;
            wait(pause_after_each);
        }
    }

    /// Reads a register, and writes it back with `bits` in place of `mask`.
    void update(int address, int mask, int bits, Time pause = {}) {
        send({{address, (read(address) & ~mask) | bits}}, pause);
    }

    /// Reads until none of `bits` is set. Returns the number of reads, or 0 if it gave up.
    int poll(int address, int bits) {
        for (int reads = 1; reads < 1000; ++reads) {
            if ((read(address) & bits) == 0) return reads;
        }
        return 0;
    }

    /// The bytes of a program in mnemonics.
    std::vector<Byte> bytes(std::string_view statements) const {
        // The assembler fills the chip's memory up with zeros.
        Words program = words(statements);
        const auto separators = std::ranges::count(statements, ';');
        while (std::ssize(program) > separators + 1 && program.back() == 0) program.pop_back();
        std::vector<Byte> result;
        for (const Word word : program) {
            result.insert(result.end(), {static_cast<Byte>(word >> 8), static_cast<Byte>(word)});
        }
        return result;
    }

    /// One transaction for each byte.
    void send_singly(int address, std::string_view statements) {
        for (const Byte byte : bytes(statements)) send({{address++, byte}});
    }

    /// A signal of each of the outputs.
    Numbers of(const Texts& outputs, const std::string& signal = "level") {
        Numbers values;
        for (std::string name : outputs) values.push_back((*this)[name.append(".").append(signal)]);
        return values;
    }

    /// Ends the run, and gives the messages of its major warnings.
    Texts major_warnings() {
        finish();
        Texts messages;
        for (const Diagnostic& warning : diagnostics()) {
            if (warning.grade == Grade::major) messages.push_back(warning.message);
        }
        return messages;
    }
};

inline const Texts nine_outputs{"D1", "D2", "D3", "D4", "D5", "D6", "D7", "D8", "D9"};
inline const Texts rgb_outputs{"R", "G", "B"};

/// Where the bits of engine 1, 2 or 3 are in registers 0x00 and 0x01.
constexpr int engine_bits(int engine, int value) {
    return value << (6 - 2 * engine);
}

}  // namespace ledemu::test
