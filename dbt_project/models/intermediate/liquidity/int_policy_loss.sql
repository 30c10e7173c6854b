with loans as (
    select * from {{ ref('int_loan') }}
    semi join {{ ref('int_firm_policy') }} using (scenario)
),

guarantees as (
    select * from {{ ref('int_firm_policy') }}
    where policy = 'guarantee'
),

debtors as (
    select
        pds.scenario,
        pds.year,
        pds.firm_id,
        firms.sector,
        pds.expected_defaulted_debt
    from {{ ref('int_stressed_pd') }} as pds
    inner join {{ ref('int_base_firm') }} as firms on pds.firm_id = firms.firm_id
    semi join {{ ref('int_champion') }} as champion on pds.model = champion.model
    where {{ is_in_headline() }}
),

-- The loss on a balance by sector is shared among that sector's firms, or else among all.
shared as (
    select
        loans.scenario,
        loans.year,
        loans.lender_id,
        debtors.firm_id,
        loans.expected_loss * {{ ratio(
            'debtors.expected_defaulted_debt',
            'sum(debtors.expected_defaulted_debt::decimal(38, 14)) over balance'
        ) }} as expected_loss
    from (
        select
            *,
            row_number() over () as balance_id
        from loans
        where firm_id is null
    ) as loans
    inner join debtors
        on
            loans.scenario = debtors.scenario
            and loans.year = debtors.year
            and coalesce(loans.sector = debtors.sector, true)
    window balance as (partition by loans.balance_id)
    union all
    select
        scenario,
        year,
        lender_id,
        firm_id,
        expected_loss
    from loans
    where firm_id is not null
)

select
    scenario,
    year,
    lender_id,
    firm_id,
    {{ exact_sum('expected_loss') }} as expected_loss,
    coalesce(max(guarantees.share), 0) as guaranteed_share
from shared
left join guarantees using (scenario, year, firm_id)
group by all
