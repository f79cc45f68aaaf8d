#include "simulation/program_log.hpp"

#include <fmt/format.h>

#include "emulator/engine/engine_bank.hpp"
#include "programs/disassembler.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

bool runs_a_program(const EngineBank& bank) {
    const auto& engines = bank.state().engines;
    return !bank.loading() && std::any_of(engines.begin(), engines.end(), [](const Engine& engine) {
        return engine.mode == EngineMode::run;
    });
}

bool is_listing_of(const Listing& listing, const EngineBank& bank) {
    for (int index = 0; index < std::ssize(listing.start_addresses); ++index) {
        if (listing.start_addresses[index] != bank.engine(index).start_address) return false;
    }
    for (int address = 0; address < std::ssize(listing.lines); ++address) {
        if (listing.lines[address].word != bank.word(address)) return false;
    }
    return true;
}

/// The line without its label, which has a column of its own, and with single spaces.
std::string statement_of(std::string_view line, std::string_view label) {
    line = trim(line);
    const std::string prefix = lower_case(label) + ':';
    if (lower_case(line).starts_with(prefix)) line.remove_prefix(prefix.size());
    return join(split_words(line), " ");
}

}  // namespace

ProgramLog::ProgramLog(const Board& board, const KnownPrograms& known)
    : board_(&board), known_(&known) {
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        EngineLog log{.chip = board.chip_count() > 1 ? board.chip_name(chip) : ""};
        for (int number = 1; number <= max_engines; ++number) {
            const auto pc = board.find_signal(chip, fmt::format("engine{}.pc", number));
            const auto state = board.find_signal(chip, fmt::format("engine{}.state", number));
            if (pc && state) log.engines.push_back({*pc, *state});
        }
        if (log.engines.empty()) continue;
        logs_.push_back(std::move(log));
        chips_.push_back(chip);
    }
}

void ProgramLog::look() {
    for (std::size_t index = 0; index < logs_.size(); ++index) {
        const Chip& chip = board_->chip(chips_[index]);
        std::vector<Listing>& listings = logs_[index].listings;
        if (!runs_a_program(*chip.engines())) continue;
        // The empty listing that follows the last one matches any memory.
        if (!listings.empty() && is_listing_of(listings.back(), *chip.engines())) continue;
        listings.push_back(listings.size() < most_listings ? list(chips_[index])
                                                           : Listing{board_->now()});
    }
}

void ProgramLog::forget_old() {
    for (EngineLog& log : logs_) {
        if (log.listings.size() > 1) {
            log.listings.erase(log.listings.begin(), log.listings.end() - 1);
        }
    }
}

Listing ProgramLog::list(int chip) const {
    const EngineBank& bank = *board_->chip(chip).engines();
    Program program = known_->held_by(chip, bank);
    program.starts = program_in_memory(bank).starts;

    Listing listing{board_->now()};
    for (int index = 0; index < bank.instruction_set().engines; ++index) {
        listing.start_addresses.push_back(bank.engine(index).start_address);
    }
    for (const DisassembledWord& word : disassemble(program, board_->chip(chip).info())) {
        const auto address = static_cast<int>(listing.lines.size());
        std::string text = word.is_row ? fmt::format("dw 0x{:04X}", word.word) : word.text;
        if (!word.note.empty()) text += " ; " + word.note;
        if (program.line_of(address) != 0) {
            text = statement_of(program.source[address].text, word.label);
        }
        listing.lines.push_back({word.word, word.label, std::move(text)});
    }
    return listing;
}

}  // namespace ledemu
