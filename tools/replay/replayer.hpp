#pragma once

#include <functional>

#include "simulation/simulation.hpp"
#include "tools/replay/capture.hpp"

namespace ledemu {

/// Plays a capture's events on a board, and compares what the chips answer.
class Replayer final : public BusEventSink {
public:
    struct Hooks {
        std::function<void(const std::string&)> note;
        std::function<void(const Location&, const std::string&)> incomplete;
        std::function<void(const Location&, const std::string&)> difference;
        std::function<void(const std::string&)> list;  ///< A line for each access. May be empty.
    };

    struct Counts {
        std::int64_t played = 0;
        std::int64_t skipped = 0;  ///< Transfers for other addresses.
        std::int64_t reads = 0;
        std::int64_t differences = 0;
    };

    Replayer(Simulation& simulation, std::string capture_name, Hooks hooks);
    Replayer(const Replayer&) = delete;
    Replayer& operator=(const Replayer&) = delete;
    ~Replayer() override { simulation_->warnings().set_running_line(nullptr); }

    void receive(const BusEvent& event) override;
    void note(const std::string& assumption) override { hooks_.note(assumption); }
    void incomplete(const Location& location, const std::string& what) override;

    /// Ends a transfer that the capture left open.
    void finish();

    const Counts& counts() const { return counts_; }
    std::optional<Byte> first_other_address() const { return first_other_address_; }

    /// What the chip's memory last held, and where its engines last started. Empty if nothing.
    Program loaded_program(int chip);

private:
    void wait_for(const BusEvent& event, int bits_before);
    void address(const BusEvent& event);
    void write(const BusEvent& event);
    void read(const BusEvent& event);
    void doubt_beginning(std::string_view access, Byte address);
    void differ(const std::string& what);
    void list(BusAccess::Kind kind, Byte address, Byte value) const;
    void remember_starts(int chip);
    void remember_memory(int chip);

    Simulation* simulation_;
    Board* board_;
    BusMaster* bus_;
    Location playing_;  ///< The line whose byte is on the bus. Between bytes it is line 0.
    Hooks hooks_;
    Counts counts_;
    std::optional<Byte> first_other_address_;
    std::vector<Program> programs_;  ///< By chip.
    std::vector<bool> initialised_;  ///< By chip: whether the capture has enabled or reset it.
    bool said_incomplete_ = false;

    std::optional<Time> shift_;  ///< Moves a capture that begins before 0.
    Time latest_ = -never;

    bool in_transfer_ = false;
    bool on_our_bus_ = false;  ///< Some message of this transfer has been played.
    int chip_ = -1;            ///< The one that the present message reaches, if any.
    bool reading_ = false;
    bool pointer_sent_ = false;
};

}  // namespace ledemu
