{{ projected_features(ref('int_projected_statement'), ref('int_scenario_driver')) }}
