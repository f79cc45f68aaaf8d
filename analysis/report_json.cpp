#include <fmt/format.h>

#include "analysis/phrases.hpp"
#include "analysis/report.hpp"
#include "support/json.hpp"

namespace ledemu {
namespace {

void add_current(JsonItems& json, std::string_view key, double value) {
    json.add(key, fmt::format("{:.4f}", value));
}

void add_time(JsonItems& json, const std::string& name, Wide ticks, Frequency frequency) {
    json.add(name + "_ticks", ticks);
    json.add(name + "_s", seconds_of(ticks, frequency));
}

void add_outcome(JsonItems& json, Outcome outcome, Ticks lead_in, Wide period,
                 Frequency frequency) {
    json.add("outcome", json_text(name_of(outcome)));
    if (outcome == Outcome::unknown) return;
    add_time(json, "lead_in", lead_in.count(), frequency);
    if (period != 0) add_time(json, "period", period, frequency);
    if (outcome == Outcome::ends) add_time(json, "end", lead_in.count(), frequency);
}

std::string engines_as_json(const CheckReport& report) {
    JsonItems engines;
    for (const EngineResult& engine_result : report.result.engines) {
        JsonItems json;
        json.add("engine", engine_result.index + 1);
        add_outcome(json, engine_result.outcome, engine_result.lead_in,
                    engine_result.period.count(), report.frequency);
        if (engine_result.waits_for != 0) {
            JsonItems senders;
            for_each_bit(engine_result.waits_for & every_engine,
                         [&](int sender) { senders.add(std::to_string(sender + 1)); });
            json.add("address", engine_result.address);
            json.add("waits_for_engines", senders.short_array());
            json.add("waits_for_trig", (engine_result.waits_for & external_trigger) != 0);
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
        add_current(json, "mean_current_ma", led.mean);
        leds.add(json.object());
    }
    return leds.array();
}

std::string supply_as_json(const Currents& currents) {
    JsonItems json;
    add_current(json, "peak_current_ma", currents.peak_supply);
    add_current(json, "mean_current_ma", currents.mean_supply);
    add_current(json, "charge_per_day_mah", currents.milliamp_hours_per_day());
    if (currents.exact) {
        json.add("lead_in_charge_mah", fmt::format("{:.6g}", currents.lead_in_milliamp_hours));
    }
    add_current(json, "peak_pump_load_ma", currents.peak_pump);
    return json.object();
}

std::string findings_as_json(const CheckReport& report, const Program& program) {
    JsonItems findings;
    for (const Finding& finding : report.findings) {
        JsonItems json;
        json.add("code", json_text(code_of(finding.warning.code)));
        json.add("message", json_text(finding.message));
        if (finding.address) {
            json.add("address", *finding.address);
            if (const int line = program.line_of(*finding.address)) json.add("line", line);
        }
        json.add("grade", json_text(name_of(finding.warning.grade)));
        findings.add(json.object());
    }
    return findings.array();
}

}  // namespace

std::string check_as_json(const CheckReport& report, const Program& program) {
    const ProgramResult& result = report.result;
    JsonItems json;
    add_outcome(json, result.outcome, result.lead_in, result.period, report.frequency);
    if (!report.reason.empty()) json.add("reason", json_text(report.reason));
    json.add("engines", engines_as_json(report));
    json.add("leds", leds_as_json(report.currents));
    json.add("supply", supply_as_json(report.currents));
    json.add("currents_exact", report.currents.exact);
    if (!report.currents.exact) json.add("watched_s", to_seconds(report.currents.watched));
    json.add("findings", findings_as_json(report, program));
    return json.document();
}

}  // namespace ledemu
