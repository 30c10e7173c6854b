with fits as (
    {% for risk in ['default', 'exit'] %}
        select
            '{{ risk }}' as risk,
            unnest(term_structure -> '$.{{ risk }}[*]') as fit,
            generate_subscripts(term_structure -> '$.{{ risk }}[*]', 1)::integer as horizon
        from {{ ref('int_bottom_up_model') }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    risk,
    horizon,
    {{ json_rows('fit', 'terms', {
        'term': 'varchar', 'estimate': 'double', 'std_error': 'double'
    }) }}
from fits
