version: 2

unit_tests:
  - name: a_recession_that_lowers_the_pd_or_the_firms_at_risk_is_out_of_order
    model: int_ordering_check
    given:
      - input: ref('int_standard_pd')
        format: csv
        rows: |
          model,scenario,year,can_default,has_failed,cumulative_pd,expected_firms,expected_defaults,expected_firms_at_risk
          sound,calm,1,true,false,0.1,1,0.1,0
          sound,recession,1,true,false,0.2,1,0.2,1
          inverted,calm,1,true,false,0.2,1,0.2,0
          inverted,recession,1,true,false,0.1,1,0.1,0
          unmoved,calm,1,true,false,0.1,1,0.1,0
          unmoved,recession,1,true,false,0.1,1,0.1,0
          flags_fewer,calm,1,true,false,0.1,1,0.1,0.5
          flags_fewer,recession,1,true,false,0.2,1,0.2,0.3
          likes_losses,calm,1,true,false,0.2,1,0.2,0
          likes_losses,lost sales,1,true,false,0.19,1,0.19,0
    expect:
      format: csv
      rows: |
        model,better_pd,worse_pd,better_share_at_risk,worse_share_at_risk,is_in_order
        sound,0.1,0.2,0,1,true
        inverted,0.2,0.1,0,0,false
        unmoved,0.1,0.1,0,0,false
        flags_fewer,0.1,0.2,0.5,0.3,false
        likes_losses,0.2,0.19,0,0,false

  - name: the_stored_models_are_those_with_an_overlay_and_the_reference
    model: int_stored_model
    given:
      - {input: ref('int_fitted_model'), rows: [{model: logit}, {model: cox, reason: too few defaults}]}
      - {input: ref('int_macro_overlay'), rows: [{model: logit, overlay: learned}]}
      - {input: ref('int_reference_model'), rows: [{model: reference_scorecard, overlay: borrowed}]}
    expect:
      rows: [{model: logit, overlay: learned}, {model: reference_scorecard, overlay: borrowed}]
