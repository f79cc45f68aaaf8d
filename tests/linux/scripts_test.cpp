// The same writes to sysfs must give the same light under Linux's drivers and as a script.

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <random>

#include "kernel.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

using namespace std::chrono_literals;

struct ScriptSubject {
    std::string chip;
    uint8_t address;
    std::vector<std::string> outputs;  ///< By Linux's channel number.
};

void PrintTo(const ScriptSubject& subject, std::ostream* out) {
    *out << subject.chip;
}

/// Makes each write through the driver, and adds it to a script.
class ScriptedKernel {
public:
    explicit ScriptedKernel(const ScriptSubject& subject)
        : subject_(&subject),
          kernel_({subject.chip, subject.address, static_cast<int>(subject.outputs.size())}) {
        EXPECT_EQ(kernel_.probe(), 0);
        for (int led = 0; led < std::ssize(subject.outputs); ++led)
            set_current(led, Kernel::led_current);
    }

    bool has(const std::string& file) const { return kernel_.files.contains(file); }

    bool runs_an_engine() {
        const std::array signals{"engine1.state", "engine2.state", "engine3.state"};
        return std::any_of(signals.begin(), signals.end(), [&](const char* signal) {
            return kernel_.board.signal_text(signal) == "run";
        });
    }

    void write(const std::string& file, const std::string& text) {
        script_ += "echo " + text + " > " + file + '\n';
        try {
            kernel_.write(file, text);
        } catch (const std::runtime_error&) {
            script_ += "# Linux refused that.\n";
        }
    }

    void set_brightness(int led, int level) {
        script_ += "echo " + std::to_string(level) + " > " + led_folder(led) + "/brightness\n";
        kernel_.set_brightness(led, level);
    }

    void set_current(int led, int current) {
        script_ += "echo " + std::to_string(current) + " > " + led_folder(led) + "/led_current\n";
        kernel_.write("channel" + std::to_string(led) + "/led_current", std::to_string(current));
    }

    void load_firmware(int engine, const std::string& hex) {
        const std::string folder = "/sys/class/firmware/" + subject_->chip;
        script_ += "echo " + std::to_string(engine) + " > select_engine\necho 1 > " + folder +
                   "/loading\necho " + hex + " > " + folder + "/data\necho 0 > " + folder +
                   "/loading\n";
        kernel_.load_firmware(engine, hex + '\n');
    }

    /// Sleeps, and halfway through notes the light.
    void sleep_and_look() {
        script_ += "sleep 0.25\n";
        if (looks_.empty()) start_ = kernel_.board.now();
        kernel_.board.advance(125ms);
        looks_.emplace_back(kernel_.board.now() - start_, light_of(kernel_.board));
        kernel_.board.advance(125ms);
    }

    void expect_the_same_light_from_the_script() const {
        const TempFolder folder;
        Board board(subject_->chip);
        board.load(folder.write("lights.sh", script_));
        const std::chrono::nanoseconds start = board.now();
        for (std::size_t index = 0; index < looks_.size(); ++index) {
            board.advance(start + looks_[index].first - board.now());
            ASSERT_EQ(light_of(board), looks_[index].second) << "in sleep " << index + 1 << " of\n"
                                                             << script_;
        }
    }

private:
    std::string led_folder(int led) const {
        return "/sys/class/leds/" + subject_->chip + ":channel" + std::to_string(led);
    }

    std::vector<double> light_of(Board& board) const {
        std::vector<double> currents;
        currents.reserve(subject_->outputs.size());
        for (const std::string& output : subject_->outputs)
            currents.push_back(board.signal(output + ".current_ma"));
        return currents;
    }

    const ScriptSubject* subject_;
    Kernel kernel_;
    std::string script_ = "cd /sys/bus/i2c/devices/1-0032\n";
    std::chrono::nanoseconds start_{};
    std::vector<std::pair<std::chrono::nanoseconds, std::vector<double>>> looks_;
};

class LinuxScripts : public testing::TestWithParam<ScriptSubject> {
protected:
    void SetUp() override {
        if (!Kernel::has_drivers()) GTEST_SKIP() << "configure with -DLEDEMU_LINUX_DRIVERS=ON";
    }

    int below(int limit) { return static_cast<int>(random_() % limit); }

    std::string digits(int count, std::string_view choices) {
        std::string text;
        while (std::ssize(text) < count) text += choices[below(static_cast<int>(choices.size()))];
        return text;
    }

    // Each engine keeps to three LEDs, since which of two engines wins an LED depends on timing.
    std::string mapping(int engine) {
        if (GetParam().outputs.size() < 9) return "";
        return GetParam().chip == "lp8501" || below(3) == 0
                   ? "9d0" + std::to_string(3 * engine - below(3))
                   : "9d80";
    }

