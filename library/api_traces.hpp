#pragma once

#include <map>

#include "simulation/simulation.hpp"
#include "support/output_file.hpp"

namespace ledemu::library {

using OptionalText = std::optional<std::string_view>;

/// A trace on its way to a file. A failed write is kept for `commit`, because thrown at once it
/// would leave a chip in the middle of a tick.
class TraceFile final : public Sink {
public:
    explicit TraceFile(const std::string& path) : file_(path) {}

    /// Puts the file in place, or throws an Error.
    void commit();

private:
    void drain(std::string_view bytes) override;

    OutputFile file_;
    std::optional<Error> failure_;
};

/// Where a board's traces go, and how its pictures look. The functions throw an Error for a bad
/// argument, and then have changed nothing.
class ApiTraces {
public:
    /// Without a format the name's extension decides, and without globs the format does.
    void start_file(Simulation& simulation, const std::string& path, OptionalText format,
                    OptionalText globs);
    void start_in_memory(Simulation& simulation, const std::string& name, OptionalText format,
                         OptionalText globs);

    /// `name` is `title`, `rgb` or `colour`.
    void set_picture_option(const Board& board, std::string_view name, std::string_view value);

    /// Stops them all, and then throws if a file could not be written.
    void stop(Simulation& simulation);

    /// A trace in memory that has been stopped.
    const std::string& text(const std::string& name);

private:
    TraceSettings settings_for(const Board& board, std::string_view name, OptionalText format,
                               OptionalText globs) const;

    std::vector<std::pair<std::string, std::unique_ptr<TraceFile>>> files_;  ///< With their paths.
    std::map<std::string, StringSink> in_memory_;
    std::set<std::string> running_in_memory_;
    std::string title_ = "ledemu";
    std::vector<std::string> groups_;
    std::vector<std::string> colours_;
};

}  // namespace ledemu::library
