ledemu_add_tests(analysis ledemu_analysis ledemu_test_rig ledemu_test_helpers)
set_target_properties(analysis_tests PROPERTIES UNITY_BUILD ON)
set_tests_properties(analysis PROPERTIES COST 1)  # Slow, so it starts early.
