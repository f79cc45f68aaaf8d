#include <gmock/gmock.h>

#include "tests/helpers/process.hpp"

namespace ledemu::test {
namespace {

using testing::FieldsAre;
using testing::HasSubstr;

class DiffCommand : public testing::Test {
protected:
    DiffCommand() {
        folder_.write("golden.csv", golden_);
        folder_.write("new.csv", "time_s,tick,R.level\n0,0,0\n0.501,16416,254\n1,32768,254\n");
        folder_.write("empty.csv", "");
    }

    /// Standard input holds the golden trace.
    ProcessResult diff(Arguments arguments) const {
        arguments.insert(arguments.begin(), "diff");
        return run_ledemu(arguments, {.input = golden_, .folder = folder_.path()});
    }

private:
    std::string golden_ = "time_s,tick,R.level\n0,0,0\n0.5,16384,255\n1,32768,255\n";
    TempFolder folder_;
};

TEST_F(DiffCommand, IsSilentWhenTracesAgree) {
    EXPECT_THAT(diff({"golden.csv", "-"}), FieldsAre(0, "", ""));
}

TEST_F(DiffCommand, ReportsADifferenceWithStatusOne) {
    EXPECT_THAT(diff({"golden.csv", "new.csv"}), FieldsAre(1,
                                                           "R.level differs at 0.5 s (tick 16384)\n"
                                                           "  expected  255  golden.csv:3\n"
                                                           "  actual    0    new.csv:2\n",
                                                           ""));
}

TEST_F(DiffCommand, AppliesBothTolerances) {
    EXPECT_EQ(diff({"-", "new.csv", "--time-tolerance", "1ms"}).status, 1);
    EXPECT_EQ(diff({"-", "new.csv", "--value-tolerance", "1"}).status, 1);
    EXPECT_EQ(diff({"-", "new.csv", "--time-tolerance", "1ms", "--value-tolerance", "1"}).status,
              0);
}

TEST_F(DiffCommand, RefusesUnusableInputWithStatusTwo) {
    const std::vector<std::pair<Arguments, const char*>> cases = {
        {{"golden.csv"}, "ACTUAL"},
        {{"-", "-"}, "only one"},
        {{"-", "none.csv"}, "none.csv: error: cannot open"},
        {{"empty.csv", "empty.csv"}, "empty.csv: error: the file is empty"},
        {{"-", "/dev/zero"}, "not a text file"},
        {{"-", "new.csv", "--time-tolerance", "5"}, "not a time"},
        {{"-", "new.csv", "--value-tolerance=-1"}, "negative"},
        {{"-", "new.csv", "--signals", "R.levl"}, "did you mean 'R.level'"},
    };
    for (const auto& [arguments, cause] : cases) {
        EXPECT_THAT(diff(arguments), FieldsAre(2, "", HasSubstr(cause)));
    }
}

}  // namespace
}  // namespace ledemu::test
