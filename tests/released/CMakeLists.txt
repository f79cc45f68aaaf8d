ledemu_add_tests(released ledemu::ledemu ledemu_test_command ${CMAKE_DL_LIBS})
