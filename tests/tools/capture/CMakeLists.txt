ledemu_add_tests(capture ledemu_test_command fmt::fmt)
