with loans as (
    select
        *,
        row_number()
            over (partition by scenario, year, lender_id order by exposure desc)
            as size_rank
    from {{ ref('int_loan') }}
    where lender_id is not null
),

books as (
    select
        scenario,
        model,
        year,
        lender_id,
        count(firm_id)::integer as firms,
        {{ exact_sum('exposure') }} as exposure,
        {{ exact_sum('exposure * share_at_risk') }} as exposure_at_risk,
        {{ exact_sum('expected_loss') }} as expected_loss,
        {{ known_sum('expected_loss_low') }} as expected_loss_low,
        {{ known_sum('expected_loss_high') }} as expected_loss_high,
        {{ ratio(
            'sum(exposure * exposure order by exposure)', 'power(%s, 2)' % exact_sum('exposure')
        ) }} as herfindahl,
        {{ ratio(exact_sum('exposure', 'size_rank <= 10'), exact_sum('exposure')) }}
            as top_10_share,
        {{ loss_terms() }}
    from loans
    group by scenario, model, year, lender_id
),

whole_books as (
    select
        lender_id,
        {{ exact_sum('exposure') }} as exposure
    from {{ ref('int_exposure') }}
    group by lender_id
),

losses as (
    select
        books.*,
        greatest(whole_books.exposure - books.exposure, 0) as exposure_without_pd,
        anchors.unanchored_loss as unanchored_expected_loss,
        records.loss_record,
        tails.value_at_risk,
        tails.expected_shortfall,
        sum(books.expected_loss) over (partition by scenario, lender_id order by year)
            as cumulative_expected_loss,
        {% for side in ['low', 'high'] -%}
            sum(books.expected_loss_{{ side }})
                over (partition by scenario, lender_id order by year)
                as cumulative_expected_loss_{{ side }},
        {% endfor -%}
        -- In a book of a few safe loans, the value at risk can be zero.
        greatest(tails.value_at_risk - books.expected_loss, 0) as unexpected_loss,
        lenders.capital,
        lenders.provisions,
        lenders.risk_weighted_assets,
        staged.capital as staged_capital,
        coalesce(staged.risk_weighted_assets, lenders.risk_weighted_assets) as later_assets,
        -- Without stages, all provisions absorb new losses first, and no profit is earned.
        cumulative_expected_loss - coalesce(lenders.provisions, 0) as uncovered_loss
    from books
    left join whole_books using (lender_id)
    inner join {{ ref('int_tail_loss') }} as tails using (scenario, year, lender_id)
    left join {{ ref('int_loss_anchor') }} as anchors using (scenario, year, lender_id)
    left join {{ ref('stg_lenders') }} as lenders using (lender_id)
    left join {{ ref('int_lender_capital') }} as staged using (scenario, year, lender_id)
    left join {{ ref('int_loss_record') }} as records
        on books.lender_id = records.lender_id and books.firms = 0
)

select
    losses.* exclude (
        uncovered_loss, risk_weighted_assets, staged_capital, later_assets, own_loss_share,
        own_loss_given_default, herfindahl, top_10_share
    ),
    -- Balances by sector say nothing of how they are spread over borrowers.
    case when firms > 0 then herfindahl end as herfindahl,
    case when firms > 0 then top_10_share end as top_10_share,
    coalesce(staged_capital, capital - greatest(uncovered_loss, 0)) as capital_after,
    coalesce(
        staged_capital - unexpected_loss, capital - greatest(uncovered_loss + unexpected_loss, 0)
    ) as capital_after_tail,
    {{ ratio('capital', 'risk_weighted_assets') }} as capital_ratio,
    {{ ratio('capital_after', 'later_assets') }} as capital_after_ratio,
    {{ ratio('capital_after_tail', 'later_assets') }} as capital_after_tail_ratio,
    {{ pd_basis('losses.model') }} as pd_basis,
    assumption.* replace (
        coalesce(losses.own_loss_share, assumption.loss_share) as loss_share,
        coalesce(losses.own_loss_given_default, assumption.loss_given_default) as loss_given_default
    )
from losses
cross join {{ ref('int_loss_assumption') }} as assumption
