#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "emulator/time.hpp"
#include "support/line_reader.hpp"

namespace ledemu {

/// A value read from a trace: a number, or else text such as a label or a VCD's `x`.
struct Reading {
    double number = 0;
    std::string text;

    bool is_number() const { return text.empty(); }
    bool operator==(const Reading&) const = default;
};

/// Reads a trace file an instant at a time, in constant memory. Whatever it cannot read with
/// certainty is an Error.
class TraceReader {
public:
    static constexpr std::size_t most_signals = 10'000;
    static constexpr std::size_t longest_name = 1024;

    TraceReader(const TraceReader&) = delete;
    TraceReader& operator=(const TraceReader&) = delete;
    virtual ~TraceReader() = default;

    virtual std::string_view format() const = 0;
    const std::string& file() const { return lines_.name(); }
    const std::vector<std::string>& names() const { return names_; }

    /// In any letter case.
    std::optional<std::size_t> find(std::string_view name) const;

    /// When the next instant is, or `never` after the last.
    Time next_time() const { return next_time_; }

    /// Moves to the next instant. There must be one.
    void advance();

    Time time() const { return time_; }
    std::int64_t line() const { return line_; }
    const Reading& value(std::size_t signal) const { return values_[signal]; }

    /// The signals that the file gave a value in this instant; in the first, all of them.
    const std::vector<std::size_t>& assigned() const { return assigned_; }

protected:
    explicit TraceReader(LineReader lines) : lines_(std::move(lines)) {}

    LineReader& lines() { return lines_; }
    [[noreturn]] void fail(const std::string& message) const;

    /// Returns the signal's index.
    std::size_t declare(std::string name);

    /// Ends the header, with the time of the first record.
    void start(Time first);

    void assign(std::size_t signal, Reading value);

    /// Checks that a time read from the file is one that a run can have.
    Time checked_time(std::int64_t count, std::string_view text) const;

private:
    /// Assigns the values of the record whose time has been read, and returns the time of the
    /// following one, or `never`.
    virtual Time read_record() = 0;

    LineReader lines_;
    std::vector<std::string> names_;
    std::unordered_map<std::string, std::size_t> by_name_;
    std::vector<Reading> values_;
    std::vector<std::size_t> assigned_;
    std::vector<bool> is_assigned_;
    Time time_;
    Time next_time_ = never;
    std::int64_t line_ = 0;
    bool begun_ = false;
};

/// Reads the header of a CSV or a VCD; the content decides which.
std::unique_ptr<TraceReader> open_trace(LineReader lines);

/// `first_line` is the latest line of `lines`.
std::unique_ptr<TraceReader> open_csv_trace(LineReader lines, const std::string& first_line);
std::unique_ptr<TraceReader> open_vcd_trace(LineReader lines, const std::string& first_line);

}  // namespace ledemu
