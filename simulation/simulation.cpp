#include "simulation/simulation.hpp"

#include <algorithm>

#include "programs/loader.hpp"

namespace ledemu {

Simulation::Simulation(const Plan& plan, SimulationObserver* observer)
    : observer_(observer != nullptr ? observer : &nobody_),
      warnings_([this](const ReportedWarning& warning) { observer_->warn(warning); }),
      board_(plan.stepping, plan.program ? power_on_before_program : Time()),
      runner_(*this, plan.scenario),
      has_scenario_(plan.scenario != nullptr) {
    board_.on_warning([this](const Diagnostic& diagnostic) { warnings_.raise(diagnostic); });
    for (const Statement& statement : runner_.statements()) {
        if (const auto* load = std::get_if<action::Load>(&statement.action)) {
            programs_.note(statement.chip, load->program);
        } else if (const auto* expect = std::get_if<action::ExpectWarning>(&statement.action)) {
            warnings_.expect(expect->warnings);
        }
    }
    for (const ChipPlacement& chip : plan.chips) place(chip);
    if (plan.program) {
        prepare_for_program(0, plan.program->program);
        start_at_time_zero(board_, plan.program->program, plan.program->settings);
        later_writes_.start(0, plan.program->program, now());
    }
}

void Simulation::place(const ChipPlacement& chip) {
    warnings_.note_chip(chip.name);
    place_chip(board_, chip);
}

void Simulation::add_chip(const ChipPlacement& chip) {
    if (recording_.has_traces()) {
        throw Error("cannot add a chip during a trace; add the chips first");
    }
    recording_.suspend();
    place(chip);
    recording_.begin_at(now());
}

void Simulation::prepare_for_program(int chip, const Program& program) {
    // The loader fills only the working copy, which would not survive standby.
    std::copy(program.eeprom.begin(), program.eeprom.end(), board_.eeprom(chip).begin());
    programs_.note(chip, program);
    warnings_.note_program(chip, program, now());
    for (const std::string& note : program.notes) {
        if (notes_given_.insert(note).second) observer_->note(note);
    }
}

void Simulation::load(int chip, const action::Load& load) {
    prepare_for_program(chip, load.program);
    EmulatedBus bus = bus_to(chip);
    Loader loader(bus);
    loader.prepare(load.program, load.settings);
    loader.start();
    later_writes_.start(chip, load.program, now());
}

void Simulation::advance_to(Time end) {
    try {
        runner_.run_until(end);
    } catch (const ScenarioFailure&) {
        runner_.abandon();
        throw;
    }
    if (!has_scenario_) wait_until(end);
}

void Simulation::wait_until(Time end) {
    while (std::max(later_writes_.next_time(), now()) < end) {
        run_board_until(std::max(later_writes_.next_time(), now()));
        EmulatedBus bus = bus_to(later_writes_.next_chip());
        later_writes_.make_next(bus);  // As on Linux, a write without an acknowledge is just lost.
    }
    run_board_until(std::max(end, now()));
}

Time Simulation::next_stop(Time limit) const {
    const Time write = std::max(later_writes_.next_time(), now());
    return write < limit ? write + instant : limit;
}

void Simulation::run_board_until(Time end) {
    recording_.prepare_for(end);
    if (stepper_ && recording_.has_begun()) {
        stepper_(end);
    } else {
        board_.run_until(end);
    }
}

// A paced bus runs the board bit by bit, which is slow, so it is paced only if that is needed.
void Simulation::update_pacer() {
    const bool paced = stepper_ || recording_.must_see_all_time();
    bus_.set_pacer(paced ? [this](Time end) { run_board_until(end); } : BusMaster::Pacer());
}

void Simulation::finish() {
    board_.finish();
    warnings_.release();
    recording_.stop_traces();
}

void Simulation::record_from(Time from) {
    if (recording_.has_traces()) throw Error("cannot skip time during a trace; stop it first");
    recording_.suspend();
    recording_.begin_at(from);
    update_pacer();
}

void Simulation::add_trace(Sink& sink, const TraceSettings& settings) {
    recording_.add_trace(sink, settings);
    update_pacer();
}

void Simulation::set_stepper(Stepper stepper) {
    stepper_ = std::move(stepper);
    update_pacer();
}

Simulation::Snapshot Simulation::snapshot() {
    return {board_.state(), board_.diagnostics(), warnings_.state(), bus_, runner_, later_writes_};
}

void Simulation::restore(const Snapshot& snapshot) {
    if (recording_.has_traces())
        throw Error("cannot go to a snapshot during a trace; stop it first");
    recording_.suspend();
    board_.diagnostics() = snapshot.diagnostics;
    board_.restore(snapshot.board);
    warnings_.restore(snapshot.warnings);
    bus_ = snapshot.bus;
    runner_ = snapshot.runner;
    later_writes_ = snapshot.later_writes;
    recording_.begin_at(now());
    update_pacer();
}

}  // namespace ledemu
