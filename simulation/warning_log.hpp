#pragma once

#include <map>
#include <vector>

#include "programs/program.hpp"
#include "simulation/warning_set.hpp"
#include "support/error.hpp"

namespace ledemu {

/// A warning as the user gets it.
struct ReportedWarning {
    Diagnostic diagnostic;
    std::string chip;
    std::string text;     ///< The message, after the chip, the time and the lines that it concerns.
    int source_line = 0;  ///< Of the program's word at fault, if that is known.

    GradedWarning graded() const { return {diagnostic.warning, diagnostic.grade}; }
};

/// Gives each of a board's warnings its place, and passes on those that a scenario neither allows
/// nor expects.
class WarningLog {
public:
    using Handler = std::function<void(const ReportedWarning&)>;

    explicit WarningLog(Handler handler) : handler_(std::move(handler)) {}

    /// Names the board's next chip. A chip may warn as it is powered, so this comes first.
    void note_chip(std::string name) { chip_names_.push_back(std::move(name)); }

    /// Raises the program's own remarks, once however often it is loaded. From now on, a warning
    /// about a word of that chip's memory gives the word's source line.
    void note_program(int chip, const Program& program, Time now);

    /// Later warnings name this line of a scenario or a capture, unless it is null or line 0.
    void set_running_line(const Location* line) { running_line_ = line; }

    void raise(const Diagnostic& diagnostic);

    void allow(const WarningSet& warnings) { state_.allowed.add(warnings); }

    /// Holds such warnings back, so that `take` can claim them before anybody sees them.
    void expect(const WarningSet& warnings) { expected_.add(warnings); }

    /// Forgets the warnings of this set that were raised, and returns whether there were any.
    bool take(const WarningSet& warnings);

    /// Passes on the warnings that were held back and never taken.
    void release();

    struct Raised {
        ReportedWarning warning;
        bool held_back = false;
    };

    /// What a snapshot keeps.
    struct State {
        WarningSet allowed;
        std::vector<Raised> raised;
    };

    const State& state() const { return state_; }
    void restore(const State& state) { state_ = state; }

private:
    void add(ReportedWarning warning);

    Handler handler_;
    std::vector<std::string> chip_names_;
    std::map<int, Program> programs_;  ///< The latest, by chip.
    std::set<std::string> remarks_raised_;
    const Location* running_line_ = nullptr;
    WarningSet expected_;
    State state_;
};

}  // namespace ledemu
