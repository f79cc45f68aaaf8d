// Written without a JSON library, whose integers end at 64 bits where a joint period need not.

#include <fmt/format.h>

#include "analysis/phrases.hpp"
#include "tools/cli/check_report.hpp"
#include "traces/pictures/markup.hpp"

namespace ledemu {
namespace {

/// The members of an object or the elements of an array, already as JSON.
class JsonItems {
public:
    void add(std::string item) { items_.push_back(std::move(item)); }

    template <typename Json>
    void add(std::string_view key, const Json& value) {
        add(fmt::format("\"{}\": {}", key, value));
    }

    void add_current(std::string_view key, double value) { add(key, fmt::format("{:.4f}", value)); }

    void add_time(const std::string& name, Wide ticks, Frequency frequency) {
        add(name + "_ticks", ticks);
        add(name + "_s", seconds_of(ticks, frequency));
    }

    std::string joined(std::string_view separator) const {
        std::string text;
        for (const std::string& item : items_) {
            if (!text.empty()) text += separator;
            text += item;
        }
        return text;
    }

    std::string object() const { return '{' + joined(", ") + '}'; }
    std::string array() const {
        return items_.empty() ? "[]" : "[\n    " + joined(",\n    ") + "\n  ]";
    }

private:
    std::vector<std::string> items_;
};

void add_outcome(JsonItems& json, Outcome outcome, Ticks lead_in, Wide period,
                 Frequency frequency) {
    json.add("outcome", json_text(name_of(outcome)));
    if (outcome == Outcome::unknown) return;
    json.add_time("lead_in", lead_in.count(), frequency);
    if (period != 0) json.add_time("period", period, frequency);
    if (outcome == Outcome::ends) json.add_time("end", lead_in.count(), frequency);
}

std::string engines_as_json(const CheckReport& report) {
    JsonItems engines;
    for (const EngineFate& fate : report.fates.engines) {
        JsonItems json;
        json.add("engine", fate.index + 1);
        add_outcome(json, fate.outcome, fate.lead_in, fate.period.count(), report.frequency);
        if (fate.waits_for != 0) {
            JsonItems senders;
            for_each_bit(fate.waits_for & every_engine,
                         [&](int sender) { senders.add(std::to_string(sender + 1)); });
            json.add("address", fate.address);
            json.add("waits_for_engines", '[' + senders.joined(", ") + ']');
            json.add("waits_for_trig", (fate.waits_for & external_trigger) != 0);
        }
        engines.add(json.object());
    }
    return engines.array();
}

std::string leds_as_json(const Currents& currents) {
    JsonItems leds;
    for (const Currents::Led& led : currents.leds) {
        JsonItems json;
        json.add("name", json_text(led.name));
        json.add("min_level", led.min_level);
        json.add("max_level", led.max_level);
        json.add_current("mean_current_ma", led.mean);
        leds.add(json.object());
    }
    return leds.array();
}

std::string supply_as_json(const Currents& currents) {
    JsonItems json;
    json.add_current("peak_current_ma", currents.peak_supply);
    json.add_current("mean_current_ma", currents.mean_supply);
    json.add_current("charge_per_day_mah", currents.milliamp_hours_per_day());
    if (currents.exact) {
        json.add("lead_in_charge_mah", fmt::format("{:.6g}", currents.lead_in_milliamp_hours));
    }
    json.add_current("peak_pump_load_ma", currents.peak_pump);
    return json.object();
}

std::string findings_as_json(const CheckReport& report, const Program& program) {
    JsonItems findings;
    for (const Finding& finding : report.findings) {
        JsonItems json;
        json.add("code", json_text(code_of(finding.warning)));
        json.add("message", json_text(finding.message));
        if (finding.address) {
            json.add("address", *finding.address);
            if (const int line = program.line_of(*finding.address)) json.add("line", line);
        }
        findings.add(json.object());
    }
    return findings.array();
}

}  // namespace

std::string check_as_json(const CheckReport& report, const ProgramSetup& setup) {
    const Fates& fates = report.fates;
    JsonItems json;
    add_outcome(json, fates.outcome, fates.lead_in, fates.period, report.frequency);
    if (!report.reason.empty()) json.add("reason", json_text(report.reason));
    json.add("engines", engines_as_json(report));
    json.add("leds", leds_as_json(report.currents));
    json.add("supply", supply_as_json(report.currents));
    json.add("currents_exact", report.currents.exact);
    if (!report.currents.exact) json.add("watched_s", to_seconds(report.currents.watched));
    json.add("findings", findings_as_json(report, setup.program));
    return "{\n  " + json.joined(",\n  ") + "\n}\n";
}

}  // namespace ledemu
