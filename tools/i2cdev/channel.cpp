#include "tools/i2cdev/channel.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>

#include "tools/i2cdev/passed_descriptor.hpp"

namespace ledemu::i2cdev {
namespace {

using Parts = std::array<iovec, most_messages + 1>;

/// `head`, then the buffers of the segments that go in that direction.
msghdr gather(Parts& parts, iovec head, std::span<const Segment> segments, bool reading) {
    msghdr packet{};
    packet.msg_iov = parts.data();
    parts[packet.msg_iovlen++] = head;
    for (const Segment& segment : segments) {
        if ((segment.message.reading != 0) != reading) continue;
        parts[packet.msg_iovlen++] = {segment.bytes, segment.message.length};
    }
    return packet;
}

/// Returns an error number, or 0.
int send_request(int descriptor, Request& request, std::span<const Segment> segments,
                 int reply_to) {
    Parts parts{};
    msghdr packet = gather(parts, {&request, sizeof request}, segments, false);
    ControlBuffer control;
    control.attach(packet, reply_to);
    while (sendmsg(descriptor, &packet, MSG_NOSIGNAL) < 0) {
        if (errno == EAGAIN) {
            // Linux's driver blocks even with O_NONBLOCK.
            pollfd writable{descriptor, POLLOUT, 0};
            poll(&writable, 1, -1);
        } else if (errno != EINTR) {
            return errno == EFAULT ? EFAULT : ENODEV;
        }
    }
    return 0;
}

struct Response {
    Reply reply{ENODEV};
    int descriptor = -1;  ///< One that came with the reply.
};

Response receive_response(int descriptor, std::span<const Segment> segments) {
    Response response;
    Parts parts{};
    msghdr packet = gather(parts, {&response.reply, sizeof response.reply}, segments, true);
    ControlBuffer control;
    control.prepare_to_receive(packet);
    while (recvmsg(descriptor, &packet, MSG_CMSG_CLOEXEC) < 0) {
        if (errno != EINTR) return {{errno == EFAULT ? EFAULT : ENODEV}};
    }
    response.descriptor = control_value(packet, SCM_RIGHTS, -1);
    return response;
}

Response exchange(int descriptor, Request request, std::span<const Segment> segments = {}) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) return {{errno}};
    Response response{{send_request(descriptor, request, segments, ends[1])}};
    close(ends[1]);
    if (response.reply.error_number == 0) response = receive_response(ends[0], segments);
    close(ends[0]);
    return response;
}

int result_of(const Reply& reply) {
    return reply.error_number == 0 ? 0 : fail(reply.error_number);
}

/// Returns an error number, or 0.
int connect_to(int descriptor, const Bus& bus, int access_mode) {
    const auto* const address = reinterpret_cast<const sockaddr*>(&bus.socket);
    while (connect(descriptor, address, sizeof bus.socket) != 0) {
        if (errno != EINTR) return errno == EACCES ? EACCES : ENODEV;
    }
    return request(descriptor, Operation::open, access_mode) == 0 ? 0 : errno;
}

}  // namespace

int fail(int error_number) {
    errno = error_number;
    return -1;
}

int open_bus(const Bus& bus, int flags) {
    if ((flags & O_CREAT) != 0 && (flags & O_EXCL) != 0) return fail(EEXIST);
    if ((flags & O_DIRECTORY) != 0) return fail(ENOTDIR);
    const int descriptor =
        socket(AF_UNIX, SOCK_SEQPACKET | ((flags & O_CLOEXEC) != 0 ? SOCK_CLOEXEC : 0), 0);
    if (descriptor < 0) return -1;

    // The mode with both bits set allows neither reading nor writing.
    const int access_mode = (flags & O_PATH) != 0 ? O_ACCMODE : flags & O_ACCMODE;
    if (const int error_number = connect_to(descriptor, bus, access_mode)) {
        close(descriptor);
        return fail(error_number);
    }
    if ((flags & (O_NONBLOCK | O_APPEND)) != 0) fcntl(descriptor, F_SETFL, flags);
    return descriptor;
}

int request(int descriptor, Operation operation, std::uint32_t argument,
            std::span<const Segment> segments) {
    Request head{.operation = operation, .argument = argument};
    int length = 0;
    for (const Segment& segment : segments) {
        head.messages[head.message_count++] = segment.message;
        length += segment.message.length;
    }
    if (length > longest_transfer) return fail(EOPNOTSUPP);
    return result_of(exchange(descriptor, head, segments).reply);
}

int describe(int descriptor, Reply& reply) {
    reply = exchange(descriptor, {Operation::describe}).reply;
    return result_of(reply);
}

int open_lock_file(int descriptor) {
    const Response response = exchange(descriptor, {Operation::get_lock_file});
    if (result_of(response.reply) != 0) return -1;
    return response.descriptor >= 0 ? response.descriptor : fail(ENOLCK);
}

}  // namespace ledemu::i2cdev
