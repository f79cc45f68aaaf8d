#include "support/text.hpp"
#include "tools/replay/capture_format.hpp"

namespace ledemu {
namespace {

/// How many lines of something else may come before the first that is recognised.
constexpr int most_leading_comments = 1000;

std::unique_ptr<capture::Format> recognise(LineReader& lines,
                                           const capture::Format::Context& context,
                                           std::string_view& first_line) {
    for (int skipped = 0; skipped < most_leading_comments; ++skipped) {
        const std::optional<std::string_view> line = lines.next();
        if (!line) throw Error({lines.name()}, "the capture has no bus traffic");
        first_line = trim(*line);
        if (first_line.empty() || first_line.starts_with('#') || first_line.starts_with("sep=") ||
            first_line.starts_with("cpus=")) {
            continue;
        }
        if (auto format = capture::recognise_sigrok(first_line, context)) return format;
        if (auto format = capture::recognise_ftrace(first_line, context)) return format;
        if (auto format = capture::recognise_saleae(std::exchange(first_line, {}), context)) {
            return format;
        }
        break;
    }
    throw Error(lines.location(),
                "this is not a capture that ledemu knows: it takes sigrok-cli's I2C annotations, "
                "Saleae Logic 1 and 2 CSV with their header, and Linux ftrace");
}

}  // namespace

CaptureResult read_capture(LineReader& lines, const CaptureOptions& options, BusEventSink& sink) {
    std::string_view first_line;
    const auto format = recognise(lines, {&lines, &options, &sink}, first_line);
    CaptureResult result{format->name()};

    for (std::optional<std::string_view> line = first_line; line; line = lines.next()) {
        const std::string_view text = trim(*line);
        if (text.empty() || format->is_comment(text)) continue;
        try {
            format->read_line(text);
        } catch (const Error& error) {
            if (lines.terminated() || !error.location().file.empty()) {
                throw error.at(lines.location());
            }
            result.cut_off = lines.location();
        }
    }
    format->finish();
    return result;
}

}  // namespace ledemu
