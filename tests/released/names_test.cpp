// What was written against a release must keep working, so each name in names.txt must still exist.

#include <dlfcn.h>
#include <ledemu/ledemu.hpp>

#include <algorithm>
#include <map>

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

class ReleasedNames : public CommandTest {
protected:
    /// The names of one kind, by their subcommand or chip if `has_owner`.
    static std::map<std::string, Arguments> released(const std::string& kind, bool has_owner) {
        std::map<std::string, Arguments> names;
        for (const std::string& line :
             lines_of(contents_of(source_path("tests/released/names.txt")))) {
            const Arguments words = arguments_of(line);
            if (words.empty() || words.front() != kind) continue;
            Arguments& list = names[has_owner ? words[1] : ""];
            list.insert(list.end(), words.begin() + (has_owner ? 2 : 1), words.end());
        }
        EXPECT_FALSE(names.empty()) << kind;
        return names;
    }
};

TEST_F(ReleasedNames, Options) {
    for (const auto& [subcommand, options] : released("option", true)) {
        const ProcessResult help = ledemu(subcommand + " --help");
        ASSERT_EQ(help.status, 0) << subcommand;
        for (const std::string& option : options) {
            EXPECT_THAT(help.out, testing::ContainsRegex("\n +(-[-a-z]+, *)*" + option + "[ ,]"))
                << subcommand;
        }
    }
}

TEST_F(ReleasedNames, Signals) {
    for (const auto& [chip, signals] : released("signal", true)) {
        EXPECT_THAT(Board(chip).signal_names(), testing::IsSupersetOf(signals)) << chip;
    }
}

TEST_F(ReleasedNames, SignalsAreAllThatAWildcardSelects) {
    for (const auto& [chip, signals] : released("signal", true)) {
        Board board(chip);
        board.start_memory_trace("all", "csv", "*");
        board.stop_traces();
        std::string header = lines_of(board.trace_text("all")).front();
        std::replace(header.begin(), header.end(), ',', ' ');
        const Arguments columns = arguments_of(header);
        EXPECT_THAT(Arguments(columns.begin() + 2, columns.end()),
                    testing::UnorderedElementsAreArray(signals))
            << chip;
    }
}

TEST_F(ReleasedNames, ExtraSignalsAreTracedOnlyByName) {
    for (const auto& [chip, signals] : released("extra-signal", true)) {
        for (const std::string& signal : signals) {
            Board board(chip);
            board.start_memory_trace("usual", "vcd");
            board.start_memory_trace("named", "csv", signal);
            board.stop_traces();
            EXPECT_THAT(board.trace_text("named"), testing::HasSubstr(signal));
            folder.write("usual.vcd", board.trace_text("usual"));
            expect_refusal(ledemu("diff usual.vcd usual.vcd --signals " + signal), "no signal");
        }
    }
}

TEST_F(ReleasedNames, Inputs) {
    for (const auto& [chip, inputs] : released("input", true)) {
        Board board(chip);
        for (const std::string& input : inputs) {
            EXPECT_NO_THROW(board.set_input(input, "default")) << chip << ' ' << input;
        }
    }
}

TEST_F(ReleasedNames, WarningCodes) {
    Board board;
    const Arguments codes = released("warning", false).at("");
    for (const std::string& code : codes) EXPECT_NO_THROW(board.allow(code)) << code;
    EXPECT_THROW(board.allow("no-such-code"), Error);
}

TEST_F(ReleasedNames, CFunctions) {
    const Arguments functions = released("function", false).at("");
    const std::string header = contents_of(source_path("library/include/ledemu/ledemu.h"));
    for (const std::string& function : functions) {
        EXPECT_NE(dlsym(RTLD_DEFAULT, function.c_str()), nullptr) << function;
        EXPECT_NE(header.find(function + '('), std::string::npos) << function;
    }
}

}  // namespace
}  // namespace ledemu::test
