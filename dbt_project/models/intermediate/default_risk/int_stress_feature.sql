{{ stress_features(ref('int_projected_feature'), ref('int_scenario_driver')) }}
