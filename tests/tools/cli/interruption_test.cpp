#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::ElementsAre;

class Interruption : public CommandTest {
protected:
    Interruption() { folder.write("golden.csv", "old"); }

    void expect_nothing_lost() const {
        EXPECT_THAT(folder.names(), ElementsAre("blink.hex", "golden.csv"));
        EXPECT_EQ(folder.read("golden.csv"), "old");
    }
};

TEST_F(Interruption, AFullDiskUnderOneOutputReplacesNoOther) {
    expect_refusal(run_blink("--csv golden.csv --vcd /dev/full"), "no space left");
    expect_nothing_lost();
}

TEST_F(Interruption, AWriteThatFailsMidwayLeavesTheOldFile) {
    const auto limit_file_size = [] {
        const rlimit limit{4096, 4096};
        setrlimit(RLIMIT_FSIZE, &limit);
    };
    expect_refusal(run_blink("--csv golden.csv --time 1h", {.prepare = limit_file_size}),
                   "golden.csv: error: ");
    expect_nothing_lost();
}

TEST_F(Interruption, AClosedPipeIsAnError) {
    const auto close_pipe = [] {
        std::array<int, 2> ends{};
        if (pipe(ends.data()) != 0 || dup2(ends[1], STDOUT_FILENO) < 0) _exit(1);
        close(ends[0]);
    };
    expect_refusal(run_blink("--csv golden.csv --vcd -", {.prepare = close_pipe}), "broken pipe");
    expect_nothing_lost();
}

TEST_F(Interruption, CtrlCLeavesTheOldFile) {
    Arguments arguments = arguments_of(
        "run --chip lp55231 blink.hex --stepping tick --time 1000d --signals vdd --csv golden.csv");
    arguments.insert(arguments.begin(), ledemu_path());
    Process process(arguments, {.folder = folder.path()});
    for (int tries = 0; tries < 3000 && folder.names().size() == 2; ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    ASSERT_EQ(folder.names().size(), 3) << "no temporary file appeared";

    process.send_signal(SIGINT);
    EXPECT_EQ(process.wait().status, 128 + SIGINT);
    expect_nothing_lost();
}

}  // namespace
}  // namespace ledemu::test
