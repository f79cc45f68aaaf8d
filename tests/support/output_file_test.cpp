#include "support/output_file.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <array>
#include <csignal>
#include <filesystem>

#include "tests/helpers/error_text.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class OutputFileTest : public testing::Test {
protected:
    static void replace(const std::string& target) {
        OutputFile file(target);
        file.write("new");
        file.commit();
    }

    void expect_untouched() const {
        EXPECT_THAT(folder.names(), ElementsAre("trace"));
        EXPECT_EQ(folder.read("trace"), "old");
    }

    TempFolder folder;
    std::string path = folder.write("trace", "old");
};

TEST_F(OutputFileTest, AppearsOnlyOnCommit) {
    const std::string contents(300'000, 'x');
    OutputFile file(path);
    file.write("<");
    file.write(contents);
    file.finish();
    EXPECT_EQ(folder.read("trace"), "old");
    file.commit();
    EXPECT_TRUE(folder.read("trace") == "<" + contents);
    EXPECT_THAT(folder.names(), ElementsAre("trace"));
}

TEST_F(OutputFileTest, LeavesNothingWithoutACommit) {
    OutputFile(path).write("new");
    OutputFile(folder.path("other")).write("new");
    expect_untouched();
}

TEST_F(OutputFileTest, KeepsPermissions) {
    const auto permissions = static_cast<std::filesystem::perms>(0640);
    std::filesystem::permissions(path, permissions);
    replace(path);
    EXPECT_EQ(std::filesystem::status(path).permissions(), permissions);
}

TEST_F(OutputFileTest, FollowsLinksEvenToANewFile) {
    for (const std::string target : {"trace", "fresh"}) {
        const std::string link = folder.path("to-" + target);
        std::filesystem::create_symlink(target, link);
        replace(link);
        EXPECT_TRUE(std::filesystem::is_symlink(link));
        EXPECT_EQ(folder.read(target), "new");
    }
}

TEST_F(OutputFileTest, WritesIntoAPipe) {
    const std::string pipe = folder.path("pipe");
    ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
    const Descriptor reader(::open(pipe.c_str(), O_RDONLY | O_NONBLOCK));
    replace(pipe);
    std::array<char, 8> received{};
    EXPECT_EQ(::read(reader.number(), received.data(), received.size()), 3);
    EXPECT_TRUE(std::filesystem::is_fifo(pipe));
}

TEST_F(OutputFileTest, AddsToAFileThatTheShellOpened) {
    const Descriptor opened(::open(path.c_str(), O_WRONLY | O_APPEND));
    replace("/dev/fd/" + std::to_string(opened.number()));
    EXPECT_EQ(folder.read("trace"), "oldnew");
}

TEST_F(OutputFileTest, SaysWhyItCannotCreate) {
    EXPECT_THAT(error_text([&] { replace(folder.path("no/trace")); }),
                HasSubstr("its directory does not exist"));
    EXPECT_THAT(error_text([&] { replace(folder.path()); }), HasSubstr("this is a directory"));
    expect_untouched();
}

TEST_F(OutputFileTest, ReplacesNoFileIfOneCannotBeWritten) {
    const auto write_both = [&] {
        OutputFile good(path);
        OutputFile full("/dev/full");
        good.write("new");
        full.write("new");
        commit_all(std::array{&good, &full});
    };
    EXPECT_EQ(error_text(write_both),
              "/dev/full: error: cannot write the file: no space left on device");
    expect_untouched();
}

TEST_F(OutputFileTest, SurvivesAFileSizeLimit) {
    const auto write_past_limit = [&] {
        install_output_cleanup();
        const rlimit two_bytes = {2, 2};
        ::setrlimit(RLIMIT_FSIZE, &two_bytes);
        ::_exit(error_text([&] { replace(path); }).ends_with("file too large") ? 2 : 0);
    };
    EXPECT_EXIT(write_past_limit(), testing::ExitedWithCode(2), "");
    expect_untouched();
}

TEST_F(OutputFileTest, LeavesNothingWhenASignalEndsTheProcess) {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
        const auto interrupt = [&] {
            std::signal(signal, SIG_DFL);
            install_output_cleanup();
            OutputFile file(path);
            file.write("new");
            file.flush();
            std::raise(signal);
        };
        EXPECT_EXIT(interrupt(), testing::KilledBySignal(signal), "");
        expect_untouched();
    }
}

TEST_F(OutputFileTest, KnowsTwoNamesForOneFile) {
    EXPECT_TRUE(same_file(path, folder.path("./trace")));
    EXPECT_TRUE(same_file(folder.path("fresh"), folder.path("./fresh")));
    EXPECT_TRUE(same_file("-", "-"));
    EXPECT_FALSE(same_file(path, folder.path("fresh")));
    EXPECT_FALSE(same_file("/dev/null", "/dev/null"));
}

}  // namespace
}  // namespace ledemu::test
