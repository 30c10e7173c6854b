{# The headline measures. Observed years, scenarios, what-ifs and backtests all come through here.

   A statement adds a term to each total. A firm's `expected_` terms are their mean over its paths,
   each weighted by the chance that the firm is still there; an observed statement is its own mean. #}

{# A debtor whose costs a rate cut took to zero has no cover ratio, yet can still fail to cover. #}
{% macro costs_to_cover(statement) -%}
    case
        when {{ statement }}.financial_costs > 0 or {{ statement }}.financial_debt > 0
            then {{ statement }}.financial_costs
    end
{%- endmacro %}


{% macro cover_tests() -%}
    {{ return(['cover_below_1', 'cover_below_2', 'cash_cover_below_1', 'cash_cover_below_2']) }}
{%- endmacro %}


{# What the statement `now` adds to each total. #}
{% macro outcome_terms(borrowing_need) -%}
    {% set costs = costs_to_cover('now') -%}
    {% set with_cash = 'now.operating_profit + coalesce(now.liquid_assets, 0)' -%}
    {% set conditions = {
        'with_cover': costs ~ ' is not null',
        'cover_below_1': 'now.operating_profit < ' ~ costs,
        'cover_below_2': 'now.operating_profit < 2 * ' ~ costs,
        'cash_cover_below_1': with_cash ~ ' < ' ~ costs,
        'cash_cover_below_2': with_cash ~ ' < 2 * ' ~ costs,
        'negative_equity': 'now.equity < 0',
    } -%}
    1::double as expected_firms,
    now.financial_debt as expected_debt,
    {% for name, condition in conditions.items() -%}
        coalesce({{ condition }}, false)::double as expected_firms_{{ name }},
        expected_firms_{{ name }} * now.financial_debt as expected_debt_{{ name }},
    {% endfor -%}
    ({{ borrowing_need }} > 0)::double as expected_firms_borrowing,
    {{ borrowing_need }} as expected_borrowing_need,
    now.operating_profit as expected_operating_profit,
    now.net_profit as expected_net_profit
{%- endmacro %}


{% macro total(term) -%}
    {{ exact_sum('expected_' ~ term) }}
{%- endmacro %}


{% macro share(part, whole) -%}
    {{ ratio(total(part), total(whole)) }}
{%- endmacro %}


{# The share's standard error from the draws, by the delta method. Firms' draws are independent.
   Squared amounts would overflow exact_sum, so the last digits of a parallel sum are rounded off. #}
{% macro share_error(part, whole, times=1) -%}
    {% set estimate = share(part, whole) -%}
    round(sqrt(abs(
        sum({{ times }} * variance_{{ part }})
        - 2 * {{ estimate }} * sum({{ times }} * covariance_{{ part }})
        + pow({{ estimate }}, 2) * sum({{ times }} * variance_{{ whole }})
    )) / nullif({{ total(whole) }}, 0), 7)
{%- endmacro %}


{# Aggregates over firms' expected outcomes. Counts are rounded, and shares are not. #}
{% macro vulnerability_measures() -%}
    round({{ total('firms') }})::integer as firms,
    {{ total('debt') }} as debt,
    round({{ total('firms_with_cover') }})::integer as firms_with_cover,
    {{ total('debt_with_cover') }} as debt_with_cover,
    {# Where no firm's cover is known, a count of zero would read as good news. -#}
    {% set is_known = total('firms_with_cover') ~ ' > 0' -%}
    {% for name in cover_tests() -%}
        case when {{ is_known }} then round({{ total('firms_' ~ name) }})::integer end as firms_{{ name }},
        case when {{ is_known }} then {{ total('debt_' ~ name) }} end as debt_{{ name }},
    {% endfor -%}
    round({{ total('firms_negative_equity') }})::integer as firms_negative_equity,
    {{ total('debt_negative_equity') }} as debt_negative_equity,
    {% set is_projected = 'count(expected_borrowing_need) > 0' -%}
    case when {{ is_projected }} then round({{ total('firms_borrowing') }})::integer end as firms_borrowing,
    case when {{ is_projected }} then {{ total('borrowing_need') }} end as borrowing_need,
    {{ total('operating_profit') }} as operating_profit,
    {{ total('net_profit') }} as net_profit,
    {{ share('debt_with_cover', 'debt') }} as debt_share_with_cover,
    {{ share('firms_cover_below_1', 'firms_with_cover') }} as firm_share_cover_below_1,
    {{ share('debt_cover_below_1', 'debt_with_cover') }} as debt_share_cover_below_1,
    {{ share('debt_cover_below_2', 'debt_with_cover') }} as debt_share_cover_below_2,
    {{ share('firms_negative_equity', 'firms') }} as firm_share_negative_equity,
    {{ share('debt_negative_equity', 'debt') }} as debt_share_negative_equity
{%- endmacro %}


{% macro vulnerability_errors() -%}
    {{ share_error('debt_cover_below_1', 'debt_with_cover') }} as debt_share_cover_below_1_mc_error,
    {{ share_error('debt_cover_below_2', 'debt_with_cover') }} as debt_share_cover_below_2_mc_error,
    {{ share_error('firms_negative_equity', 'firms') }} as firm_share_negative_equity_mc_error
{%- endmacro %}


{# The firms behind the observed default rate: they can default, and have not failed for good. #}
{% macro is_in_headline() -%}
    can_default and not has_failed
{%- endmacro %}


{# Aggregates over the PDs of those firms. #}
{% macro risk_measures() -%}
    {{ share('defaults', 'firms') }} as mean_pd,
    median(pd) as median_pd,
    {{ share('defaulted_debt', 'debt') }} as debt_weighted_pd,
    {{ share('firms_at_risk', 'firms') }} as firm_share_at_risk,
    {{ share('debt_at_risk', 'debt') }} as debt_share_at_risk
{%- endmacro %}


{# The 5th or 95th percentile of a chance whose log-odds have this standard deviation. #}
{% macro interval_end(chance, deviation, side) -%}
    {{ shifted(chance, '%s1.6448536 * (%s)' % ('-' if side == 'low' else '', deviation)) }}
{%- endmacro %}


{# The same share, with every firm's PD at one end of its interval. #}
{% macro share_at_end(part, whole, side) -%}
    {% set scale = ratio(interval_end('pd', 'shift_deviation', side), 'pd') -%}
    case when count(shift_deviation) > 0 and {{ total(whole) }} > 0 then
        least({{ ratio(total(part ~ ' * ' ~ scale), total(whole)) }}, 1)
    end
{%- endmacro %}


{# Of the default rate's log-odds. The first variance is that of the mean PD, read back from its
   interval. The second is the luck of which firms default, which matters where defaults are few. #}
{% macro default_rate_deviation() -%}
    sqrt(
        pow((
            {{ safe_ln('mean_pd_high * (1 - mean_pd_low)') }}
            - {{ safe_ln('mean_pd_low * (1 - mean_pd_high)') }}
        ) / (2 * 1.6448536), 2)
        + 1 / ({{ total('defaults') }} * (1 - mean_pd) + 0.5)
    )
{%- endmacro %}


{# 90% intervals from the overlay's uncertainty, which all firms share. They follow risk_measures. #}
{% macro risk_intervals() -%}
    {{ share_at_end('defaults', 'firms', 'low') }} as mean_pd_low,
    {{ share_at_end('defaulted_debt', 'debt', 'low') }} as debt_weighted_pd_low,
    {{ share_at_end('defaults', 'firms', 'high') }} as mean_pd_high,
    {{ share_at_end('defaulted_debt', 'debt', 'high') }} as debt_weighted_pd_high,
    {{ interval_end('mean_pd', default_rate_deviation(), 'low') }} as default_rate_low,
    {{ interval_end('mean_pd', default_rate_deviation(), 'high') }} as default_rate_high
{%- endmacro %}


{% macro risk_errors() -%}
    {{ share_error('defaults', 'firms') }} as mean_pd_mc_error,
    {{ share_error('defaulted_debt', 'debt') }} as debt_weighted_pd_mc_error,
    {{ share_error('firms_at_risk', 'firms') }} as firm_share_at_risk_mc_error,
    {{ share_error('debt_at_risk', 'debt') }} as debt_share_at_risk_mc_error
{%- endmacro %}


{# A what-if may follow only the first of the draws. Its share is then scaled by how the scenario's
   share on all draws compares with the scenario's on those. #}
{% macro on_all_draws(what_if, scenario_on_few, scenario_on_all) -%}
    case
        when {{ what_if }} = {{ scenario_on_few }} then {{ scenario_on_all }}
        when {{ scenario_on_few }} > 0 and {{ what_if }} is not null
            then least({{ what_if }} * {{ scenario_on_all }} / {{ scenario_on_few }}, 1)
        else {{ what_if }}
    end
{%- endmacro %}
