/* Stands in for every kernel header that Linux's lp55xx drivers include. It has only the names that
 * they use; kernel.cpp gives those their meaning on an emulated board. */
#pragma once

/* NOLINTBEGIN(modernize-*, readability-identifier-naming, bugprone-macro-parentheses): this is C,
 * and the names are Linux's. */
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Odds and ends ---- */

typedef uint8_t u8;
typedef uint16_t u16;
typedef int32_t s32;

enum { PAGE_SIZE = 4096, GFP_KERNEL = 0, GPIOD_ASIS = 0 };

#define BIT(n) (1U << (n))
#define min_t(type, a, b) ((type)(a) < (type)(b) ? (type)(a) : (type)(b))
#define container_of(inner, outer, member) ((outer*)((char*)(inner)-offsetof(outer, member)))
#define scnprintf snprintf
#define WARN_ON(condition) (void)(condition)

/* A small negative number in place of a pointer is an error. */
#define ERR_PTR(error) ((void*)(intptr_t)(error))
#define ERR_CAST(pointer) ((void*)(pointer))
#define PTR_ERR(pointer) ((intptr_t)(pointer))
#define IS_ERR(pointer) (PTR_ERR(pointer) < 0 && PTR_ERR(pointer) > -4096)

int kstrtoul(const char* text, int base, unsigned long* value);
bool sysfs_streq(const char* line, const char* word);
void usleep_range(unsigned long shortest_us, unsigned long longest_us);

/* There is only one thread. */
struct mutex {
    char unused;
};
#define mutex_init(lock) (void)(lock)
#define mutex_lock(lock) (void)(lock)
#define mutex_unlock(lock) (void)(lock)

/* ---- Devices and their files in sysfs ---- */

struct device_node;
struct device {
    void* data;
    struct device_node* node;
    struct device* kobj; /* Points back here. */
    void* platform_data;
};
#define dev_get_drvdata(device) ((device)->data)
#define dev_get_platdata(device) ((device)->platform_data)
#define dev_of_node(device) ((device)->node)
#define dev_info(...) (void)0
#define dev_err(device, format, ...) kernel_log_error(format)
void kernel_log_error(const char* format);

#define devm_kzalloc(device, size, flags) kernel_allocate(size)
#define devm_kcalloc(device, count, size, flags) kernel_allocate((count) * (size))
void* kernel_allocate(size_t size);

struct attribute {
    const char* name;
};
struct attribute_group {
    struct attribute** attrs;
};
struct device_attribute {
    struct attribute attr; /* First, so that a pointer to it points to the whole. */
    ssize_t (*show)(struct device*, struct device_attribute*, char*);
    ssize_t (*store)(struct device*, struct device_attribute*, const char*, size_t);
};
#define DEVICE_ATTR(file, mode, show, store) \
    struct device_attribute dev_attr_##file = {{#file}, show, store}
#define DEVICE_ATTR_RW(file) DEVICE_ATTR(file, 0, file##_show, file##_store)
#define DEVICE_ATTR_RO(file) DEVICE_ATTR(file, 0, file##_show, NULL)
#define DEVICE_ATTR_WO(file) DEVICE_ATTR(file, 0, NULL, file##_store)
#define ATTRIBUTE_GROUPS(stem)                                        \
    static const struct attribute_group stem##_only = {stem##_attrs}; \
    static const struct attribute_group* stem##_groups[] = {&stem##_only, NULL}
int sysfs_create_group(struct device** owner, const struct attribute_group* group);
void sysfs_remove_group(struct device** owner, const struct attribute_group* group);

/* ---- The device tree ---- */

struct device_node* kernel_child(struct device_node* parent, int index);
int kernel_property(const struct device_node* node, const char* name, int* value);
#define for_each_available_child_of_node(parent, child) \
    for (int child##_index = 0; (child = kernel_child(parent, child##_index)); ++child##_index)
#define of_property_read_u32 kernel_property
#define of_property_read_string(node, name, text) (void)0
#define of_get_property(node, name, length) NULL
#define of_node_put(node) (void)0
#define of_match_ptr(table) NULL
int of_get_available_child_count(const struct device_node* node);
int of_property_read_u8(const struct device_node* node, const char* name, u8* value);

/* ---- The bus, the clock and the enable pin ---- */

struct i2c_client {
    struct device dev; /* First, for the same reason. */
    const char* name;
};
struct i2c_device_id {
    const char* name;
    int variant;
};
struct i2c_driver {
    struct {
        const char* name;
        const void* of_match_table;
    } driver;
    int (*probe)(struct i2c_client*, const struct i2c_device_id*);
    void (*remove)(struct i2c_client*);
    const struct i2c_device_id* id_table;
};
#define to_i2c_client(device) ((struct i2c_client*)(device))
#define i2c_get_clientdata(client) ((client)->dev.data)
#define i2c_set_clientdata(client, value) ((client)->dev.data = (value))
s32 i2c_smbus_write_byte_data(const struct i2c_client* client, u8 target_register, u8 value);
s32 i2c_smbus_read_byte_data(const struct i2c_client* client, u8 source_register);

struct clk;
#define devm_clk_get(device, name) (struct clk*)ERR_PTR(kernel_has_clock() ? 1 : -ENOENT)
#define clk_prepare_enable(clock) 0
#define clk_disable_unprepare(clock) (void)0
#define clk_get_rate(clock) 32768
bool kernel_has_clock(void);

struct gpio_desc;
#define devm_gpiod_get_optional(device, name, flags) (struct gpio_desc*)(device)
#define gpiod_set_consumer_name(pin, name) (void)0
#define gpiod_direction_output(pin, level) kernel_set_enable_pin(level)
#define gpiod_set_value(pin, level) kernel_set_enable_pin(level)
void kernel_set_enable_pin(int level);

/* ---- LEDs. The tests' device tree has none of several colours. ---- */

enum led_brightness { LED_OFF = 0, LED_FULL = 255 };
enum { LED_COLOR_ID_RGB = 9, LED_COLOR_ID_MAX };

struct led_classdev {
    const char* name;
    const char* default_trigger;
    const struct attribute_group** groups;
    int (*brightness_set_blocking)(struct led_classdev*, enum led_brightness);
};
struct mc_subled {
    int color_index, channel, brightness;
};
struct led_classdev_mc {
    struct led_classdev led_cdev;
    struct mc_subled* subled_info;
    int num_colors;
};
#define lcdev_to_mccdev(led) ((struct led_classdev_mc*)(led))
#define led_mc_calc_color_components(led, brightness) (void)0
#define devm_led_classdev_multicolor_register(device, led) (-ENOSYS)
int devm_led_classdev_register(struct device* parent, struct led_classdev* led);

/* ---- Firmware and modules ---- */

struct firmware {
    const u8* data;
    size_t size;
};
typedef void (*firmware_receiver)(const struct firmware*, void* context);
#define request_firmware_nowait(module, announce, name, device, flags, context, receiver) \
    kernel_await_firmware(receiver, context)
#define release_firmware(firmware) (void)0
int kernel_await_firmware(firmware_receiver receiver, void* context);

#define module_i2c_driver(driver)                               \
    __attribute__((constructor)) static void add_driver(void) { \
        kernel_add_driver(&driver);                             \
    }
void kernel_add_driver(const struct i2c_driver* driver);

#define EXPORT_SYMBOL_GPL(symbol)
#define MODULE_AUTHOR(text)
#define MODULE_DESCRIPTION(text)
#define MODULE_DEVICE_TABLE(bus, table)
#define MODULE_LICENSE(text)

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming, bugprone-macro-parentheses) */
