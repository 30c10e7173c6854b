with past as (
    select * from {{ ref('stg_past_run') }}
),

-- `firmstress stress` changes the current run; only `firmstress run` starts another.
runs as (
    select
        (select coalesce(max(past.run_number), 0) + 1 from past) as run_number,
        {{ setting('run_label') }} as run_label,
        run.started_at,
        run.base_year,
        run.is_synthetic,
        run.fit_id,
        summary.*
    from {{ ref('rpt_stress_summary') }} as summary
    cross join {{ ref('dim_run') }} as run
    union all by name
    select * from past
)

select * from runs
