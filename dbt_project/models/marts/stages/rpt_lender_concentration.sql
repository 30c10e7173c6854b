-- What is in default already is in the opening allowance, and cannot fail again.
with counterparties as (
    select
        positions.lender_id,
        positions.group_id is not null as is_group,
        coalesce(positions.group_id, positions.firm_id) as counterparty,
        count(distinct positions.firm_id)::integer as firms,
        {{ exact_sum('positions.exposure_at_default') }} as exposure_at_default,
        {{ exact_sum(
            'positions.exposure_at_default * positions.loss_given_default'
            ~ ' - opening.allowance_1 - opening.allowance_2'
        ) }} as further_loss
    from {{ ref('int_position') }} as positions
    inner join {{ ref('int_opening_stage') }} as opening
        on positions.loan_number = opening.loan_number
    where not {{ is_in_default('positions.state') }}
    group by all
),

largest as (
    select
        * replace (greatest(further_loss, 0) as further_loss),
        row_number() over (
            partition by lender_id order by exposure_at_default desc, counterparty asc, is_group asc
        )::integer as rank
    from counterparties
    qualify rank <= 10
),

failures as (
    select
        largest.*,
        sum(largest.further_loss) over (partition by lender_id order by largest.rank)
            as cumulative_loss,
        opening.capital - opening.missing_provisions
        - greatest(cumulative_loss - opening.spare_provisions, 0) as capital_after,
        opening.risk_weighted_assets,
        opening.minimum_ratio
    from largest
    inner join {{ ref('int_lender_opening') }} as opening using (lender_id)
)

select
    * exclude (risk_weighted_assets, minimum_ratio),
    capital_after / risk_weighted_assets as capital_after_ratio,
    case
        when capital_after_ratio is not null
            then greatest(minimum_ratio * risk_weighted_assets - capital_after, 0)
    end as shortfall
from failures
