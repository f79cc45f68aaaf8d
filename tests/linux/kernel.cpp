#include "kernel.hpp"

#include <cstdlib>

using ledemu::test::Kernel;

namespace {

Kernel* running_kernel = nullptr;

std::vector<const i2c_driver*>& linked_drivers() {
    static std::vector<const i2c_driver*> drivers;
    return drivers;
}

ssize_t checked_result(ssize_t result, const std::string& file) {
    if (result < 0) throw std::runtime_error(file + ": error " + std::to_string(-result));
    return result;
}

int error_number_of(ledemu_status status) {
    if (status == LEDEMU_OK) return 0;
    return status == LEDEMU_ADDRESS_NACK ? -ENXIO : -EIO;
}

}  // namespace

namespace ledemu::test {

bool Kernel::has_drivers() {
    return !linked_drivers().empty();
}

Kernel::Kernel(Platform chosen) : platform(std::move(chosen)), board(platform.chip) {
    running_kernel = this;
    if (platform.external_clock) board.set_input("CLK", "32768Hz");

    // As in Linux's binding for leds-lp55xx.
    tree_.properties["clock-mode"] = platform.external_clock ? 2 : 1;
    for (int channel = 0; channel < platform.led_count; ++channel) {
        tree_.children.emplace_back().properties = {
            {"reg", channel}, {"color", 0}, {"led-cur", led_current}, {"max-cur", 255}};
    }
    client_ = {{nullptr, &tree_, &client_.dev, platform.board_data}, platform.chip.c_str()};
}

Kernel::~Kernel() {
    running_kernel = nullptr;
}

int Kernel::probe() {
    for (const i2c_driver* driver : linked_drivers()) {
        for (const i2c_device_id* id = driver->id_table; id->name != nullptr; ++id) {
            if (id->name != platform.chip) continue;
            driver_ = driver;
            return driver->probe(&client_, id);
        }
    }
    return -ENODEV;
}

void Kernel::remove() {
    driver_->remove(&client_);
}

void Kernel::write(const std::string& file, const std::string& text) {
    const auto [owner, handlers] = files.at(file);
    const std::string line = text + '\n';
    checked_result(handlers->store(owner, handlers, line.c_str(), line.size()), file);
}

std::string Kernel::read(const std::string& file) {
    const auto [owner, handlers] = files.at(file);
    std::string page(PAGE_SIZE, '\0');
    page.resize(checked_result(handlers->show(owner, handlers, page.data()), file));
    return page;
}

void Kernel::set_brightness(int channel, int brightness) {
    auto* const led = static_cast<led_classdev*>(leds.at(channel).data);
    checked_result(led->brightness_set_blocking(led, static_cast<led_brightness>(brightness)),
                   "brightness");
}

void Kernel::load_firmware(int engine, const std::string& hex) {
    write("select_engine", std::to_string(engine));
    const firmware image{reinterpret_cast<const u8*>(hex.c_str()), hex.size()};
    receiver(&image, receiver_context);
}

void Kernel::add_files(const std::string& folder, device& owner, const attribute_group& group) {
    for (attribute** each = group.attrs; *each != nullptr; ++each) {
        files[folder + (*each)->name] = {&owner, reinterpret_cast<device_attribute*>(*each)};
    }
}

}  // namespace ledemu::test

// All that touches the chip goes through the C API.

s32 i2c_smbus_write_byte_data(const i2c_client* /*client*/, u8 target_register, u8 value) {
    return error_number_of(ledemu_write(running_kernel->board.handle(),
                                        running_kernel->platform.address, target_register, &value,
                                        1));
}

s32 i2c_smbus_read_byte_data(const i2c_client* /*client*/, u8 source_register) {
    u8 value = 0;
    const int error =
        error_number_of(ledemu_read(running_kernel->board.handle(),
                                    running_kernel->platform.address, source_register, &value, 1));
    return error != 0 ? error : value;
}

void usleep_range(unsigned long shortest_us, unsigned long longest_us) {
    const unsigned long time = running_kernel->platform.sleeps_longest ? longest_us : shortest_us;
    ledemu_advance(running_kernel->board.handle(), static_cast<int64_t>(time) * LEDEMU_US);
}

void kernel_set_enable_pin(int level) {
    ledemu_set_input(running_kernel->board.handle(), "EN", level != 0 ? "high" : "low");
}

bool kernel_has_clock() {
    return running_kernel->platform.external_clock;
}

int kstrtoul(const char* text, int base, unsigned long* value) {
    char* end = nullptr;
    *value = std::strtoul(text, &end, base);
    return end != text && sysfs_streq(end, "") ? 0 : -EINVAL;
}

bool sysfs_streq(const char* line, const char* word) {
    return line == std::string(word) || line == std::string(word) + '\n';
}

void kernel_log_error(const char* format) {
    running_kernel->errors.emplace_back(format);
}

void* kernel_allocate(size_t size) {
    void* const memory =
        running_kernel->allocations.emplace_back(size / sizeof(std::max_align_t) + 1).data();
    return memset(memory, 0, size);
}

int sysfs_create_group(device** owner, const attribute_group* group) {
    running_kernel->add_files("", **owner, *group);
    return 0;
}

void sysfs_remove_group(device** /*owner*/, const attribute_group* group) {
    for (attribute** each = group->attrs; *each != nullptr; ++each) {
        running_kernel->files.erase((*each)->name);
    }
}

device_node* kernel_child(device_node* parent, int index) {
    return index < of_get_available_child_count(parent) ? &parent->children[index] : nullptr;
}

int of_get_available_child_count(const device_node* node) {
    return static_cast<int>(node->children.size());
}

int kernel_property(const device_node* node, const char* name, int* value) {
    const auto property = node->properties.find(name);
    if (property == node->properties.end()) return -EINVAL;
    *value = property->second;
    return 0;
}

int of_property_read_u8(const device_node* node, const char* name, u8* value) {
    int whole = *value;
    const int error = kernel_property(node, name, &whole);
    *value = whole;
    return error;
}

int devm_led_classdev_register(device* /*parent*/, led_classdev* led) {
    const std::string folder = "channel" + std::to_string(running_kernel->leds.size()) + '/';
    running_kernel->leds.push_back({.data = led});
    running_kernel->add_files(folder, running_kernel->leds.back(), **led->groups);
    return 0;
}

int kernel_await_firmware(firmware_receiver receiver, void* context) {
    running_kernel->receiver = receiver;
    running_kernel->receiver_context = context;
    return 0;
}

void kernel_add_driver(const i2c_driver* driver) {
    linked_drivers().push_back(driver);
}
