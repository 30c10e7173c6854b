select * from {{ ref('rpt_liquidity') }}
where
    is_projected
    and (
        {% for whole in ['firms', 'debt', 'jobs'] -%}
            {{ differs(
                ('coalesce({0}_sound + {0}_insolvent, 0) + coalesce({0}_short_of_cash, 0)'
                ~ ' + coalesce({0}_unviable, 0)').replace('{0}', whole),
                'coalesce(%s, 0)' % whole
            ) }}
            {{ 'or' if not loop.last }}
        {% endfor %}
    )
