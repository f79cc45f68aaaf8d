ledemu_add_layer(play ledemu_traces)
