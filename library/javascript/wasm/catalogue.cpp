// The chips, the scenarios' commands and the formats, as ../src/catalogue.js describes them.

#include "chips/catalogue.hpp"

#include <set>

#include "emulator/board.hpp"
#include "emulator/engine/instruction.hpp"
#include "linkage.hpp"
#include "programs/format.hpp"
#include "simulation/scenario/command_table.hpp"
#include "simulation/stimulus.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::string input_json(const InputInfo& input) {
    JsonItems json;
    json.add("name", json_text(input.names.front()));
    json.add("initial", json_text(format_initial_value(input)));
    json.add("description", json_text(input.description));
    json.add("accepts", json_text(accepted_values(input.kind)));
    return json.object();
}

std::string registers_json(const RegisterMap& map) {
    JsonItems registers;
    for (const RegisterInfo& info : map.all()) {
        if (!info.exists()) continue;
        JsonItems json;
        json.add("name", json_text(info.name));
        json.add("address", int{info.address});
        json.add("fields", json_array(info.fields, [](const FieldInfo& field) {
                     return json_text(field.name);
                 }));
        registers.add(json.object());
    }
    return registers.short_array();
}

std::string mnemonics_json(const InstructionSet* set) {
    if (set == nullptr) return "[]";
    std::set<std::string_view> mnemonics;
    for (const Encoding& encoding : set->encodings) {
        if (encoding.op != Op::undefined) mnemonics.insert(encoding.mnemonic);
    }
    return json_array(mnemonics, json_text);
}

std::string signals_json(const ChipInfo& chip) {
    Board board;
    board.add_chip(chip, chip.name);
    return json_array(board.signals().all(),
                      [](const SignalInfo& signal) { return json_text(signal.name); });
}

std::string chip_json(const ChipInfo* chip) {
    const InstructionSet* const set = chip->instructions;
    JsonItems json;
    json.add("name", json_text(chip->name));
    json.add("summary", json_text(chip->summary));
    json.add("address", int{chip->base_address});
    json.add("engines", set != nullptr ? set->engines : 0);
    json.add("memoryWords", set != nullptr ? set->memory_words : 0);
    json.add("outputs", json_array(chip->outputs, json_text));
    json.add("inputs", json_array(chip->inputs, input_json));
    json.add("signals", signals_json(*chip));
    json.add("registers", registers_json(chip->registers));
    json.add("mnemonics", mnemonics_json(set));
    return json.object();
}

std::string command_json(const ScenarioCommand& command) {
    JsonItems json;
    json.add("name", json_text(command.name));
    json.add("syntax", json_text(command.syntax));
    json.add("summary", json_text(command.summary));
    return json.object();
}

}  // namespace

LEDEMU_EXPORT("catalogue") const char* catalogue_json() {
    static const std::string text = [] {
        JsonItems json;
        json.add("chips", json_array(all_chips(), chip_json));
        json.add("scenarioCommands", json_array(scenario_commands(), command_json));
        const std::string formats = format_names(FormatUse::write);
        json.add("writtenFormats", json_array(split(formats, ','), json_text));
        return json.object();
    }();
    return text.c_str();
}

}  // namespace ledemu
