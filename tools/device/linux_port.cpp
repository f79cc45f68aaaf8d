#include "tools/device/linux_port.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <thread>
#include <vector>

#include "simulation/scenario/scenario.hpp"
#include "support/error.hpp"

namespace ledemu::device {
namespace {

/// A wait looks for a signal this often.
constexpr Time longest_sleep = milliseconds(50);

std::atomic<int> pending_signal = 0;

void note_signal(int signal) {
    pending_signal = signal;
}

void throw_if_interrupted() {
    if (const int signal = pending_signal.exchange(0)) throw Interrupted(signal);
}

}  // namespace

std::string explain_failure_to_open(int error_number) {
    switch (error_number) {
        case ENOENT:
        case ENODEV:
        case ENXIO:
            return "there is no such bus; `i2cdetect -l` lists them. If it lists none, run `sudo "
                   "modprobe i2c-dev`, or on a Raspberry Pi turn I2C on in `raspi-config`";
        case EACCES:
        case EPERM:
            return "you have no permission to use this bus; join the group that owns it, usually "
                   "with `sudo usermod -aG i2c $USER`, and log in again";
        default: return "cannot open the bus: " + system_message(error_number);
    }
}

LinuxPort::LinuxPort(std::string path, std::span<const Byte> addresses)
    : path_(std::move(path)), file_(::open(path_.c_str(), O_RDWR | O_CLOEXEC)) {
    if (!file_.is_open()) {
        const std::string cause = explain_failure_to_open(errno);
        throw Error({path_}, cause);
    }
    if (ioctl(file_.number(), I2C_FUNCS, &functions_) < 0) {
        throw Error({path_}, "this is no I2C bus; `i2cdetect -l` lists them");
    }
    if (!can(I2C_FUNC_I2C) && !can(I2C_FUNC_SMBUS_BYTE_DATA)) {
        throw Error({path_}, "this adapter cannot read and write registers; use another bus");
    }
    for (const Byte address : addresses) select(address);

    struct sigaction catching {};
    catching.sa_handler = note_signal;
    catching.sa_flags = SA_RESTART;
    for (std::size_t index = 0; index < ending_signals.size(); ++index) {
        sigaction(ending_signals[index], nullptr, &old_handlers_[index]);
        if (old_handlers_[index].sa_handler == SIG_IGN) continue;  // As under nohup.
        sigaction(ending_signals[index], &catching, nullptr);
    }
}

LinuxPort::~LinuxPort() {
    for (std::size_t index = 0; index < ending_signals.size(); ++index) {
        sigaction(ending_signals[index], &old_handlers_[index], nullptr);
    }
}

// I2C_RDWR would reach a driver's chip, so this comes before every kind of transfer.
void LinuxPort::select(Byte address) {
    if (selected_ == address) return;
    if (ioctl(file_.number(), I2C_SLAVE, static_cast<unsigned long>(address)) == 0) {
        selected_ = address;
        return;
    }
    const int error_number = errno;
    if (error_number != EBUSY) {
        throw Error({path_}, fmt::format("cannot use the address 0x{:02X}: {}", address,
                                         system_message(error_number)));
    }
    throw Error(
        {path_},
        fmt::format("a kernel driver holds the address 0x{0:02X}; release it with `echo "
                    "{1}-{0:04x} | sudo tee /sys/bus/i2c/devices/{1}-{0:04x}/driver/unbind`",
                    address, path_.substr(path_.rfind('-') + 1)));
}

int LinuxPort::longest_transfer() const {
    if (can(I2C_FUNC_I2C)) return scenario_limits::transfer_bytes;
    if (!can(I2C_FUNC_SMBUS_I2C_BLOCK)) return can(I2C_FUNC_SMBUS_WORD_DATA) ? 2 : 1;
    return I2C_SMBUS_BLOCK_MAX;
}

bool LinuxPort::write(Byte address, Byte first_register, std::span<const Byte> values) {
    std::vector<Byte> copy(values.begin(), values.end());
    return transfer(address, first_register, copy, false);
}

bool LinuxPort::read(Byte address, Byte first_register, std::span<Byte> values) {
    return transfer(address, first_register, values, true);
}

bool LinuxPort::transfer(Byte address, Byte first_register, std::span<Byte> values, bool reading) {
    throw_if_interrupted();
    select(address);
    return can(I2C_FUNC_I2C) ? i2c_transfer(address, first_register, values, reading)
                             : smbus_transfer(first_register, values, reading);
}

bool LinuxPort::i2c_transfer(Byte address, Byte first_register, std::span<Byte> values,
                             bool reading) {
    std::vector<Byte> sent{first_register};
    if (!reading) sent.insert(sent.end(), values.begin(), values.end());
    std::array<i2c_msg, 2> messages{{
        {address, 0, static_cast<std::uint16_t>(sent.size()), sent.data()},
        {address, I2C_M_RD, static_cast<std::uint16_t>(values.size()), values.data()},
    }};
    const int count = reading ? 2 : 1;
    i2c_rdwr_ioctl_data call{messages.data(), static_cast<std::uint32_t>(count)};
    const int done = ioctl(file_.number(), I2C_RDWR, &call);
    return acknowledged(done) && done == count;
}

bool LinuxPort::smbus_transfer(Byte first_register, std::span<Byte> values, bool reading) {
    i2c_smbus_data data{};
    i2c_smbus_ioctl_data call{static_cast<Byte>(reading ? I2C_SMBUS_READ : I2C_SMBUS_WRITE),
                              first_register, I2C_SMBUS_BYTE_DATA, &data};
    const auto send = [&] { return acknowledged(ioctl(file_.number(), I2C_SMBUS, &call)); };
    if (values.size() == 1) {
        data.byte = values[0];
        if (!send()) return false;
        values[0] = data.byte;
    } else if (can(I2C_FUNC_SMBUS_I2C_BLOCK)) {
        call.size = I2C_SMBUS_I2C_BLOCK_DATA;
        data.block[0] = values.size();
        std::copy(values.begin(), values.end(), data.block + 1);
        if (!send()) return false;
        std::copy_n(data.block + 1, values.size(), values.begin());
    } else {
        call.size = I2C_SMBUS_WORD_DATA;
        data.word = values[0] | values[1] << 8;
        if (!send()) return false;
        values[0] = data.word & 0xFF;
        values[1] = data.word >> 8;
    }
    return true;
}

// Adapters differ in what they return for a missing acknowledge.
bool LinuxPort::acknowledged(int result) const {
    if (result >= 0) return true;
    const int error_number = errno;
    if (error_number == ENXIO || error_number == EREMOTEIO || error_number == EIO) return false;
    std::string_view cure;
    if (error_number == ETIMEDOUT) cure = "; check the pull-ups, and that nothing holds SCL low";
    if (error_number == EAGAIN) cure = "; check for another master, and for noise on SDA";
    if (error_number == EOPNOTSUPP) cure = "; use shorter transfers with this adapter";
    throw Error({path_},
                fmt::format("a transfer failed: {}{}", system_message(error_number), cure));
}

Time LinuxPort::now() const {
    const std::chrono::nanoseconds elapsed = std::chrono::steady_clock::now() - opened_;
    return nanoseconds(elapsed.count());
}

void LinuxPort::wait_until(Time end) {
    throw_if_interrupted();
    for (Time left = end - now(); left > Time(); left = end - now()) {
        std::this_thread::sleep_for(
            std::chrono::nanoseconds(std::min(left, longest_sleep) / nanoseconds(1)));
        throw_if_interrupted();
    }
}

}  // namespace ledemu::device
