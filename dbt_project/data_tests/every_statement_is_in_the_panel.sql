select
    (select count(*) from {{ ref('stg_financials') }}) as loaded,
    (select count(*) from {{ ref('fct_firm_year') }}) as in_panel,
    (select count(*) from {{ ref('fct_feature') }}) as with_features
where loaded != in_panel or loaded != with_features
