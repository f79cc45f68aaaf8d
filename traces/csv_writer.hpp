#pragma once

#include "support/sink.hpp"
#include "traces/coalescer.hpp"

namespace ledemu {

/// The characters that make a spreadsheet take a cell for a formula.
inline constexpr std::string_view formula_starts = "=+-@";

/// Writes a header, a row at the start, a row for each instant at which a selected signal changed,
/// and a row at the end. Times and values are exact.
class CsvWriter final : public Listener {
public:
    /// `sink` must outlive the writer, and is its owner's to flush.
    CsvWriter(Sink& sink, std::span<const SignalInfo> signals, Selection selection);

    std::vector<SignalId> wanted() const override { return selection_; }
    void begin(Time time, std::span<const Value> values) override;
    void receive(std::span<const Change> changes) override;
    void end(Time time) override;

private:
    using Instant = Coalescer::Instant;

    struct Column {
        int decimals = 0;
        std::vector<std::string> labels;
        std::vector<char> cell;  ///< The present value's text, with room for the longest.
        std::size_t cell_size = 0;

        void show(Value value);
    };

    bool update_cells(const Instant& ended);
    void close_instant(const Instant& ended);
    void write_row(Time time);

    Sink& sink_;
    Selection selection_;
    Coalescer instants_{instant};
    std::string header_ = "time_s,tick";
    std::vector<Column> columns_;
    std::vector<std::size_t> column_of_;  ///< By signal.
    std::size_t row_room_;
};

}  // namespace ledemu
