# The chips whose outputs switch and have engines: LP55231, LP5523, LP8501, LP5562 and LP5521.
ledemu_add_tests(pwm_chips ledemu_test_datasheets ledemu_test_helpers)
