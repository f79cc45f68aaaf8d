ledemu_add_layer(emulator $<IF:$<BOOL:${LEDEMU_HEADER_ONLY_FMT}>,fmt::fmt-header-only,fmt::fmt>)
