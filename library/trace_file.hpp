#pragma once

#include <memory>
#include <optional>

#include "emulator/board.hpp"
#include "support/output_file.hpp"

namespace ledemu::library {

/// A trace on its way to a file. A failed write is kept for `commit`, because thrown from here it
/// would leave a chip in the middle of a tick.
class TraceFile final : public Listener {
public:
    /// Without a format the path's extension decides, and without globs the format does. Throws an
    /// Error if one of them is bad, or the file cannot be made.
    TraceFile(const std::string& path, std::optional<std::string_view> format,
              std::optional<std::string_view> globs, const Board& board);

    const std::string& path() const { return path_; }

    /// Puts the file in place once the trace has ended, or throws an Error.
    void commit();

    std::vector<SignalId> wanted() const override { return writer_->wanted(); }
    void begin(Time time, std::span<const Value> values) override;
    void receive(std::span<const Change> changes) override;
    void end(Time time) override;

private:
    template <typename Write>
    void attempt(Write write);

    std::string path_;
    std::unique_ptr<OutputFile> file_;
    std::unique_ptr<Listener> writer_;
    std::optional<Error> failure_;
};

}  // namespace ledemu::library
