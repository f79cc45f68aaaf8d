#pragma once

#include <span>
#include <vector>

#include "tools/replay/formats/capture_format.hpp"

namespace ledemu::capture {

/// The cells of a CSV, one row at a time.
class Columns {
public:
    /// Nothing unless the header has the first `required` of `names`. Letter case and spaces do
    /// not count, and a name may be a glob.
    static std::optional<Columns> find(std::string_view header,
                                       std::span<const std::string_view> names,
                                       std::size_t required);

    const std::vector<std::string>& header() const { return header_; }

    /// Lets the last column hold separators, which then cut its text short.
    void allow_extra_cells() { allows_extra_cells_ = true; }

    /// False for a row without content.
    bool read(std::string_view line);

    /// These take an index into `names`. The cell of a missing column is empty.
    bool has(int column) const { return positions_[column] < header_.size(); }
    std::string_view operator[](int column) const {
        return has(column) ? cells_[positions_[column]] : std::string_view();
    }

    /// This takes an index into the header.
    std::string_view at(std::size_t position) const { return cells_[position]; }

private:
    bool fits_header();

    char separator_ = ',';
    bool allows_extra_cells_ = false;
    std::vector<std::string> header_;
    std::vector<std::size_t> positions_;
    std::vector<std::string_view> cells_;
    std::string text_;
};

/// A capture that is a CSV with a header.
class TableFormat : public Format {
public:
    TableFormat(const Context& context, Columns columns)
        : Format(context), row_(std::move(columns)) {}

    bool has_header() const override { return true; }

    // A row may begin with what a spreadsheet made of its first cell: `#####` or `#VALUE!`.
    bool is_comment(std::string_view line) const override {
        return line == "#" || line.starts_with("# ");
    }

protected:
    /// Seconds, or an ISO 8601 date and time, which counts from the table's first.
    Time parse_time_cell(std::string_view cell);

    Columns row_;

private:
    std::optional<Wide> first_date_;
};

/// Reads bytes in the radix that Saleae's or Kingst's software was set to: hexadecimal, decimal,
/// binary, ASCII, or ASCII with hexadecimal. A lone digit is a number or a character, as the other
/// cells show.
class ByteCells {
public:
    void preview(std::string_view cell);

    /// `what` names the cell in messages.
    Byte parse(std::string_view cell, std::string_view what);

    bool is_ascii() const { return ascii_ == true; }

private:
    std::optional<bool> ascii_;
};

/// Whether `cell` is `yes`. It is an Error if it is not `no` either.
bool parse_choice(std::string_view cell, std::string_view yes, std::string_view no);

/// `ACK`, `NAK`, `NACK` or `Missing ACK/NAK`.
std::optional<BusEvent::Answer> to_answer(std::string_view text);

/// Whether `cell` says `Read` or `R`, and not `Write` or `W`.
bool parse_direction(std::string_view cell);

}  // namespace ledemu::capture
