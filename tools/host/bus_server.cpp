#include "tools/host/bus_server.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <cerrno>
#include <cstring>
#include <thread>

#include "support/error.hpp"
#include "tools/i2cdev/protocol.hpp"

namespace ledemu {
namespace {

/// How often an idle board is run, so that its warnings appear when they happen.
constexpr int idle_poll_ms = 20;

/// Further connections are closed at once, which keeps descriptors free for replies.
constexpr std::size_t most_clients = 512;

struct Packet {
    ssize_t size = 0;
    Descriptor reply_to;
};

Packet receive_packet(int connection, std::vector<Byte>& buffer) {
    iovec whole{buffer.data(), buffer.size()};
    alignas(cmsghdr) std::array<char, CMSG_LEN(sizeof(int))> control{};
    msghdr header{.msg_iov = &whole,
                  .msg_iovlen = 1,
                  .msg_control = control.data(),
                  .msg_controllen = control.size()};
    Packet packet{recvmsg(connection, &header, MSG_DONTWAIT | MSG_CMSG_CLOEXEC)};
    const cmsghdr* const rights = packet.size < 0 ? nullptr : CMSG_FIRSTHDR(&header);
    if (rights != nullptr && rights->cmsg_type == SCM_RIGHTS &&
        rights->cmsg_len == control.size()) {
        int descriptor = -1;
        std::memcpy(&descriptor, CMSG_DATA(rights), sizeof descriptor);
        packet.reply_to = Descriptor(descriptor);
    }
    return packet;
}

/// Nothing unless the packet is a request with just the bytes that its messages write.
std::optional<i2cdev::Request> request_in(std::span<const Byte> packet) {
    i2cdev::Request request;
    if (packet.size() < sizeof request) return std::nullopt;
    std::memcpy(&request, packet.data(), sizeof request);
    if (request.message_count > i2cdev::most_messages) return std::nullopt;

    std::size_t written = 0;
    std::size_t total = 0;
    for (const i2cdev::Message& message :
         std::span(request.messages).first(request.message_count)) {
        total += message.length;
        if (message.reading == 0) written += message.length;
    }
    if (total > i2cdev::longest_transfer || packet.size() != sizeof request + written) return {};
    return request;
}

std::vector<Byte> reply_with(int error_number, std::span<const Byte> bytes = {}) {
    const i2cdev::Reply reply{error_number};
    std::vector<Byte> packet(sizeof reply + bytes.size());
    std::memcpy(packet.data(), &reply, sizeof reply);
    std::copy(bytes.begin(), bytes.end(), packet.begin() + sizeof reply);
    return packet;
}

}  // namespace

BusServer::BusServer(const std::string& folder, Simulation& simulation)
    : path_(folder + std::string(i2cdev::socket_name)),
      simulation_(&simulation),
      bus_(&simulation.bus()),
      listener_(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)),
      packet_(sizeof(i2cdev::Request) + i2cdev::longest_transfer + 1) {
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

void BusServer::catch_up() {
    simulation_->advance_to(std::max(simulation_->now(), wall_time()));
}

void BusServer::serve_until_readable(int descriptor) {
    for (bool done = false; !done;) {
        std::vector<pollfd> watched{{descriptor, POLLIN}, {listener_.number(), POLLIN}};
        for (const Client& client : clients_)
            watched.push_back({client.connection.number(), POLLIN});
        const int ready = ::poll(watched.data(), watched.size(), idle_poll_ms);
        catch_up();

        for (std::size_t index = 0; index < clients_.size(); ++index) {
            if (watched[index + 2].revents != 0) serve(clients_[index]);
        }
        std::erase_if(clients_, [](const Client& client) { return !client.connection.is_open(); });
        if (watched[1].revents != 0) accept_client();
        done = watched[0].revents != 0 && ready == 1;
    }
}

void BusServer::accept_client() {
    Descriptor connection(accept4(listener_.number(), nullptr, nullptr, SOCK_CLOEXEC));
    if (!connection.is_open() || clients_.size() == most_clients) return;
    // A read that the library cannot intercept then meets the end of the file, and does not hang.
    shutdown(connection.number(), SHUT_WR);
    clients_.push_back({std::move(connection)});
}

void BusServer::serve(Client& client) {
    const Packet packet = receive_packet(client.connection.number(), packet_);
    if (packet.size < 0 && errno == EAGAIN) return;
    if (packet.size <= 0) {
        client.connection.close();
        return;
    }
    const std::span<const Byte> bytes = std::span(packet_).first(packet.size);
    if (!packet.reply_to.is_open()) {
        // A write that went round the library, as those of stdio do. It cannot be told of errors.
        bus_->send(client.address,
                   bytes.first(std::min<int>(packet.size, i2cdev::longest_message)));
        bus_->stop();
        ++transfers_;
        return;
    }

    const std::vector<Byte> reply = answer(client, bytes);
    // The client waits as long as the bus would take, so the board never gets ahead of the clock.
    std::this_thread::sleep_for(
        std::chrono::nanoseconds((simulation_->now() - wall_time()) / nanoseconds(1)));
    send(packet.reply_to.number(), reply.data(), reply.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
}

// The error numbers are those that Linux documents for a missing acknowledge.
std::vector<Byte> BusServer::answer(Client& client, std::span<const Byte> packet) {
    const std::optional<i2cdev::Request> request = request_in(packet);
    if (!request) return reply_with(EINVAL);
    if (request->message_count == 0) {
        client.address = request->new_address;
        return reply_with(0);
    }

    std::span<const Byte> to_write = packet.subspan(sizeof *request);
    std::vector<Byte> received;
    BusResult result = BusResult::ok;
    for (int index = 0; index < request->message_count && result == BusResult::ok; ++index) {
        const i2cdev::Message& message = request->messages[index];
        const Byte address =
            message.address == i2cdev::selected_address ? client.address : message.address;
        if (message.reading != 0) {
            received.resize(received.size() + message.length);
            result = bus_->receive(address, std::span(received).last(message.length));
        } else {
            result = bus_->send(address, to_write.first(message.length));
            to_write = to_write.subspan(message.length);
        }
    }
    bus_->stop();
    ++transfers_;
    if (result == BusResult::ok) return reply_with(0, received);
    return reply_with(result == BusResult::address_refused ? ENXIO : EIO);
}

}  // namespace ledemu
