ledemu_add_tests(replay ledemu_test_command fmt::fmt)
