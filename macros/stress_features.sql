{# The steps from simulated statements to the features that are scored. They are macros because
   the what-if engine runs them too, on paths of its own: see int_what_if_plan. #}

{# Shaped like observed statements, so that the same ratios and indicators apply. #}
{% macro projected_statements(simulated, paths) -%}
    select
        simulated.* exclude (has_financial_costs, financial_costs),
        simulated.financial_costs as interest_charged,
        if(simulated.has_financial_costs, simulated.financial_costs, null) as financial_costs,
        base.sector,
        base.size_class,
        base.retained_earnings + simulated.equity - base.equity
        - sum(simulated.new_equity) over years_so_far as retained_earnings,
        base.ebitda + simulated.operating_profit - base.operating_profit as ebitda,
        base.market_value * paths.stock_index as market_value,
        -- Debt keeps its base-year maturity mix, and a firm that had none borrows short.
        coalesce(
            simulated.financial_debt * {{ ratio('base.long_term_debt', 'base.financial_debt') }},
            base.long_term_debt
        ) as long_term_debt,
        -- Cash on hand gains or loses what net cash does, down to nothing.
        case
            when base.liquid_assets is not null
                then greatest(0, base.liquid_assets + simulated.net_cash - base.net_cash)
        end as liquid_assets
    from {{ simulated }} as simulated
    inner join {{ ref('int_base_firm') }} as base on simulated.firm_id = base.firm_id
    inner join {{ paths }} as paths on simulated.scenario = paths.scenario and simulated.year = paths.year
    window years_so_far as (partition by simulated.scenario, simulated.firm_id order by simulated.year)
{%- endmacro %}


{# The features of each projected statement, under the year after it.
   No PD rests on those of a path's last year, which `but_last_year` leaves out. #}
{% macro projected_features(projected, paths, but_last_year=false) -%}
    {% set keys = ['scenario', 'firm_id'] -%}
    with held as (
        select held.*
        from {{ ref('int_held_feature') }} as held
        inner join {{ ref('int_timeline') }} as timeline on held.year = timeline.base_year
    ),

    -- Each scenario starts from the same observed years.
    statements as (
        select * from {{ projected }}
        union all by name
        select
            paths.scenario,
            observed.*
        from {{ ref('int_firm_year') }} as observed
        inner join {{ ref('int_timeline') }} as timeline
            on observed.year between timeline.base_year - 1 and timeline.base_year
        inner join {{ paths }} as paths on paths.year = timeline.base_year + 1
    )

    select
        now.scenario,
        now.firm_id,
        now.year + 1 as year,
        now.sector,
        now.size_class,
        {{ statement_ratios() }},
        {{ economy_features('paths') }},
        (now.year + 1 - held.first_year)::double as years_in_panel,
        held.* exclude (firm_id, year, first_year)
    from {{ projected }} as now
    inner join statements as lagged on {{ is_lag_of('lagged', 'now', keys=keys) }}
    left join statements as earlier on {{ is_lag_of('earlier', 'now', years=2, keys=keys) }}
    inner join held on now.firm_id = held.firm_id
    inner join {{ paths }} as paths on now.scenario = paths.scenario and now.year = paths.year
    {%- if but_last_year %}
    where now.year < (select max(year) from {{ paths }})
    {%- endif %}
{%- endmacro %}


{# The first year rests on the last observed statement, and later ones on projections. #}
{% macro stress_features(projected_features, paths) -%}
    with features as (
        select
            paths.scenario,
            base.* exclude (has_failed)
        from {{ ref('int_base_feature') }} as base
        inner join {{ paths }} as paths on base.year = paths.year
        union all by name
        select * from {{ projected_features }}
    )

    select
        features.*,
        paths.gdp_growth_pct,
        paths.stock_return_pct,
        paths.policy_rate_change_pct,
        paths.unemployment_change_pct,
        label_source.is_default_final
    from features
    inner join {{ paths }} as paths on features.scenario = paths.scenario and features.year = paths.year
    cross join {{ ref('int_label_source') }} as label_source
{%- endmacro %}


{# A debtor whose costs a rate cut took to zero has no cover ratio, yet can still fail to cover. #}
{% macro costs_to_cover(statement) -%}
    if({{ statement }}.financial_costs > 0 or {{ statement }}.financial_debt > 0, {{ statement }}.financial_costs, null)
{%- endmacro %}
