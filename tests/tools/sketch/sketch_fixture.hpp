#pragma once

#include <filesystem>

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {

/// Each run compiles, so a test asks many things of one sketch.
class SketchTest : public CommandTest {
protected:
    /// Also makes the file's folders.
    void write(const std::string& name, std::string_view contents) const {
        std::filesystem::create_directories(std::filesystem::path(folder.path(name)).parent_path());
        folder.write(name, contents);
    }

    /// Runs `source` against an LP55231. It may use Wire and these helpers.
    ProcessResult run_sketch(const std::string& source, const std::string& options = "",
                             const std::string& input = "") const {
        write("test/test.ino", source);
        write("test/helpers.ino", R"(
            #include <Wire.h>
            template <typename T> void show(T value) { Serial.print(value); Serial.print(' '); }
            int put(int address, int value) {
                Wire.beginTransmission(0x32);
                Wire.write(address);
                Wire.write(value);
                return Wire.endTransmission();
            }
            void lightD1() { Wire.begin(); put(0x00, 0x40); delay(1); put(0x36, 0x59); put(0x16, 200); }
        )");
        return ledemu("sketch --chip lp55231 test " + options, {.input = input});
    }
};

}  // namespace ledemu::test
