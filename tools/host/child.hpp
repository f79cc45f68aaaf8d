#pragma once

#include <csignal>
#include <optional>
#include <string>
#include <vector>

#include "support/descriptor.hpp"
#include "support/error.hpp"

namespace ledemu {

/// A command that could not be started. `status` is what a shell would give: 126 or 127.
class StartError : public Error {
public:
    StartError(const std::string& command, int error_number);
    int status() const { return status_; }

private:
    int status_;
};

/// A running command. While it lives, signals that would end this process go to it instead, so
/// that it decides when the run is over. It is killed if this object goes first.
class Child {
public:
    struct Launch {
        std::vector<std::string> arguments;
        std::vector<std::string> variables;  ///< `NAME=VALUE`, in place of any inherited.
        bool output_to_standard_error = false;
    };

    explicit Child(const Launch& launch);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Becomes readable when `poll` may have news.
    int descriptor() const { return signals_.number(); }

    /// Its status once it has ended, as a shell gives it.
    std::optional<int> poll();

private:
    sigset_t earlier_mask_{};
    Descriptor signals_;
    pid_t pid_ = 0;
};

}  // namespace ledemu
