#pragma once

#include <sys/types.h>

#include <functional>

#include "tests/helpers/files.hpp"

namespace ledemu::test {

using Arguments = std::vector<std::string>;

struct ProcessResult {
    int status = 0;  ///< As a shell gives it: 128 more than the signal, if one ended the process.
    std::string out;
    std::string err;
};

struct ProcessOptions {
    std::string input;
    std::string folder;             ///< Where it runs, if not here.
    std::function<void()> prepare;  ///< Runs in the child, just before the program does.
};

/// A running program, found on PATH, whose output is captured. It does not outlive this object.
class Process {
public:
    explicit Process(Arguments arguments, const ProcessOptions& options = {});
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    void send_signal(int signal) const;
    ProcessResult wait();

private:
    TempFolder streams_;
    pid_t pid_ = 0;
};

ProcessResult run_process(Arguments arguments, const ProcessOptions& options = {});

/// The command that was built with these tests, or the one that $LEDEMU names. Link
/// `ledemu_test_command` to use it.
std::string ledemu_path();
ProcessResult run_ledemu(Arguments arguments, const ProcessOptions& options = {});

}  // namespace ledemu::test
