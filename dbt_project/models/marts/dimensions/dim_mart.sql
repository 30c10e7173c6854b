{% set marts = declared_marts() %}

select
    declared.mart::varchar as mart,
    declared.tier::varchar as tier,
    declared.description::varchar as description
from (
    values
    {% for mart in marts -%}
        (
            {{ text_literal(mart.name) }},
            {{ text_literal(mart.config.meta.get('tier')) }},
            {{ text_literal(mart.description) }}
        ),
    {% endfor -%}
    -- A list of values cannot be empty, and dbt's graph is while the project is being parsed.
    (null, null, null)
) as declared (mart, tier, description)
where declared.mart is not null
