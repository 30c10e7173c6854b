{{ map_sectors(ref('stg_financials')) }}
