// A predefined pattern must give the same light under Linux's driver and read from its board file.

#include <gmock/gmock.h>

#include "kernel.hpp"
#include "tests/helpers/files.hpp"

/// In board_file.c, which is linked only with the drivers.
extern "C" [[gnu::weak]] void* board_file_platform_data();

namespace ledemu::test {
namespace {

using namespace std::chrono_literals;
using testing::Contains;
using testing::Field;

class LinuxBoardFile : public testing::Test {
protected:
    void SetUp() override {
        if (!Kernel::has_drivers()) GTEST_SKIP() << "configure with -DLEDEMU_LINUX_DRIVERS=ON";
    }

    static Platform platform() {
        return {.chip = "lp5562", .address = 0x30, .board_data = board_file_platform_data()};
    }

    static Board running_pattern(int number) {
        Board board("lp5562");
        board.load_text(contents_of(source_path("tests/linux/board_file.c")),
                        "select=" + std::to_string(number));
        return board;
    }

    /// The currents of R, G, B and W in the middle of each of the next six half seconds.
    static std::vector<double> watch(Board& board) {
        std::vector<double> currents;
        for (int look = 0; look < 6; ++look) {
            board.advance(250ms);
            for (const std::string output : {"R", "G", "B", "W"})
                currents.push_back(board.signal(output + ".current_ma"));
            board.advance(250ms);
        }
        return currents;
    }
};

TEST_F(LinuxBoardFile, EachPatternGivesTheSameLight) {
    for (int number = 1; number <= 7; ++number) {
        Kernel kernel(platform());
        ASSERT_EQ(kernel.probe(), 0);
        kernel.write("led_pattern", std::to_string(number));
        const std::vector<double> under_linux = watch(kernel.board);
        EXPECT_THAT(under_linux, Contains(testing::Gt(0))) << "pattern " << number;

        Board board = running_pattern(number);
        EXPECT_EQ(watch(board), under_linux) << "pattern " << number;
    }
}

TEST_F(LinuxBoardFile, APatternThatLinuxRefusesIsWarnedOf) {
    Kernel kernel(platform());
    ASSERT_EQ(kernel.probe(), 0);
    EXPECT_THROW(kernel.write("led_pattern", "8"), std::runtime_error);
    EXPECT_THAT(running_pattern(8).warnings(), Contains(Field(&Warning::code, "linux-refuses")));
    EXPECT_THAT(running_pattern(6).warnings(), testing::IsEmpty());
}

}  // namespace
}  // namespace ledemu::test
