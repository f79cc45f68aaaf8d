// page/run.js describes the JSON that is written here.

#include "traces/pictures/html_writer.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "support/json.hpp"

namespace ledemu {
namespace {

constexpr std::string_view page_template =
#include "page_template.inc"
    ;
constexpr std::string_view run_placeholder = "\"RUN\"";

Selection with_engines(Selection signals, std::span<const EngineLog> logs) {
    for (const EngineLog& log : logs) {
        for (const EngineLog::Signals& engine : log.engines) {
            signals.insert(signals.end(), {engine.pc, engine.state});
        }
    }
    return signals;
}

/// Like `json_array`, without holding the text, for what grows with the run.
template <typename WriteItem>
void write_array(Sink& sink, std::size_t size, WriteItem write_item) {
    sink.write("[");
    for (std::size_t index = 0; index < size; ++index) {
        if (index > 0) sink.write(",");
        write_item(index);
    }
    sink.write("]");
}

std::string value_json(const Extent& piece) {
    if (piece.is_steady()) return std::to_string(piece.low);
    return fmt::format("[{},{},{}]", piece.low, piece.high, std::llround(piece.mean));
}

void write_signal(Sink& sink, SignalId id, const SignalInfo& info, const Waveform& waveform) {
    const std::deque<Waveform::Piece>& pieces = waveform.pieces();
    const auto length_of = [&](std::size_t index) {
        return (waveform.end_of(index) - pieces[index].start).count();
    };
    const std::size_t lengths = pieces.size() - 1;  // The last piece lasts to the end.
    std::int64_t step = 0;
    for (std::size_t index = 0; index < lengths; ++index) step = std::gcd(step, length_of(index));

    sink.write(fmt::format(
        "\n"
        R"({{"id":{},"name":{},"bits":{},"decimals":{},"labels":{},"step":{},"lengths":)",
        id, json_text(info.name), info.type.bits, info.type.decimals,
        json_array(info.type.labels, json_text), step));
    write_array(sink, lengths,
                [&](std::size_t index) { sink.write(std::to_string(length_of(index) / step)); });
    sink.write(R"(,"values":)");
    write_array(sink, pieces.size(),
                [&](std::size_t index) { sink.write(value_json(pieces[index])); });
    sink.write("}");
}

std::string lane_json(const Lane& lane) {
    return fmt::format(R"({{"signal":{},"bottom":{},"top":{},"colour":"{}","unit":"{}"}})",
                       lane.signal, lane.bottom, lane.top, lane.colour.hex(), lane.unit);
}

std::string lamp_json(const Lamp& lamp) {
    const auto emitter_json = [](const Emitter& emitter) {
        const Colour& colour = emitter.colour;
        return fmt::format(R"({{"signal":{},"colour":[{},{},{}],"full":{}}})", emitter.current,
                           colour.red, colour.green, colour.blue, emitter.full_current);
    };
    return fmt::format(R"({{"name":{},"chip":{},"emitters":{}}})", json_text(lamp.name),
                       lamp.emitters.front().chip, json_array(lamp.emitters, emitter_json));
}

std::string log_json(const EngineLog& log, Time start) {
    const auto engine_json = [](const EngineLog::Signals& engine) {
        return fmt::format(R"({{"pc":{},"state":{}}})", engine.pc, engine.state);
    };
    const auto line_json = [](const Listing::Line& line) {
        return fmt::format(R"({{"word":{},"label":{},"text":{}}})", line.word,
                           json_text(line.label), json_text(line.text));
    };
    const auto listing_json = [&](const Listing& listing) {
        return fmt::format(R"({{"since":{},"starts":{},"lines":{}}})",
                           to_seconds(listing.since - start),
                           json_array(listing.start_addresses,
                                      [](int address) { return std::to_string(address); }),
                           json_array(listing.lines, line_json));
    };
    return fmt::format(R"({{"chip":{},"engines":{},"listings":{}}})", json_text(log.chip),
                       json_array(log.engines, engine_json),
                       json_array(log.listings, listing_json));
}

}  // namespace

HtmlWriter::HtmlWriter(Sink& sink, Subject subject, std::span<const EngineLog> logs)
    : History(with_engines(subject.needed(), logs)),
      sink_(sink),
      subject_(std::move(subject)),
      logs_(logs) {}

void HtmlWriter::end(Time time) {
    History::end(time);
    const std::size_t place = page_template.find(run_placeholder);
    const auto state_json = [](Value value) { return json_text(state_colour(value).hex()); };
    sink_.write(page_template.substr(0, place));
    sink_.write(fmt::format(
        R"({{"title":{},"caption":{},"start":{},"duration":{},"stateColours":{},"lamps":{},)"
        R"("lanes":{},"logs":{},"signals":)",
        json_text(subject_.title), json_text(subject_.caption(*this)), to_seconds(start()),
        to_seconds(duration()), json_array(std::array{0, 1, 2, 3, 4, 5, 6, 7}, state_json),
        json_array(subject_.lamps, lamp_json),
        json_array(lay_out_lanes(subject_, *this), lane_json),
        json_array(logs_, [&](const EngineLog& log) { return log_json(log, start()); })));
    const Selection signals = wanted();
    write_array(sink_, signals.size(), [&](std::size_t index) {
        const SignalId id = signals[index];
        write_signal(sink_, id, subject_.signals[id], of(id));
    });
    sink_.write("}");
    sink_.write(page_template.substr(place + run_placeholder.size()));
}

}  // namespace ledemu
