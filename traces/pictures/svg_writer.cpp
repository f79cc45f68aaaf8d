#include "traces/pictures/svg_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/numbers.hpp"
#include "traces/pictures/blur.hpp"
#include "traces/pictures/markup.hpp"
#include "traces/pictures/svg_paths.hpp"
#include "traces/pictures/time_axis.hpp"

namespace ledemu {
namespace {

/// Lengths are in pixels. Rows are drawn from the top down, and `y_` is where the next one begins.
class SvgPlot {
public:
    SvgPlot(const Subject& subject, const History& history)
        : subject_(subject), history_(history), lanes_(lay_out_lanes(subject, history)) {
        int longest_name = 0;
        for (const Lane& lane : lanes_) {
            longest_name = std::max(longest_name, text_width(name_of(lane)));
        }
        for (const Lamp& lamp : subject.lamps) {
            if (!is_shown(lamp)) continue;
            lamps_.push_back(&lamp);
            longest_name = std::max(longest_name, text_width(shorten(lamp.name, name_limit)));
        }
        left_ = margin + std::max(longest_name, 13) * name_character_width + gap;

        // A column takes at most 16 bytes in a lane and 24 in a strip.
        constexpr int most_columns = 36'000;
        const auto rows = static_cast<int>(lanes_.size() + 2 * lamps_.size());
        columns_ = std::clamp(most_columns / std::max(rows, 1), 16, 2 * plot_width);
    }

    std::string draw() {
        draw_heading();
        for (const Lamp* lamp : lamps_) draw_strip(*lamp);
        if (!lamps_.empty()) y_ += gap;
        const int lanes_top = y_;
        for (const Lane& lane : lanes_) {
            if (subject_.signals[lane.signal].type.labels.empty()) {
                draw_trace(lane);
            } else {
                draw_states(lane);
            }
        }
        const std::string grid = draw_axis(lanes_top);
        draw_footnote();
        return fmt::format(
            R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
            R"(role="img" font-family="system-ui,'Segoe UI',Lato,Helvetica,Arial,sans-serif" )"
            R"(font-size="10.5" fill="{2}">)"
            "\n<title>{3}: {4}</title>\n"
            R"(<rect width="{0}" height="{1}" rx="10" fill="{5}"/>)"
            "\n{6}{7}</svg>\n",
            right() + scale_width, y_ + margin, palette::faint_text.hex(), xml_text(subject_.title),
            xml_text(subject_.caption(history_)), palette::background.hex(), body_, grid);
    }

private:
    static constexpr int margin = 20;
    static constexpr int gap = 12;
    static constexpr int plot_width = 720;
    static constexpr int scale_width = 56;
    static constexpr int name_limit = 56;
    static constexpr int name_character_width = 7;
    static constexpr Colour lane_ground = Colour::of(0x161B23);
    static constexpr int fine = 10;  ///< The units of a path in a pixel.

    int right() const { return left_ + plot_width; }

    std::string name_of(const Lane& lane) const {
        return shorten(subject_.signals[lane.signal].name, name_limit);
    }

    std::vector<Extent> columns_of(SignalId signal, int count) const {
        constexpr int finest_gap = 3;  // The lines on either side of a narrower one would blend.
        return blurred_columns(history_.of(signal), count,
                               std::max(2, count * finest_gap / plot_width));
    }

    /// A lamp that lit, and one of whose outputs has a lane.
    bool is_shown(const Lamp& lamp) const {
        bool lit = false;
        bool plotted = false;
        for (const Emitter& emitter : lamp.emitters) {
            lit |= history_.of(emitter.current).extent().high > 0;
            for (const Lane& lane : lanes_) {
                plotted |= subject_.signals[lane.signal].name.starts_with(emitter.name + '.');
            }
        }
        return lit && plotted;
    }

    void text(std::int64_t x, int y, std::string_view content, std::string_view style = {}) {
        body_ += fmt::format(R"(<text x="{}" y="{}"{}>{}</text>)", x, y, style, xml_text(content));
        body_ += '\n';
    }

    void name(int y, std::string_view content) {
        text(margin, y, content, fmt::format(R"( font-size="12" fill="{}")", palette::text.hex()));
    }

    void band(std::span<const Colour> colours, int height) {
        body_ += fmt::format(R"svg(<g transform="translate({} {}) scale(.1)" stroke-width="{}" )svg"
                             R"(shape-rendering="crispEdges">{}</g>)"
                             "\n",
                             left_, y_ + height / 2, height * fine,
                             colour_band(colours, plot_width * fine));
    }

    void draw_heading() {
        text(margin, margin + 13, shorten(subject_.title, 80),
             fmt::format(R"( font-size="16" font-weight="600" fill="{}")", palette::text.hex()));
        text(margin, margin + 32, subject_.caption(history_), R"( font-size="12")");
        y_ = margin + 50;
    }

    void draw_strip(const Lamp& lamp) {
        const int height = lamps_.size() > 3 ? 12 : 24;
        std::vector<Light> lights(columns_ / 2);
        for (const Emitter& emitter : lamp.emitters) {
            const auto columns = columns_of(emitter.current, columns_ / 2);
            for (std::size_t index = 0; index < lights.size(); ++index) {
                lights[index].add(emitter.colour, columns[index].mean / emitter.full_current);
            }
        }
        std::vector<Colour> colours;
        colours.reserve(lights.size());
        for (const Light& light : lights) {
            colours.push_back(shine_on(palette::unlit, light.colour()));
        }
        name(y_ + height / 2 + 4, shorten(lamp.name, name_limit));
        band(colours, height);
        y_ += height + 3;
    }

