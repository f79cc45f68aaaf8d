#pragma once

#include <sys/socket.h>

#include <array>
#include <cstring>

/// Sending a descriptor along with a packet, as both ends of the socket do.
namespace ledemu::i2cdev {

/// Room for a packet's control messages: one descriptor, and a time stamp.
struct alignas(cmsghdr) ControlBuffer {
    std::array<char, CMSG_SPACE(sizeof(int)) + CMSG_SPACE(sizeof(timespec))> bytes{};

    void prepare_to_receive(msghdr& packet) {
        packet.msg_control = bytes.data();
        packet.msg_controllen = bytes.size();
    }

    void attach(msghdr& packet, int descriptor) {
        packet.msg_control = bytes.data();
        packet.msg_controllen = CMSG_SPACE(sizeof descriptor);
        cmsghdr* const rights = CMSG_FIRSTHDR(&packet);
        *rights = {CMSG_LEN(sizeof descriptor), SOL_SOCKET, SCM_RIGHTS};
        std::memcpy(CMSG_DATA(rights), &descriptor, sizeof descriptor);
    }
};

/// The content of a received packet's control message of that type, or else `absent`.
template <typename Value>
Value control_value(msghdr& packet, int type, Value absent) {
    for (cmsghdr* each = CMSG_FIRSTHDR(&packet); each != nullptr;
         each = CMSG_NXTHDR(&packet, each)) {
        if (each->cmsg_type != type || each->cmsg_len < CMSG_LEN(sizeof absent)) continue;
        Value value;
        std::memcpy(&value, CMSG_DATA(each), sizeof value);
        return value;
    }
    return absent;
}

}  // namespace ledemu::i2cdev
