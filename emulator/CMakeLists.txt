ledemu_add_layer(emulator fmt::fmt)
