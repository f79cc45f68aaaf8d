#include "tests/helpers/process.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <utility>

namespace ledemu::test {
namespace {

constexpr int cannot_run = 127;
constexpr unsigned most_seconds = 120;

void redirect(int stream, const std::string& path, int flags) {
    const int file = open(path.c_str(), flags | O_CLOEXEC, 0600);
    if (file < 0 || dup2(file, stream) < 0) _exit(cannot_run);
}

}  // namespace

Process::Process(Arguments arguments, const ProcessOptions& options) {
    std::vector<char*> argv;
    for (std::string& argument : arguments) argv.push_back(argument.data());
    argv.push_back(nullptr);
    streams_.write("in", options.input);

    pid_ = fork();
    if (pid_ < 0) throw std::runtime_error("cannot start " + arguments.front());
    if (pid_ > 0) return;

    redirect(STDIN_FILENO, streams_.path("in"), O_RDONLY);
    redirect(STDOUT_FILENO, streams_.path("out"), O_WRONLY | O_CREAT);
    redirect(STDERR_FILENO, streams_.path("err"), O_WRONLY | O_CREAT);
    if (!options.folder.empty() && chdir(options.folder.c_str()) != 0) _exit(cannot_run);
    // Tests that run in the background inherit these as ignored.
    for (const int ignored : {SIGINT, SIGQUIT, SIGHUP, SIGPIPE}) std::signal(ignored, SIG_DFL);
    alarm(most_seconds);  // So that a hang fails its test.
    if (options.prepare) options.prepare();
    execvp(argv.front(), argv.data());
    _exit(cannot_run);
}

Process::~Process() {
    if (pid_ == 0) return;
    send_signal(SIGKILL);
    waitpid(pid_, nullptr, 0);
}

void Process::send_signal(int signal) const {
    if (pid_ > 0) kill(pid_, signal);
}

ProcessResult Process::wait() {
    int status = 0;
    waitpid(std::exchange(pid_, 0), &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), streams_.read("out"),
            streams_.read("err")};
}

ProcessResult run_process(Arguments arguments, const ProcessOptions& options) {
    return Process(std::move(arguments), options).wait();
}

std::string ledemu_path() {
    const char* const other = std::getenv("LEDEMU");
    return other != nullptr ? other : LEDEMU_BIN_DIR "/ledemu";
}

ProcessResult run_ledemu(Arguments arguments, const ProcessOptions& options) {
    arguments.insert(arguments.begin(), ledemu_path());
    return run_process(std::move(arguments), options);
}

}  // namespace ledemu::test