    void draw_trace(const Lane& lane) {
        constexpr int bleed = 2;  // Room for the line's own width.
        const SignalType& type = subject_.signals[lane.signal].type;
        const bool is_wire = type.bits == 1;
        const int usual_height = lanes_.size() > 5 ? 32 : 56;
        const int height = is_wire ? 16 : usual_height;

        if (is_wire) {
            name(y_ + height / 2 + 4, name_of(lane));
        } else {
            name(y_ + height / 2 - 2, name_of(lane));
            text(margin, y_ + height / 2 + 12, describe_range(lane));
            text(right() + 8, y_ + 7, format_fixed(lane.top, type.decimals));
            text(right() + 8, y_ + height + 1, format_fixed(lane.bottom, type.decimals));
        }
        body_ += fmt::format(
            R"(<rect x="{0}" y="{1}" width="{2}" height="{3}" fill="{4}"/>)"
            R"(<svg x="{0}" y="{5}" width="{2}" height="{6}" viewBox="0 {7} {8} {9}">{10}</svg>)"
            "\n",
            left_, y_, plot_width, height, lane_ground.hex(), y_ - bleed, height + 2 * bleed,
            -bleed * fine, plot_width * fine, (height + 2 * bleed) * fine, trace(lane, height));
        y_ += height + gap;
    }

    /// The two envelopes are one line where the signal is calm. Where it swings quickly,
    /// the brighter fill of the outer one shows between them.
    std::string trace(const Lane& lane, int height) const {
        const std::vector<Extent> columns = columns_of(lane.signal, columns_);
        const auto path = [&](Value Extent::*edge, double tint) {
            return fmt::format(
                R"(<path fill="{}" stroke="{}" stroke-width="12" stroke-linejoin="round" d="{}"/>)",
                lane_ground.towards(lane.colour, tint).hex(), lane.colour.hex(),
                envelope(columns, edge, lane, plot_width * fine, height * fine));
        };
        const double outer_tint = lane.bottom < 0 ? 0.22 : 0.55;
        return path(&Extent::high, outer_tint) + path(&Extent::low, 0.22);
    }

    std::string describe_range(const Lane& lane) const {
        const SignalType& type = subject_.signals[lane.signal].type;
        const auto rounded = [&](Value value) {
            const int places = std::abs(type.to_number(value)) < 1 ? 4 : 2;
            const double scale = SignalType::real(places).one();
            return format_fixed(std::llround(type.to_number(value) * scale), places);
        };
        const std::string from = lane.extent.is_steady() ? "" : rounded(lane.extent.low) + " to ";
        return from + rounded(lane.extent.high) + (lane.unit.empty() ? "" : " ") +
               std::string(lane.unit);
    }

    void draw_states(const Lane& lane) {
        constexpr int height = 18;
        const std::span<const std::string_view> labels = subject_.signals[lane.signal].type.labels;
        const std::vector<Extent> columns = columns_of(lane.signal, columns_ / 2);
        std::vector<Colour> colours;
        colours.reserve(columns.size());
        for (const Extent& column : columns) {
            colours.push_back(column.is_steady() ? state_colour(column.low) : palette::faint_text);
        }
        name(y_ + height / 2 + 4, name_of(lane));
        band(colours, height);

        const auto count = std::ssize(columns);
        const std::string style =
            fmt::format(R"( text-anchor="middle" fill="{}")", palette::text.hex());
        for (std::int64_t first = 0, last = 0; first < count; first = last) {
            while (last < count && colours[last] == colours[first]) ++last;
            const Extent& column = columns[first];
            if (!column.is_steady() || column.low >= std::ssize(labels)) continue;
            const std::string_view label = labels[column.low];
            if ((last - first) * plot_width / count < 6 * std::ssize(label) + 6) continue;
            text(left_ + (first + last) * plot_width / (2 * count), y_ + 13, label, style);
        }
        y_ += height + gap;
    }

    /// Returns the grid, which goes over the lanes.
    std::string draw_axis(int top) {
        std::string grid;
        for (const AxisMark& mark : mark_time_axis(history_.start(), history_.duration())) {
            const std::int64_t x = left_ + std::lround(mark.position * plot_width);
            grid += fmt::format("M{}.5 {}V{}", std::min<std::int64_t>(x, right() - 1), top, y_ - 6);
            text(x, y_ + 8, mark.label, R"( text-anchor="middle")");
        }
        y_ += 8;
        return fmt::format("<path stroke=\"#fff\" stroke-opacity=\".09\" d=\"{}\"/>\n", grid);
    }

    void draw_footnote() {
        std::string idle;
        for (const SignalId signal : subject_.plotted) {
            const auto plots_it = [&](const Lane& lane) { return lane.signal == signal; };
            if (std::any_of(lanes_.begin(), lanes_.end(), plots_it)) continue;
            const std::string& whole = subject_.signals[signal].name;
            idle += (idle.empty() ? "" : ", ") + whole.substr(0, whole.rfind('.'));
        }
        if (idle.empty()) return;
        y_ += 22;
        text(left_, y_, shorten("Off throughout: " + idle, 120));
    }

    const Subject& subject_;
    const History& history_;
    std::vector<Lane> lanes_;
    std::vector<const Lamp*> lamps_;
    int left_ = 0;
    int columns_ = 0;
    int y_ = 0;
    std::string body_;
};

}  // namespace

void SvgWriter::end(Time time) {
    History::end(time);
    sink_.write(SvgPlot(subject_, *this).draw());
}

}  // namespace ledemu
