#pragma once

/// Marks a function that JavaScript calls by this name.
#define LEDEMU_EXPORT(name) extern "C" __attribute__((export_name(name)))

/// Declares a function that JavaScript provides.
#define LEDEMU_IMPORT(module, name) \
    extern "C" __attribute__((import_module(module), import_name(name)))
