version: 2

unit_tests:
  - name: each_lenders_ten_largest_losses_are_ranked_with_ties_by_firm
    model: rpt_lender_contributor
    given:
      - input: ref('int_loan')
        format: sql
        rows: |
          select 'adverse' as scenario, 2024 as year, 0.5 as pd, 1 as loss_share, 0.4 as loss_given_default, *
          from (
              select 'wide', 'f' || n, 100 - n, n from range(1, 12) as firms (n)
              union all
              values ('tied', 'b', 9, 4), ('tied', 'a', 8, 4), (null, 'no_lender', 99, 50)
          ) as loans (lender_id, firm_id, exposure, expected_loss)
      - {input: ref('int_loss_assumption'), rows: [{loss_share: 1}]}
    expect:
      format: csv
      rows: |
        lender_id,rank,firm_id
        tied,1,a
        tied,2,b
        wide,1,f11
        wide,2,f10
        wide,3,f9
        wide,4,f8
        wide,5,f7
        wide,6,f6
        wide,7,f5
        wide,8,f4
        wide,9,f3
        wide,10,f2

  - name: provisions_absorb_a_lenders_losses_before_its_capital_does
    description: >
      The bank lends 4 + 2 + 2 + eight times 1 = 16, so its Herfindahl is (16 + 4 + 4 + 8) / 256. It
      expects to lose 2 and then 4, against provisions of 3. The tail of 2024 costs 7 - 3 of capital.
    model: rpt_lender_loss
    given:
      - input: ref('int_loan')
        format: sql
        rows: |
          select
              'adverse' as scenario, 'logit' as model, year, lender_id, exposure::double as exposure,
              'a firm' as firm_id, (exposure >= 2)::double as share_at_risk, exposure * loss_rate as expected_loss,
              if(lender_id = 'bank', expected_loss / 2, null) as expected_loss_low,
              if(lender_id = 'bank', expected_loss * 2, null) as expected_loss_high,
              loss_rate as loss_pd, loss_rate as fell_late, exposure as exposure_at_default
          from (
              values
              ('bank', 2024, 0.125, [1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 4]),
              ('bank', 2025, 0.25, [1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 4]),
              ('fund', 2025, 0.125, [8])
          ) as books (lender_id, year, loss_rate, exposures), unnest(exposures) as loans (exposure)
      - input: ref('int_exposure')
        rows: [{lender_id: bank, exposure: 16}, {lender_id: bank, exposure: 4}, {lender_id: fund, exposure: 8}]
      - input: ref('int_tail_loss')
        format: csv
        rows: |
          scenario,year,lender_id,value_at_risk,expected_shortfall
          adverse,2024,bank,7,9
          adverse,2025,bank,3,5
          adverse,2025,fund,4,4
          adverse,2025,,99,99
      - {input: ref('int_lender_capital'), rows: []}
      - {input: ref('int_loss_anchor'), rows: []}
      - {input: ref('int_loss_record'), rows: []}
      - input: ref('stg_lenders')
        rows: [{lender_id: bank, capital: 16, provisions: 3, risk_weighted_assets: 128}]
      - {input: ref('int_loss_assumption'), rows: [{loss_share: 1}]}
    expect:
      rows:
        - {
            lender_id: bank, year: 2024, firms: 11, exposure: 16, exposure_without_pd: 4, exposure_at_risk: 8,
            herfindahl: 0.125, top_10_share: 0.9375, expected_loss: 2, expected_loss_low: 1, expected_loss_high: 4,
            cumulative_expected_loss: 2, cumulative_expected_loss_low: 1, cumulative_expected_loss_high: 4,
            unexpected_loss: 5, capital_after: 16, capital_after_tail: 12,
            capital_ratio: 0.125, capital_after_ratio: 0.125, capital_after_tail_ratio: 0.09375,
          }
        - {
            lender_id: bank, year: 2025, firms: 11, exposure: 16, exposure_without_pd: 4, exposure_at_risk: 8,
            herfindahl: 0.125, top_10_share: 0.9375, expected_loss: 4, expected_loss_low: 2, expected_loss_high: 8,
            cumulative_expected_loss: 6, cumulative_expected_loss_low: 3, cumulative_expected_loss_high: 12,
            unexpected_loss: 0, capital_after: 13, capital_after_tail: 13,
            capital_ratio: 0.125, capital_after_ratio: 0.1015625, capital_after_tail_ratio: 0.1015625,
          }
        - {
            lender_id: fund, year: 2025, firms: 1, exposure: 8, exposure_without_pd: 0, exposure_at_risk: 8,
            herfindahl: 1, top_10_share: 1, expected_loss: 1, expected_loss_low: null, expected_loss_high: null,
            cumulative_expected_loss: 1, cumulative_expected_loss_low: null, cumulative_expected_loss_high: null,
            unexpected_loss: 3, capital_after: null, capital_after_tail: null,
            capital_ratio: null, capital_after_ratio: null, capital_after_tail_ratio: null,
          }

  - name: stylised_loss_rates_apply_to_the_systems_exposure
    description: The real loss_pd is (12 + 20) / 128. A rate of 1 would lose 128 * 0.5 = 64.
    model: rpt_portfolio_loss
    given:
      - input: ref('int_loan')
        format: csv
        rows: |
          scenario,model,year,exposure,loss_pd,expected_loss,expected_loss_low,expected_loss_high
          adverse,logit,2024,96,0.125,6,3,12
          adverse,logit,2024,32,0.625,10,5,14
      - input: ref('int_tail_loss')
        format: csv
        rows: |
          scenario,year,lender_id,value_at_risk,low,high,expected_shortfall
          adverse,2024,bank,9,9,9,9
          adverse,2024,,48,40,56,64
      - input: ref('int_stylised_loss')
        format: csv
        rows: |
          scenario,model,year,portfolio,loss_pd,value_at_risk,low,high,expected_shortfall
          adverse,bottom_up,2024,stylised,0.125,0.5,0.25,0.75,0.875
          adverse,bottom_up,2024,closed_form,0.125,0.0625,,,0.25
      - {input: ref('int_loss_assumption'), rows: [{loss_share: 0.25, loss_given_default: 0.5}]}
      - {input: ref('int_loss_anchor'), rows: []}
      - input: ref('int_macro_history')
        rows: [{year: 2023, nominal_gdp: 1000}, {year: 2024, nominal_gdp: 2000}]
      - {input: ref('int_timeline'), rows: [{base_year: 2023}]}
    expect:
      rows:
        - {
            portfolio: real, exposure: 128, loss_pd: 0.25, provisions: 16, provisions_low: 8, provisions_high: 26,
            value_at_risk: 48, value_at_risk_low: 40, value_at_risk_high: 56, expected_shortfall: 64,
            economic_capital: 32, provisions_to_gdp: 0.016, value_at_risk_to_gdp: 0.048,
            expected_shortfall_to_gdp: 0.064, economic_capital_to_gdp: 0.032,
          }
        - {
            portfolio: stylised, exposure: 128, loss_pd: 0.125, provisions: 8, provisions_low: null,
            provisions_high: null, value_at_risk: 32, value_at_risk_low: 16, value_at_risk_high: 48,
            expected_shortfall: 56, economic_capital: 24, provisions_to_gdp: 0.008, value_at_risk_to_gdp: 0.032,
            expected_shortfall_to_gdp: 0.056, economic_capital_to_gdp: 0.024,
          }
        - {
            portfolio: closed_form, exposure: 128, loss_pd: 0.125, provisions: 8, provisions_low: null,
            provisions_high: null, value_at_risk: 4, value_at_risk_low: null, value_at_risk_high: null,
            expected_shortfall: 16, economic_capital: 0, provisions_to_gdp: 0.008, value_at_risk_to_gdp: 0.004,
            expected_shortfall_to_gdp: 0.016, economic_capital_to_gdp: 0,
          }
