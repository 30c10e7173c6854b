"""Stand-ins for the dbt functions that sqlfluff's Jinja templater lacks."""


def tojson(value: object) -> str:
    return "{}"
