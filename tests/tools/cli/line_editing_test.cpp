#include <dlfcn.h>

#include "tests/helpers/command_fixtures.hpp"
#include "tests/helpers/pseudo_terminal.hpp"

namespace ledemu::test {
namespace {

using LineEditing = CommandTest;

TEST_F(LineEditing, RecallsAndEditsALineAndDropsOneAtCtrlC) {
    if (dlopen("libedit.so.2", RTLD_LAZY) == nullptr) GTEST_SKIP() << "libedit is not installed";
    PseudoTerminal terminal;
    Process debugger({"env", "TERM=xterm", ledemu_path(), "debug", "--chip", "lp55231"},
                     {.prepare = [&] { terminal.adopt(); }});
    const auto type_at_prompt = [&](std::string_view keys) {
        terminal.await("(ledemu) ");
        while (terminal.is_cooked()) usleep(1000);
        terminal.type(keys);
    };
    type_at_prompt("continue 20ms\r");
    terminal.await("At 20 ms");
    type_at_prompt(
        "\x1B[A\x7F\x7F\x7F"
        "5ms\r");  // Up, and three backspaces.
    terminal.await("At 45 ms");
    type_at_prompt("nonsense");
    terminal.await("nonsense");
    // A signal that comes before the editor is back in `read` does not interrupt it.
    usleep(200'000);
    terminal.type("\x03");
    type_at_prompt("where\r");
    terminal.await("At 45 ms");
    type_at_prompt("\x04");
    EXPECT_EQ(debugger.wait().status, 0);
    EXPECT_TRUE(terminal.is_cooked());
}

}  // namespace
}  // namespace ledemu::test
