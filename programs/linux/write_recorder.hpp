#pragma once

#include <map>

#include "programs/program.hpp"

namespace ledemu {

inline constexpr std::size_t most_later_writes = 100'000;

/// Turns a driver's register writes into a Program.
///
/// The writes at the opening become its memory, start addresses and settings, so that they take no
/// time and the program can be checked and converted like any other. The opening ends at the first
/// sleep, or when a running engine is stopped. Each write after it is one of `later_writes`.
/// So is a load that is unfinished then, because it freezes what is already lit.
class WriteRecorder {
public:
    /// `initial` has the prelude and the settings that hold before the first write, and `mode` is
    /// the mode register then.
    WriteRecorder(const ChipInfo& chip, Program initial, Byte mode);

    /// The line that the writes from now on belong to.
    void set_line(int line) { line_ = line; }

    void write(Field field, int value);
    void write(Byte address, Byte value) { write({address, 0xFF}, value); }

    /// A wait that the chip needs between writes. Within the opening the loader makes its own.
    void pause(Time time);

    void sleep(Time time);

    /// Marks a point at which the writer is in `state`. Returns true if it has been here before,
    /// so that the writes since then repeat for ever.
    bool repeats(const std::string& state);

    /// The mode register, which only the host changes.
    Byte mode() const { return mode_; }

    /// Whether no engine has been started and no output given a brightness.
    bool is_dark() const { return dark_; }

    void warn(Warning warning, const std::string& message);
    void note(const std::string& text);

    Program finish() &&;

private:
    struct Mark {
        std::size_t next_write = 0;
        Time delay;
    };

    /// The opening as it was before an engine entered load mode, and the writes since.
    struct UnfinishedLoad {
        std::vector<Word> words;
        std::vector<RegisterSetting> settings;
        Byte mode = 0;
        std::vector<Program::LaterWrite> writes;
    };

    bool stops_an_engine(Field field, int value) const;
    bool lights_something(Field field, int value) const;
    void write_in_opening(Field field, int value);
    void end_opening();

    const ChipInfo* chip_;
    Program program_;
    Byte mode_;
    int page_ = 0;
    int line_ = 0;
    bool in_opening_ = true;
    bool dark_ = true;
    Time delay_;  ///< Since the latest write.
    std::optional<UnfinishedLoad> unfinished_load_;
    std::map<std::string, Mark> marks_;
};

}  // namespace ledemu
