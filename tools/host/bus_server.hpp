#pragma once

#include <chrono>
#include <optional>
#include <vector>

#include "simulation/simulation.hpp"
#include "tools/host/adapter.hpp"

namespace ledemu {

/// Hands the preloaded library's packets to an Adapter in the order in which they were sent, on a
/// board whose time follows the wall clock from this object's construction.
class BusServer {
public:
    /// The socket is made in `folder`.
    BusServer(const std::string& folder, Simulation& simulation, const AdapterOptions& options);

    /// `NAME=VALUE`, which tells the library that this server is that bus.
    std::string variable(int bus_number) const;

    /// Serves until `descriptor` is readable and no request is waiting. The board is then at the
    /// present time.
    void serve_until_readable(int descriptor);

    std::int64_t transfers() const { return adapter_.transfers(); }

private:
    struct Packet {
        std::vector<Byte> bytes;
        Descriptor reply_to;  ///< None for a write that bypassed the library.
        std::chrono::nanoseconds sent{};
    };

    struct Client {
        Descriptor connection;
        OpenBus file;
        std::optional<Packet> next;  ///< Received, and waiting for its turn.
    };

    struct Activity {
        bool from_clients = false;
        bool on_descriptor = false;
    };

    Activity receive_packets(int descriptor, int timeout_ms);
    bool accept_client();
    void receive(Client& client);
    Client* earliest_sender();
    void serve(OpenBus& file, const Packet& packet);

    Time wall_time() const;

    std::string path_;
    Simulation* simulation_;
    Adapter adapter_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    Descriptor listener_;
    std::vector<Client> clients_;
    std::vector<Byte> buffer_;
};

}  // namespace ledemu
