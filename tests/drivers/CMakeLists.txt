# What published drivers say on the bus, retold. Each must light, and raise no major warning.
ledemu_add_tests(drivers ledemu_test_rig ledemu_test_helpers)
set_target_properties(drivers_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
