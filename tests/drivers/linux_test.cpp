// Linux's leds-lp55xx drivers, and Nokia's older one. tests/linux runs the drivers themselves.

#include "driver.hpp"

namespace ledemu::test {
namespace {

class LinuxDriver : public Driver {
public:
    LinuxDriver(std::string_view chip, int reset_register, int enable_value) : Driver(chip) {
        write(reset_register, 0xFF);
        wait(milliseconds(10));
        send({{0x00, enable_value}}, milliseconds(1));
        EXPECT_EQ(read(0x00), enable_value);
    }

    void set_modes(int modes) {
        send({{0x01, modes}}, milliseconds(1));
        EXPECT_EQ(read(0x01), modes);
    }

    void write_page(int page, std::string_view statements) {
        send({{0x4F, page}});
        send_singly(0x50, statements);
    }
};

class LinuxLp5523 : public testing::TestWithParam<const char*> {
protected:
    LinuxLp5523() {
        driver.send({{0x36, 0x7E}, {0x04, 0x01}, {0x05, 0xFF}});
        driver.send({{0x4C, 0x00}, {0x4D, 0x10}, {0x4E, 0x20}});
        int page = 0;
        for (const int modes : {0x10, 0x14, 0x15}) {
            const std::string row = std::to_string(0x30 + 0x10 * page);
            std::string program = "mux_map_start " + row;
            program += "; mux_ld_end " + row + "; mux_map_next; end i, r";
            driver.set_modes(modes);
            driver.write_page(page++, program);
        }
        driver.set_modes(0x2A);
        driver.send({{0x00, 0x6A}}, milliseconds(3));
        probe_status = driver.read(0x3A);
        driver.set_modes(0x00);
    }

    int measure(int source) {
        driver.send({{0x41, 0x80 | source}}, milliseconds(3));
        EXPECT_EQ(driver.read(0x3A) & 0x80, 0x80);
        return driver.read(0x42);
    }

    /// The outputs that fail, from 0.
    std::vector<int> self_test() {
        const int vdd = measure(0x10);
        std::vector<int> failed;
        for (int output = 0; output < 9; ++output) {
            driver.send({{0x16 + output, 0xFF}}, milliseconds(2));
            const int code = measure(output);
            if (code < 80 || code > vdd - 2) failed.push_back(output);
            driver.send({{0x16 + output, 0x00}});
        }
        return failed;
    }

    LinuxDriver driver{GetParam(), 0x3D, 0x40};
    int probe_status = 0;
};
INSTANTIATE_TEST_SUITE_P(, LinuxLp5523, testing::Values("lp55231", "lp5523"),
                         [](const auto& chip) { return std::string(chip.param); });

TEST_P(LinuxLp5523, ProbeFindsThreeEnginesWhoseTablesServeTheNextProgram) {
    EXPECT_EQ(probe_status & 0x07, 0x07);
    driver.set_modes(0x10);
    driver.write_page(3, "dw 100000001b");
    driver.write_page(0, "mux_map_next; set_pwm 255; end; rst");
    driver.set_modes(0x20);
    driver.send({{0x00, 0x60}}, milliseconds(2));
    EXPECT_EQ(driver.of({"D1", "D9"}, "current_ma"), (Numbers{17.5, 17.5}));
    EXPECT_EQ(driver.finish(), Texts{});
}

TEST_P(LinuxLp5523, SelfTestPassesGoodLedsAndFindsBrokenOnes) {
    EXPECT_EQ(self_test(), std::vector<int>{});
    driver.set("D2", "open");
    driver.set("D4", "short");
    driver.set("D8", "open");
    EXPECT_EQ(self_test(), (std::vector{1, 3, 7}));
    EXPECT_EQ(driver.finish(), Texts{});
}

TEST_P(LinuxLp5523, NokiasDriverBurstsAtOnceAndSetsExecBeforeTheMode) {
    driver.send({{0x01, 0x10}, {0x4F, 0}});
    driver.write(0x50, driver.bytes("mux_sel 2; set_pwm 128; end"));
    driver.send({{0x00, 0x60}, {0x01, 0x20}});
    driver.wait(milliseconds(2));
    EXPECT_EQ(driver["D2.level"], 128);
    EXPECT_EQ(driver.finish(), Texts{});
}

TEST(Linux, Lp5562GoesFromDirectModeStraightToLoad) {
    LinuxDriver driver("lp5562", 0x0D, 0xC0);
    driver.set_modes(0x3F);
    driver.send({{0x08, 0x61}, {0x04, 0}, {0x03, 0}, {0x02, 0}, {0x0E, 0}, {0x70, 0x00}});
    driver.send({{0x0E, 192}});
    EXPECT_EQ(driver["W.duty_pct"], 50);

    driver.set_modes(0x1F);
    driver.send_singly(0x10, "set_pwm 255; end");
    driver.send({{0x70, 0x39}});
    driver.set_modes(0x2F);
    driver.send({{0x00, 0xE0}}, milliseconds(1));
    EXPECT_EQ(driver["B.current_ma"], 17.5);
    EXPECT_EQ(driver.finish(), Texts{});
}

TEST(Linux, Lp5521RunsInDirectMode) {
    LinuxDriver driver("lp5521", 0x0D, 0xC0);
    EXPECT_EQ(driver.read(0x05), 0xAF);
    driver.set_modes(0x3F);
    driver.send({{0x08, 0x79}, {0x02, 0}, {0x03, 0}, {0x04, 0}, {0x00, 0xEA}});
    driver.wait(milliseconds(1));
    EXPECT_EQ(driver.label("power.state"), "power_save");
    driver.send({{0x03, 255}});
    EXPECT_EQ(driver["G.current_ma"], 17.5);
    EXPECT_EQ(driver.finish(), Texts{});
}

TEST(Linux, Lp8501RunsEngine1FromItsResetAddress) {
    LinuxDriver driver("lp8501", 0x3D, 0x40);
    driver.send({{0x36, 0xF9}});
    driver.set_modes(0x10);
    driver.write_page(0, "mux_sel 1; set_pwm 255; end");
    driver.set_modes(0x20);
    driver.send({{0x00, 0x60}}, milliseconds(2));
    EXPECT_EQ(driver["D1.current_ma"], 17.5);
    EXPECT_EQ(driver.finish(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
