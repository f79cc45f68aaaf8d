#include "tools/debugger/views.hpp"

#include <fmt/format.h>

#include "emulator/engine/engine_bank.hpp"
#include "programs/disassembler.hpp"
#include "programs/settings.hpp"
#include "simulation/condition.hpp"
#include "simulation/instruction_follower.hpp"
#include "support/numbers.hpp"
#include "support/table.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

const EngineBank& engines_of(const Chip& chip) {
    if (const EngineBank* bank = chip.engines()) return *bank;
    throw Error(fmt::format("the {} has no engines; try `registers` or `signals`",
                            chip.info().part_number()));
}

bool is_program_memory(Byte address, const ChipInfo& chip) {
    if (chip.instructions == nullptr) return false;
    const EngineRegisters& registers = chip.engine_registers;
    const int words =
        registers.page ? EngineRegisters::words_per_page : chip.instructions->memory_words;
    return address >= registers.memory && address < registers.memory + 2 * words;
}

bool is_shown(const FieldInfo& field) {
    return field.mask != 0 && field.access != Access::reserved;
}

bool has_field(const RegisterInfo& info, std::string_view pattern) {
    return std::any_of(info.fields.begin(), info.fields.end(), [&](const FieldInfo& field) {
        return is_shown(field) &&
               (matches_glob(pattern, field.name) ||
                matches_glob(pattern, fmt::format("{}.{}", info.name, field.name)));
    });
}

TableRow register_row(const RegisterInfo& info, Byte value) {
    std::string fields;
    for (const FieldInfo& field : info.fields) {
        if (!is_shown(field)) continue;
        fields += fmt::format("{}={} ", field.name, Field{info.address, field.mask}.extract(value));
    }
    return {fmt::format("0x{:02X}", info.address), info.name, fmt::format("0x{:02X}", value),
            fields};
}

std::string trigger_names(EngineMask triggers) {
    std::string names;
    for_each_bit(triggers, [&](int sender) {
        if (!names.empty()) names += " and ";
        names += sender == max_engines ? "TRIG" : fmt::format("engine{}", sender + 1);
    });
    return names;
}

std::vector<TableRow> engine_details(const Engine& engine, const ChipInfo& chip) {
    std::vector<TableRow> rows;
    if (engine.missing_triggers() != 0) {
        rows.push_back({"waits for", trigger_names(engine.missing_triggers())});
    } else if (engine.phase != Engine::Phase::stopped && engine.phase != Engine::Phase::ready) {
        const int ramp_ticks = engine.ramp.steps_left * engine.ramp.step_ticks;
        rows.push_back({"ticks left", std::to_string(engine.countdown + ramp_ticks)});
    }
    if (engine.ramp.steps_left > 0) {
        rows.push_back({"ramp steps left", std::to_string(engine.ramp.steps_left)});
    }
    if (engine.triggers != 0) rows.push_back({"triggered by", trigger_names(engine.triggers)});
    for (int address = 0; address < max_memory_words; ++address) {
        // The counter includes the jump that was made last.
        const int jumps = engine.loop_counters[address];
        if (jumps == 0) continue;
        rows.push_back(
            {fmt::format("loop at 0x{:02X}", address), fmt::format("jumps left: {}", jumps - 1)});
    }
    if (chip.instructions->has_mapping_tables) {
        rows.push_back({"drives", describe_row(engine.mapping, chip)});
    }
    if (const Engine::Table& table = engine.table; table.in_use) {
        rows.push_back({"table", fmt::format("0x{:02X} to 0x{:02X}, at 0x{:02X}", table.start,
                                             table.end, table.index)});
    }
    return rows;
}

}  // namespace

std::string view_registers(const Chip& chip, std::string_view pattern) {
    const ChipInfo& info = chip.info();
    std::vector<TableRow> rows;
    const auto add_rows = [&](auto is_wanted) {
        for (const RegisterInfo& each : info.registers.all()) {
            if (!each.exists() || !is_wanted(each)) continue;
            rows.push_back(register_row(each, chip.peek(each.address)));
        }
    };
    add_rows([&](const RegisterInfo& each) {
        return pattern.empty() ? !is_program_memory(each.address, info)
                               : matches_glob(pattern, each.name);
    });
    if (rows.empty()) add_rows([&](const RegisterInfo& each) { return has_field(each, pattern); });
    if (!rows.empty()) return format_table(rows);

    const Byte address = parse_register(pattern, info);
    if (!info.registers[address].exists()) {
        throw Error(fmt::format("the {} has no register at 0x{:02X}; `registers` shows them all",
                                info.part_number(), address));
    }
    return format_table({register_row(info.registers[address], chip.peek(address))});
}

std::string view_signals(Board& board, std::string_view pattern) {
    std::vector<TableRow> rows;
    for (SignalId id = 0; id < board.signals().size(); ++id) {
        const SignalInfo& signal = board.signals().info(id);
        if (matches_glob(pattern, signal.name) || matches_glob(pattern, signal.local_name)) {
            rows.push_back({signal.name, format_signal_value(board.read(id), signal.type)});
        }
    }
    if (!rows.empty()) return format_table(rows);
    throw Error(fmt::format("no signal matches {}; `signals` shows them all", quote(pattern)));
}

std::string view_engines(Board& board, int chip) {
    const ChipInfo& info = board.chip(chip).info();
    const EngineBank& bank = engines_of(board.chip(chip));
    std::string text;
    for (int index = 0; index < bank.instruction_set().engines; ++index) {
        const Engine& engine = bank.engine(index);
        const std::string name = engine_name({chip, index}, board);
        const SignalId state = parse_signal(name + ".state", board, chip);
        text +=
            name + ": " + format_signal_value(board.read(state), board.signals().info(state).type);
        if (engine.mode != EngineMode::run && engine.mode != EngineMode::halt) {
            text += '\n';
            continue;
        }
        text += fmt::format(" at 0x{:02X} (PC {}), {}\n", engine.address(), engine.pc,
                            disassemble(bank.word(engine.address()), info));
        std::vector<TableRow> rows = engine_details(engine, info);
        if (bank.instruction_set().find(Op::ld) != nullptr) {
            rows.push_back({"variables", fmt::format("ra={} rb={} rc={} rd={}", engine.variables[0],
                                                     engine.variables[1], bank.state().variable_c,
                                                     bank.state().variable_d)});
        }
        text += format_table(rows, "  ");
    }
    return text;
}

std::string view_listing(const Board& board, int chip, const KnownPrograms& programs) {
    const EngineBank& bank = engines_of(board.chip(chip));
    const Program program = programs.held_by(chip, bank);
    std::vector<TableRow> rows;
    int address = 0;
    for (const DisassembledWord& word : disassemble(program, board.chip(chip).info())) {
        std::string mark;
        for (int index = 0; index < bank.instruction_set().engines; ++index) {
            const Engine& engine = bank.engine(index);
            if (engine.mode != EngineMode::run || engine.address() != address) continue;
            mark += std::to_string(index + 1);
        }
        if (!word.is_unused || !mark.empty()) {
            rows.push_back({mark.empty() ? "" : mark + '>', fmt::format("0x{:02X}", address),
                            fmt::format("{:04X}", word.word),
                            word.label.empty() ? "" : printable(word.label) + ':',
                            printable(word.text), word.note.empty() ? "" : "; " + word.note});
        }
        ++address;
    }
    return rows.empty() ? "Program memory is empty.\n" : format_table(rows);
}

}  // namespace ledemu
