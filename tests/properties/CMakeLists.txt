find_package(rapidcheck REQUIRED)
ledemu_add_tests(properties ledemu_test_rig rapidcheck)
set_target_properties(properties_tests PROPERTIES UNITY_BUILD ON)
set_tests_properties(properties PROPERTIES COST 1)  # Slow, so it starts early.
