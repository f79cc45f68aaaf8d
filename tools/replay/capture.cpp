#include "tools/replay/capture.hpp"

#include <fmt/format.h>

#include "support/text.hpp"
#include "tools/replay/address_width.hpp"
#include "tools/replay/bus_chooser.hpp"
#include "tools/replay/conversion_advice.hpp"
#include "tools/replay/formats/capture_format.hpp"
#include "traces/trace_reader.hpp"

namespace ledemu::capture {
namespace {

/// How many lines of other text may come before a capture.
constexpr int most_title_lines = 1000;

/// How much of a capture's beginning a format may preview.
constexpr std::size_t most_previewed_lines = 4096;
constexpr std::size_t most_previewed_bytes = std::size_t{1} << 20;

/// Whether a line that no format recognises seems to be a damaged line of a capture.
bool mentions_traffic(std::string_view line) {
    const std::string text = lower_case(line);
    return text.find("write: ") != std::string::npos || text.find(",write,") != std::string::npos;
}

/// What people put in place of the lines that they leave out of an excerpt.
bool is_ellipsis(std::string_view line) {
    return line == "..." || line == "\xE2\x80\xA6" || line == "[...]" || line == "(...)";
}

/// Feeds a file's lines to its format, whose events pass through `width_` and then `buses_`.
class CaptureReader {
public:
    CaptureReader(LineReader lines, const CaptureOptions& options, BusEventSink& sink)
        : lines_(std::move(lines)),
          place_{lines_.name()},
          sink_(&sink),
          buses_(place_.file, options, sink),
          width_(place_.file, options, buses_),
          context_{&place_, &options, &width_, &buses_} {}

    CaptureResult read() {
        refuse_if_unconverted(place_.file, lines_.first_bytes());
        const std::string first_line = skip_title();
        if (!format_) {
            read_vcd(*open_vcd_trace(std::move(lines_), first_line), context_);
            return {"a VCD of SCL and SDA"};
        }
        width_.expect(format_->address_style());
        if (!format_->has_header()) read_line(first_line, place_.line);
        if (format_->wants_preview()) read_beginning_twice();
        while (const std::optional<std::string_view> line = next_line()) {
            read_line(*line, lines_.line_number());
        }
        format_->finish();
        width_.finish();
        if (fence_closed_) look_for_more_captures();
        return {format_->name(), cut_off_};
    }

private:
    /// Returns the capture's first line, and sets `format_` unless that begins a VCD.
    std::string skip_title() {
        std::int64_t first_text = 0;
        std::optional<Location> damaged;
        while (const std::optional<std::string_view> line = lines_.next()) {
            place_.line = lines_.line_number();
            const std::string_view text = trim(*line);
            if (place_.line > most_title_lines + 1) break;
            if (text.empty()) continue;
            format_ = recognise(text, context_);
            if (format_ || begins_vcd(text)) {
                if (damaged)
                    sink_->incomplete(*damaged, "this line cannot be read and is left out");
                return std::string(text);
            }
            if (text.starts_with('#')) continue;
            if (first_text == 0) first_text = place_.line;
            if (!damaged && mentions_traffic(text)) damaged = place_;
        }
        if (first_text == 0) throw Error({place_.file}, "the capture has no bus traffic");
        throw Error({place_.file, first_text},
                    fmt::format("this is not a capture that ledemu knows: it takes a VCD of SCL "
                                "and SDA, Linux ftrace, and the I2C exports of sigrok, PulseView, "
                                "DSView, Saleae and Kingst, with their header and below at most {} "
                                "lines of other text",
                                most_title_lines));
    }

    /// The next line that is neither empty nor a comment. A Markdown fence ends the capture.
    std::optional<std::string_view> next_line() {
        while (!fence_closed_) {
            const std::optional<std::string_view> line = lines_.next();
            if (!line) break;
            const std::string_view text = trim(*line);
            fence_closed_ = is_markdown_fence(text);
            if (text.empty() || fence_closed_) continue;
            if (!text.starts_with('#') || !format_->is_comment(text)) return text;
        }
        return std::nullopt;
    }

    void read_beginning_twice() {
        std::vector<std::pair<std::string, std::int64_t>> beginning;
        for (std::size_t bytes = 0;
             beginning.size() < most_previewed_lines && bytes < most_previewed_bytes;) {
            const std::optional<std::string_view> line = next_line();
            if (!line) break;
            beginning.emplace_back(*line, lines_.line_number());
            bytes += line->size();
            try {
                if (!is_ellipsis(*line)) format_->preview(*line);
            } catch (const Error&) {
                break;  // Reading the line will report it.
            }
        }
        for (const auto& [line, number] : beginning) read_line(line, number);
    }

    void read_line(std::string_view line, std::int64_t number) {
        place_.line = number;
        if (is_ellipsis(line)) return sink_->incomplete(place_, "lines are left out here");
        try {
            format_->read_line(line);
        } catch (const Error& error) {
            const bool is_cut_off = number == lines_.line_number() && !lines_.terminated();
            if (!is_cut_off || !error.location().file.empty()) throw error.at(place_);
            cut_off_ = place_;
        }
    }

    void look_for_more_captures() {
        while (const std::optional<std::string_view> line = lines_.next()) {
            const std::string_view text = trim(*line);
            if (text.empty() || (!mentions_traffic(text) && !recognise(text, context_))) continue;
            sink_->incomplete(lines_.location(),
                              "only the first fenced block is played, and this is outside it");
            return;
        }
    }

    LineReader lines_;
    Location place_;  ///< The line that the format is reading.
    BusEventSink* sink_;
    BusChooser buses_;
    AddressWidth width_;
    Context context_;
    std::unique_ptr<Format> format_;
    std::optional<Location> cut_off_;
    bool fence_closed_ = false;
};

}  // namespace
}  // namespace ledemu::capture

namespace ledemu {

CaptureResult read_capture(LineReader& lines, const CaptureOptions& options, BusEventSink& sink) {
    return capture::CaptureReader(std::move(lines), options, sink).read();
}

}  // namespace ledemu
