ledemu_add_tests(cli ledemu_support ledemu_test_command ${CMAKE_DL_LIBS})
set_tests_properties(cli PROPERTIES COST 1)  # Slow, so it starts early.
