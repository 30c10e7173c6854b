with screened as (
    {{ screened_tail_indicators() }}
)

select
    screen_id,
    sector,
    row_number() over (order by screen_id, sector) as peers_id,
    quantile_disc(risk, [0.5, 0.65, 0.8]) as cut
from screened
group by screen_id, sector
