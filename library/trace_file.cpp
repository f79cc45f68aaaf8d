#include "trace_file.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "support/text.hpp"
#include "traces/csv_writer.hpp"
#include "traces/pictures/svg_writer.hpp"
#include "traces/vcd_writer.hpp"

namespace ledemu::library {
namespace {

enum class TraceFormat { csv, vcd, sigrok, svg };

TraceFormat choose_format(std::string_view path, std::optional<std::string_view> format) {
    if (!format) {
        if (matches_glob("*.csv", path)) return TraceFormat::csv;
        if (matches_glob("*.vcd", path)) return TraceFormat::vcd;
        if (matches_glob("*.svg", path)) return TraceFormat::svg;
        throw Error(
            fmt::format("{} does not end in .csv, .vcd or .svg; name the format", quote(path)));
    }
    const std::string name = lower_case(*format);
    if (name == "csv") return TraceFormat::csv;
    if (name == "vcd") return TraceFormat::vcd;
    if (name == "sigrok") return TraceFormat::sigrok;
    if (name == "svg") return TraceFormat::svg;
    throw Error(
        fmt::format("unknown trace format {}; choose csv, vcd, sigrok or svg", quote(*format)));
}

std::unique_ptr<Listener> make_writer(TraceFormat format, Sink& sink, const Board& board,
                                      const std::optional<Selection>& chosen) {
    const std::span<const SignalInfo> signals = board.signals().all();
    if (format == TraceFormat::csv) {
        return std::make_unique<CsvWriter>(sink, signals,
                                           chosen.value_or(default_csv_signals(signals)));
    }
    if (format == TraceFormat::vcd) {
        return std::make_unique<VcdWriter>(sink, signals,
                                           chosen.value_or(default_vcd_signals(signals)));
    }
    if (format == TraceFormat::sigrok) {
        return std::make_unique<VcdWriter>(
            sink, signals, chosen.value_or(default_sigrok_signals(signals)), VcdProfile::sigrok);
    }
    return std::make_unique<SvgWriter>(
        sink, make_subject(board, "ledemu", LampPlan(board).lamps(), chosen));
}

// The program may change its working folder before the trace ends.
std::string anchored(const std::string& path) {
    std::error_code error;
    const std::filesystem::path whole = std::filesystem::absolute(path, error);
    return path == "-" || error ? path : whole.string();
}

}  // namespace

TraceFile::TraceFile(const std::string& path, std::optional<std::string_view> format,
                     std::optional<std::string_view> globs, const Board& board)
    : path_(anchored(path)) {
    const TraceFormat kind = choose_format(path, format);
    std::optional<Selection> chosen;
    if (globs) chosen = select_signals(board.signals().all(), std::vector{std::string(*globs)});
    file_ = std::make_unique<OutputFile>(path_);
    writer_ = make_writer(kind, *file_, board, chosen);
}

template <typename Write>
void TraceFile::attempt(Write write) {
    try {
        if (!failure_) write();
    } catch (const Error& error) {
        failure_ = error;
    }
}

void TraceFile::begin(Time time, std::span<const Value> values) {
    attempt([&] { writer_->begin(time, values); });
}

void TraceFile::receive(std::span<const Change> changes) {
    attempt([&] { writer_->receive(changes); });
}

void TraceFile::end(Time time) {
    attempt([&] { writer_->end(time); });
}

void TraceFile::commit() {
    if (failure_) throw Error(*failure_);
    file_->commit();
}

}  // namespace ledemu::library
