{{ projected_statements(ref('int_simulation'), ref('int_scenario_driver')) }}
