#include "api_traces.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "emulator/names.hpp"
#include "support/text.hpp"

namespace ledemu::library {
namespace {

// In the order of TraceFormat.
constexpr auto trace_format_names =
    std::to_array<std::string_view>({"csv", "vcd", "sigrok", "svg", "html"});

TraceFormat choose_format(std::string_view path, OptionalText format) {
    for (std::size_t index = 0; index < trace_format_names.size(); ++index) {
        const std::string_view name = trace_format_names[index];
        if (format ? same_name(*format, name) : matches_glob(fmt::format("*.{}", name), path)) {
            return static_cast<TraceFormat>(index);
        }
    }
    if (!format) {
        throw Error(fmt::format("{} does not end in .csv, .vcd, .svg or .html; name the format",
                                quote(path)));
    }
    throw Error(fmt::format("unknown trace format {}; choose csv, vcd, sigrok, svg or html",
                            quote(*format)));
}

// The program may change its working folder before the trace ends.
std::string absolute_path(const std::string& path) {
    std::error_code error;
    const std::filesystem::path whole = std::filesystem::absolute(path, error);
    return path == "-" || error ? path : whole.string();
}

}  // namespace

void TraceFile::drain(std::string_view bytes) {
    try {
        if (!failure_) file_.write(bytes);
    } catch (const Error& error) {
        failure_ = error;
    }
}

void TraceFile::commit() {
    flush();
    if (failure_) throw Error(*failure_);
    file_.commit();
}

TraceSettings ApiTraces::settings_for(const Board& board, std::string_view name,
                                      OptionalText format, OptionalText globs) const {
    LampPlan lamps(board);
    for (const std::string& group : groups_) lamps.join(group);
    for (const std::string& colour : colours_) lamps.paint(colour);
    TraceSettings settings{choose_format(name, format), std::nullopt, title_, lamps.lamps()};
    if (globs) {
        settings.signals = select_signals(board.signals().all(), std::vector{std::string(*globs)});
    }
    return settings;
}

void ApiTraces::start_file(Simulation& simulation, const std::string& path, OptionalText format,
                           OptionalText globs) {
    for (const auto& [other_path, other] : files_) {
        if (!same_file(other_path, path)) continue;
        throw Error({path}, "a trace is already going to this file; give each its own");
    }
    const TraceSettings settings = settings_for(simulation.board(), path, format, globs);
    auto file = std::make_unique<TraceFile>(absolute_path(path));
    simulation.add_trace(*file, settings);
    files_.emplace_back(absolute_path(path), std::move(file));
}

void ApiTraces::start_in_memory(Simulation& simulation, const std::string& name,
                                OptionalText format, OptionalText globs) {
    if (running_in_memory_.contains(name)) {
        throw Error(fmt::format("a trace named {} is running; give each its own", quote(name)));
    }
    const TraceSettings settings = settings_for(simulation.board(), name, format, globs);
    std::map<std::string, StringSink> fresh;  // Its node moves to `in_memory_` with its address.
    simulation.add_trace(fresh[name], settings);
    in_memory_.erase(name);
    in_memory_.merge(fresh);
    running_in_memory_.insert(name);
}

void ApiTraces::set_picture_option(const Board& board, std::string_view name,
                                   std::string_view value) {
    LampPlan trial(board);
    for (const std::string& group : groups_) trial.join(group);
    if (same_name(name, "title")) {
        title_ = value;
    } else if (same_name(name, "rgb")) {
        trial.join(value);
        groups_.emplace_back(value);
    } else if (same_name(name, "colour") || same_name(name, "color")) {
        trial.paint(value);
        colours_.emplace_back(value);
    } else {
        throw Error(
            fmt::format("unknown picture option {}; choose title, rgb or colour", quote(name)));
    }
}

void ApiTraces::stop(Simulation& simulation) {
    simulation.recording().stop_traces();
    running_in_memory_.clear();
    std::exception_ptr first_failure;
    for (const auto& [path, file] : std::exchange(files_, {})) {
        try {
            file->commit();
        } catch (const Error&) {
            if (!first_failure) first_failure = std::current_exception();
        }
    }
    if (first_failure) std::rethrow_exception(first_failure);
}

const std::string& ApiTraces::text(const std::string& name) {
    const auto trace = in_memory_.find(name);
    if (trace == in_memory_.end()) {
        throw Error(fmt::format("no trace in memory is named {}", quote(name)));
    }
    if (running_in_memory_.contains(name)) {
        throw Error(fmt::format("the trace {} is still running; stop the traces", quote(name)));
    }
    return trace->second.text();
}

}  // namespace ledemu::library
