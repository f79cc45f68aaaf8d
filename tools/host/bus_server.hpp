#pragma once

#include <chrono>

#include "simulation/simulation.hpp"
#include "support/descriptor.hpp"

namespace ledemu {

/// Carries out the transfers that the preloaded library sends, on a board whose time follows the
/// wall clock from this object's construction.
class BusServer {
public:
    /// The socket is made in `folder`.
    BusServer(const std::string& folder, Simulation& simulation);

    /// `NAME=VALUE`, which tells the library that this server is that bus.
    std::string variable(int bus_number) const;

    /// Serves until `descriptor` is readable and no request is waiting. The board is then at the
    /// present time.
    void serve_until_readable(int descriptor);

    std::int64_t transfers() const { return transfers_; }

private:
    struct Client {
        Descriptor connection;
        Byte address = 0;
    };

    void accept_client();
    void serve(Client& client);
    std::vector<Byte> answer(Client& client, std::span<const Byte> packet);

    Time wall_time() const;
    void catch_up();

    std::string path_;
    Simulation* simulation_;
    BusMaster* bus_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    Descriptor listener_;
    std::vector<Client> clients_;
    std::vector<Byte> packet_;
    std::int64_t transfers_ = 0;
};

}  // namespace ledemu
