with levels as (
    select
        model,
        scenario,
        year,
        {{ known_log_odds(share('defaults', 'firms')) }} as log_odds
    from {{ ref('int_standard_pd') }}
    where {{ is_in_headline() }}
    group by model, scenario, year
),

-- Over the standard paths, another model's distance from this one is close to a line in its level.
distances as (
    select
        own.model,
        own.year,
        coalesce(regr_slope(other.log_odds - own.log_odds, own.log_odds order by own.scenario), 0)
            as fitted_slope,
        if(isfinite(fitted_slope), fitted_slope, 0) as slope,
        {{ exact_mean('other.log_odds - own.log_odds') }}
        - slope * {{ exact_mean('own.log_odds') }} as intercept
    from levels as own
    inner join levels as other
        on own.scenario = other.scenario and own.year = other.year and own.model != other.model
    semi join {{ ref('int_model_fitness') }} as fitness
        on other.model = fitness.model and fitness.is_fit_for_stress
    where {{ setting('responses') }} = 'learned'
    group by own.model, own.year, other.model
)

-- The mean of the squared distances is then a parabola. The last year's serves all later ones.
select
    model,
    year,
    if(year = max(year) over (), 9999, year) as to_year,
    {{ exact_mean('pow(intercept, 2)') }} as constant,
    {{ exact_mean('2 * intercept * slope') }} as linear,
    {{ exact_mean('pow(slope, 2)') }} as square
from distances
group by model, year
