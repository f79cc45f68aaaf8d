ledemu_add_tests(cli ledemu_test_command)
set_tests_properties(cli PROPERTIES COST 1)  # Slow, so it starts early.
