#include "trace_file.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "support/text.hpp"
#include "traces/csv_writer.hpp"
#include "traces/vcd_writer.hpp"

namespace ledemu::library {
namespace {

enum class TraceFormat { csv, vcd, sigrok };

TraceFormat choose_format(std::string_view path, std::optional<std::string_view> format) {
    if (!format) {
        if (matches_glob("*.csv", path)) return TraceFormat::csv;
        if (matches_glob("*.vcd", path)) return TraceFormat::vcd;
        throw Error(fmt::format("{} ends in neither .csv nor .vcd; name the format", quote(path)));
    }
    const std::string name = lower_case(*format);
    if (name == "csv") return TraceFormat::csv;
    if (name == "vcd") return TraceFormat::vcd;
    if (name == "sigrok") return TraceFormat::sigrok;
    throw Error(fmt::format("unknown trace format {}; choose csv, vcd or sigrok", quote(*format)));
}

Selection usual_signals(TraceFormat format, std::span<const SignalInfo> signals) {
    if (format == TraceFormat::csv) return default_csv_signals(signals);
    return format == TraceFormat::vcd ? default_vcd_signals(signals)
                                      : default_sigrok_signals(signals);
}

// The program may change its working folder before the trace ends.
std::string anchored(const std::string& path) {
    std::error_code error;
    const std::filesystem::path whole = std::filesystem::absolute(path, error);
    return path == "-" || error ? path : whole.string();
}

}  // namespace

TraceFile::TraceFile(const std::string& path, std::optional<std::string_view> format,
                     std::optional<std::string_view> globs, std::span<const SignalInfo> signals)
    : path_(anchored(path)) {
    const TraceFormat chosen = choose_format(path, format);
    Selection selection = globs ? select_signals(signals, std::vector{std::string(*globs)})
                                : usual_signals(chosen, signals);
    file_ = std::make_unique<OutputFile>(path_);
    if (chosen == TraceFormat::csv) {
        writer_ = std::make_unique<CsvWriter>(*file_, signals, std::move(selection));
    } else {
        writer_ = std::make_unique<VcdWriter>(
            *file_, signals, std::move(selection),
            chosen == TraceFormat::sigrok ? VcdProfile::sigrok : VcdProfile::gtkwave);
    }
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
