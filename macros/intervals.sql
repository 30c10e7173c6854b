{# The 90% intervals of what will be observed, around the headline figures. #}

{# Each share's part and whole, among the terms of macros/headline.sql. #}
{% macro interval_shares() -%}
    {{ return({
        'firm_share_cover_below_1': ['firms_cover_below_1', 'firms_with_cover'],
        'debt_share_cover_below_1': ['debt_cover_below_1', 'debt_with_cover'],
        'debt_share_cover_below_2': ['debt_cover_below_2', 'debt_with_cover'],
        'firm_share_negative_equity': ['firms_negative_equity', 'firms'],
        'debt_share_negative_equity': ['debt_negative_equity', 'debt'],
    }) }}
{%- endmacro %}


{% macro interval_totals() -%}
    {{ return(['debt', 'borrowing_need', 'operating_profit', 'net_profit']) }}
{%- endmacro %}


{# On this scale a share's noise is much the same at any level, and 0 and 1 are no trouble. #}
{% macro angle(share) -%}
    asin(sqrt(case when {{ share }} > 1 then 1 when {{ share }} < 0 then 0 else {{ share }} end))
{%- endmacro %}


{# An aggregate: each figure with its luck, the standard deviation that firms' own paths give it.
   A total's luck is a share of `gross`, the sum of the firms' amounts without their signs. #}
{% macro figures_with_luck() -%}
    case when max(draws) > 1 then [
        {% for name, (part, whole) in interval_shares().items() -%}
            {
                'measure': '{{ name }}', 'amount': {{ share(part, whole) }}, 'gross': null,
                'luck': {{ share_error(part, whole, times='draws') }}
            },
        {% endfor -%}
        {% for name in interval_totals() -%}
            {% set gross = exact_sum('abs(expected_' ~ name ~ ')') -%}
            {
                'measure': '{{ name }}', 'amount': {{ total(name) }}, 'gross': {{ gross }},
                'luck': round(sqrt(sum(draws * variance_{{ name }})) / nullif({{ gross }}, 0), 7)
            },
        {% endfor -%}
    ] end
{%- endmacro %}


{# `rows` has those as `figures`, by scenario, year, breakdown and segment. Three variances add up:
   the luck; the yearly shocks in the segment's history, which partly fade; and doubt about the
   responses, as 0.3 of the distance from the base year. #}
{% macro with_outcome_intervals(rows) -%}
    with figures as (
        select
            scenario, year, breakdown, segment, firms,
            min(year) over () - 1 as origin_year,
            unnest(figures, recursive := true)
        from {{ rows }}
        where scenario is not null
    ),

    spreads as (
        select
            figures.*,
            sqrt(figures.year - origin_year) * history.yearly_variance as from_history,
            1.6448536 * case
                when figures.gross is null then sqrt(
                    pow(luck, 2) / greatest(4 * amount * (1 - amount), 1e-9)
                    {#- Among a few firms, a share moves in large steps. #}
                    + pow(0.5 / greatest(firms, 1), 2)
                    + from_history
                    + pow(0.3 * ({{ angle('amount') }} - {{ angle('coalesce(history.latest, amount)') }}), 2)
                )
                else sqrt(
                    pow(coalesce(luck, 0) * figures.gross, 2)
                    + from_history * pow(greatest(figures.gross, history.gross), 2)
                    + pow(0.3 * (amount - coalesce(history.latest, amount)), 2)
                )
            end as reach
        from figures
        inner join {{ ref('int_yearly_shock') }} as history
            using (origin_year, breakdown, segment, measure)
    ),

    ends as (
        select
            *,
            case
                when gross is null then pow(sin(greatest({{ angle('amount') }} - reach, 0)), 2)
                when measure like '%profit' then amount - reach
                else greatest(amount - reach, 0)
            end as low,
            case
                when gross is null then pow(sin(least({{ angle('amount') }} + reach, pi() / 2)), 2)
                else amount + reach
            end as high
        from spreads
        where reach is not null
    )

    select {{ rows }}.* exclude (figures), wide.* exclude (scenario, year, breakdown, segment)
    from {{ rows }}
    left join (
        select
            scenario, year, breakdown, segment
            {%- for name in interval_shares() | list + interval_totals() %},
                max(least(low, amount)) filter (measure = '{{ name }}') as {{ name }}_low,
                max(greatest(high, amount)) filter (measure = '{{ name }}') as {{ name }}_high
            {%- endfor %}
        from ends
        group by all
    ) as wide using (scenario, year, breakdown, segment)
{%- endmacro %}


{# NULL at 0 and 1. #}
{% macro known_log_odds(chance) -%}
    ({{ safe_ln(chance) }} - {{ safe_ln('1 - ' ~ chance) }})
{%- endmacro %}


{# The standard deviation of log-odds that puts one end of an interval where it is. #}
{% macro deviation_to(end, chance) -%}
    abs({{ known_log_odds(end) }} - {{ known_log_odds(chance) }}) / 1.6448536
{%- endmacro %}


{# `rows` has risk_measures and risk_intervals, by scenario, model, year and breakdown. Their
   intervals are widened by how far the other models that are fit for stress lie from that one. #}
{% macro with_model_choice(rows) -%}
    {% set centres = {
        'mean_pd': 'mean_pd', 'debt_weighted_pd': 'debt_weighted_pd', 'default_rate': 'mean_pd'
    } -%}
    with strained as (
        select
            *,
            max({{ known_log_odds('mean_pd') }}) filter (breakdown = 'all')
                over (partition by scenario, model, year) as strain
        from {{ rows }}
    ),

    compared as (
        select
            strained.*,
            spread.constant + spread.linear * strain + spread.square * pow(strain, 2) as between_models
        from strained
        left join {{ ref('int_model_spread') }} as spread
            on strained.model = spread.model and strained.year between spread.year and spread.to_year
    )

    select * exclude (strain, between_models) replace (
        {% for name, centre in centres.items() -%}
            {% for side in ['low', 'high'] -%}
                {% set end = name ~ '_' ~ side -%}
                {% set deviation = 'sqrt(pow(%s, 2) + abs(between_models))' % deviation_to(end, centre) -%}
                coalesce({{ interval_end(centre, deviation, side) }}, {{ end }}) as {{ end }},
            {% endfor -%}
        {% endfor -%}
    )
    from compared
{%- endmacro %}
