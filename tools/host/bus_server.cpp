#include "tools/host/bus_server.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <cerrno>
#include <thread>

#include "support/error.hpp"
#include "tools/i2cdev/passed_descriptor.hpp"

namespace ledemu {
namespace {

/// How often an idle board is run, so that its warnings appear when they happen.
constexpr int idle_poll_ms = 20;

/// Further connections are closed at once, which keeps descriptors free for replies.
constexpr std::size_t most_clients = 512;

}  // namespace

BusServer::BusServer(const std::string& folder, Simulation& simulation,
                     const AdapterOptions& options)
    : path_(folder + std::string(i2cdev::socket_name)),
      simulation_(&simulation),
      adapter_(simulation.bus(), options, folder),
      listener_(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)),
      buffer_(sizeof(i2cdev::Request) + i2cdev::longest_transfer + 1) {
    sockaddr_un address{AF_UNIX, {}};
    path_.copy(address.sun_path, sizeof address.sun_path - 1);
    if (bind(listener_.number(), reinterpret_cast<sockaddr*>(&address), sizeof address) != 0 ||
        listen(listener_.number(), SOMAXCONN) != 0) {
        throw Error({path_}, "cannot make the socket: " + system_message(errno) +
                                 "; set TMPDIR to a local folder");
    }
}

std::string BusServer::variable(int bus_number) const {
    return std::string(i2cdev::variable_prefix) + std::to_string(bus_number) + '=' + path_;
}

Time BusServer::wall_time() const {
    return nanoseconds(std::chrono::nanoseconds(std::chrono::steady_clock::now() - start_).count());
}

// A write through stdio does not wait for a reply, so it may still be in one connection when a
// later request arrives on another. Nothing is served until a whole round finds no more packets.
void BusServer::serve_until_readable(int descriptor) {
    while (true) {
        Client* const client = earliest_sender();
        const Activity activity = receive_packets(descriptor, client != nullptr ? 0 : idle_poll_ms);
        if (activity.from_clients) continue;
        simulation_->advance_to(std::max(simulation_->now(), wall_time()));
        if (client != nullptr && client->next) {
            serve(client->file, *client->next);
            client->next.reset();
        } else if (activity.on_descriptor) {
            return;
        }
    }
}

// `clients_` changes only if there is activity from clients.
BusServer::Activity BusServer::receive_packets(int descriptor, int timeout_ms) {
    std::vector<pollfd> watched{{descriptor, POLLIN}, {listener_.number(), POLLIN}};
    for (const Client& client : clients_) {
        watched.push_back({client.next ? -1 : client.connection.number(), POLLIN});
    }
    ::poll(watched.data(), watched.size(), timeout_ms);
    Activity activity{.on_descriptor = watched[0].revents != 0};
    for (std::size_t index = 0; index < clients_.size(); ++index) {
        if (watched[index + 2].revents == 0) continue;
        receive(clients_[index]);
        activity.from_clients = true;
    }
    std::erase_if(clients_, [](const Client& client) { return !client.connection.is_open(); });
    if (watched[1].revents != 0) activity.from_clients |= accept_client();
    return activity;
}

bool BusServer::accept_client() {
    Descriptor connection(accept4(listener_.number(), nullptr, nullptr, SOCK_CLOEXEC));
    if (!connection.is_open() || clients_.size() == most_clients) return false;
    // A read that the library cannot intercept then meets the end of the file, and does not hang.
    shutdown(connection.number(), SHUT_WR);
    const int on = 1;
    setsockopt(connection.number(), SOL_SOCKET, SO_TIMESTAMPNS, &on, sizeof on);
    clients_.push_back({std::move(connection)});
    return true;
}

void BusServer::receive(Client& client) {
    iovec whole{buffer_.data(), buffer_.size()};
    msghdr header{.msg_iov = &whole, .msg_iovlen = 1};
    i2cdev::ControlBuffer control;
    control.prepare_to_receive(header);
    const ssize_t size =
        recvmsg(client.connection.number(), &header, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
    if (size < 0 && errno == EAGAIN) return;
    if (size <= 0) {
        client.connection.close();
        return;
    }
    const timespec sent = i2cdev::control_value(header, SCM_TIMESTAMPNS, timespec{});
    Packet packet{{buffer_.begin(), buffer_.begin() + size},
                  Descriptor(i2cdev::control_value(header, SCM_RIGHTS, -1)),
                  std::chrono::seconds(sent.tv_sec) + std::chrono::nanoseconds(sent.tv_nsec)};
    // A request whose reply descriptor was lost must not be taken for a write. It gets ENODEV.
    if ((header.msg_flags & MSG_CTRUNC) == 0) client.next = std::move(packet);
}

// If the stamps are equal, a write that does not wait goes first.
BusServer::Client* BusServer::earliest_sender() {
    Client* earliest = nullptr;
    std::pair<std::chrono::nanoseconds, bool> lowest;
    for (Client& client : clients_) {
        if (!client.next) continue;
        const std::pair order(client.next->sent, client.next->reply_to.is_open());
        if (earliest != nullptr && order >= lowest) continue;
        earliest = &client;
        lowest = order;
    }
    return earliest;
}

void BusServer::serve(OpenBus& file, const Packet& packet) {
    if (!packet.reply_to.is_open()) return adapter_.write(file, packet.bytes);
    Adapter::Answer answer = adapter_.answer(file, packet.bytes);
    iovec whole{answer.packet.data(), answer.packet.size()};
    msghdr header{.msg_iov = &whole, .msg_iovlen = 1};
    i2cdev::ControlBuffer control;
    if (answer.descriptor >= 0) control.attach(header, answer.descriptor);

    // The client waits as long as the bus would take, so the board never gets ahead of the clock.
    std::this_thread::sleep_for(
        std::chrono::nanoseconds((simulation_->now() - wall_time()) / nanoseconds(1)));
    sendmsg(packet.reply_to.number(), &header, MSG_DONTWAIT | MSG_NOSIGNAL);
}

}  // namespace ledemu
