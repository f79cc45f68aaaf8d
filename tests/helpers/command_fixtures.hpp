#pragma once

#include <gmock/gmock.h>

#include <iterator>
#include <sstream>

#include "tests/helpers/process.hpp"

namespace ledemu::test {

/// Runs the command in a folder of its own, which starts with examples/blink.hex in it.
class CommandTest : public testing::Test {
protected:
    CommandTest() { folder.write("blink.hex", contents_of(source_path("examples/blink.hex"))); }

    /// The words of `line` are the arguments.
    static Arguments arguments_of(const std::string& line) {
        std::istringstream words(line);
        return {std::istream_iterator<std::string>(words), {}};
    }

    ProcessResult ledemu(const std::string& line, ProcessOptions options = {}) const {
        options.folder = folder.path();
        return run_ledemu(arguments_of(line), options);
    }

    ProcessResult run_blink(const std::string& line, const ProcessOptions& options = {}) const {
        return ledemu("run --chip lp55231 blink.hex " + line, options);
    }

    static void expect_refusal(const ProcessResult& result, const std::string& cause) {
        EXPECT_EQ(result.status, 2) << cause;
        EXPECT_EQ(result.out, "") << cause;
        EXPECT_THAT(result.err, testing::HasSubstr(cause));
    }

    TempFolder folder;
};

}  // namespace ledemu::test
