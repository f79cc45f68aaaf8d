#pragma once

#include "programs/assembly/statement.hpp"
#include "programs/program.hpp"
#include "support/error.hpp"

namespace ledemu {

/// Where `part`, a view into the line's text, begins. Columns count characters.
Location locate(const std::string& file, const Program::SourceLine& line, std::string_view part);

/// Gathers the mistakes in one source, to show them together.
class FaultReport {
public:
    static constexpr std::size_t most_faults = 100;

    explicit FaultReport(std::string file) : file_(std::move(file)) {}

    /// Does nothing once the report is full.
    void add(const Program::SourceLine& line, const SourceFault& fault);

    bool empty() const { return entries_.empty(); }
    bool full() const { return entries_.size() == most_faults; }

    /// Every mistake in the order of the lines, each with its line and a caret. There must be one.
    Error error() const;

private:
    struct Entry {
        Location location;
        std::string message;
    };

    std::string file_;
    std::vector<Entry> entries_;
};

}  // namespace ledemu