    // A steady level. Some are too long for firmware, or are half a word short.
    std::string steady_program(int engine) {
        const std::string program =
            mapping(engine) + "40" + digits(2, "123456789abcdef") + "42000000";
        if (below(12) == 0) return program + "00";
        return below(12) == 0 ? program + std::string(64 - program.size(), '0') : program;
    }

    void write_at_random(ScriptedKernel& linux_side) {
        const int engine = 1 + below(3);
        const std::string stem = "engine" + std::to_string(engine);
        const int led = below(static_cast<int>(GetParam().outputs.size()));
        const auto write = [&](const std::string& file, const std::string& text) {
            if (linux_side.has(file)) linux_side.write(file, text);
        };
        switch (below(14)) {
            case 0: return linux_side.set_brightness(led, below(256));
            case 1: return linux_side.set_current(led, below(256));
            case 2:
            case 3: return linux_side.load_firmware(engine, steady_program(engine));
            case 4: return write("run_engine", below(3) == 0 ? "0" : "1");
            case 5: return write("run_engine", "1");
            case 6: return write(stem + "_mode", below(3) == 0 ? "disabled" : "load");
            case 7: return write(stem + "_mode", "run");
            case 8: return write(stem + "_load", steady_program(engine));
            case 9:
            case 10:
                return write(stem + "_leds", std::string(3 * engine - 3, '0') + digits(3, "011"));
            case 11: return write("engine_mux", below(3) == 0 ? "W" : "RGB");
            case 12:
                return write("master_fader" + std::to_string(engine), std::to_string(below(300)));
            default: return write("master_fader_leds", digits(below(2) == 0 ? 9 : 4, "000123"));
        }
    }

private:
    std::mt19937 random_{1};  // NOLINT(cert-msc51-cpp)
};

TEST_P(LinuxScripts, BlinkAsUnderTheDriver) {
    ScriptedKernel linux_side(GetParam());
    const bool has_nine = GetParam().outputs.size() == 9;
    // Each wait is half a second on the three-LED chips, and a quarter on the others.
    linux_side.load_firmware(1, has_nine ? "9d0140a06000600040007e00" : "40a0600040006000");
    if (linux_side.has("engine_mux")) linux_side.write("engine_mux", "RGB");
    linux_side.write("run_engine", "1");
    linux_side.set_brightness(2, 99);
    for (int look = 0; look < 6; ++look) linux_side.sleep_and_look();
    linux_side.write("run_engine", "0");
    linux_side.sleep_and_look();
    linux_side.expect_the_same_light_from_the_script();
}

TEST_P(LinuxScripts, AnEngineWithoutAProgramRunsWhatTheDriverLeftThere) {
    ScriptedKernel linux_side(GetParam());
    linux_side.set_brightness(0, 99);
    if (linux_side.has("master_fader2")) {
        linux_side.write("master_fader_leds", "200000000");
        linux_side.write("master_fader2", "187");
        linux_side.sleep_and_look();
        linux_side.write("engine2_mode", "load");
        linux_side.write("engine2_mode", "run");
    }
    linux_side.sleep_and_look();
    linux_side.expect_the_same_light_from_the_script();
}

TEST_P(LinuxScripts, AnyWritesGiveTheSameLight) {
    for (int script = 0; script < 40 && !HasFailure(); ++script) {
        ScriptedKernel linux_side(GetParam());
        // A write straight after an engine starts would race with its first instructions.
        for (int count = below(16); count > 0 && !linux_side.runs_an_engine(); --count) {
            write_at_random(linux_side);
        }
        linux_side.sleep_and_look();
        for (int step = 0; step < 20; ++step) {
            write_at_random(linux_side);
            linux_side.sleep_and_look();
        }
        linux_side.expect_the_same_light_from_the_script();
    }
}

const std::vector<std::string> d1_to_d9{"D1", "D2", "D3", "D4", "D5", "D6", "D7", "D8", "D9"};

INSTANTIATE_TEST_SUITE_P(Linux, LinuxScripts,
                         testing::Values(ScriptSubject{"lp5521", 0x32, {"R", "G", "B"}},
                                         ScriptSubject{"lp5562", 0x30, {"R", "G", "B", "W"}},
                                         ScriptSubject{"lp5523", 0x32, d1_to_d9},
                                         ScriptSubject{"lp55231", 0x32, d1_to_d9},
                                         ScriptSubject{"lp8501", 0x32, d1_to_d9}),
                         [](const testing::TestParamInfo<ScriptSubject>& subject) {
                             return subject.param.chip;
                         });

}  // namespace
}  // namespace ledemu::test
