"""Sector codes of several schemes, and which one the reader says that it took."""

import pytest

from firmstress.errors import InputError
from firmstress_cli.inputs.sources import seed_rows
from tests.cli.inputs.samples import (
    HEADER,
    VALID_FILES,
    column,
    notices,
    read_file,
    read_folder,
    write_files,
)


def statements(heading, sectors):
    lines = (f'\n{firm},2020,1,1,1,1,1,1,"{sector}"' for firm, sector in enumerate(sectors))
    return f"{HEADER},{heading}" + "".join(lines)


def sectors(loaded, table="financials"):
    return column(
        loaded, f"select split_part(sector, ' → ', -1) from raw.{table} order by source_line"
    )


@pytest.mark.parametrize(
    ("heading", "settings", "expected"),
    [
        (
            "SIC",
            {},
            {
                "4911": "electricity",
                "4953": "others",
                "100": "agriculture",
                "5812": "restaurants",
                "7372": "information",
                "1800": "US SIC 1800",
            },
        ),
        (
            "sector",
            {"sector_scheme": "naics"},
            {
                "221112": "electricity",
                "722511": "restaurants",
                "31-33": "manufacturing",
                "531120": "real_estate",
            },
        ),
        (
            "gind",
            {},
            {
                "151040": "mining",
                "201030": "construction",
                "151010": "manufacturing",
                "20": "GICS 20",
            },
        ),
        ("SIC code", {"sector_scheme": "nace"}, {"41201": "41"}),
        ("NACE", {}, {"49.41": "49.41", "4941": "4941"}),
        ("CIIU", {"sector_scheme": "sic"}, {"4911": "4911"}),
        (
            "sector",
            {"sector_mapping": {"oil & gas": "mining", 7: "Ours"}},
            {"Oil & Gas": "mining", "7": "Ours", "Media": "Media"},
        ),
    ],
)
def test_the_scheme_comes_from_the_heading_or_else_the_setting(
    tmp_path, heading, settings, expected
):
    loaded = read_file(tmp_path / "financials.csv", statements(heading, expected), **settings)
    assert sectors(loaded) == list(expected.values())


def test_an_assumed_scheme_is_stated_and_one_that_cannot_be_is_refused(tmp_path):
    path = tmp_path / "financials.csv"
    assert "ISIC revision 4 (CIIU), which is assumed" in notices(
        read_file(path, statements("sector", [4911]))
    )
    with pytest.raises(InputError, match="Set sector_scheme"):
        read_file(path, statements("sector", [4911, 4813, 3443, 6798]))


def test_gics_names_are_grouped_unless_the_scheme_is_isic(tmp_path):
    names = ["Chemicals", "Metals and Mining", "Media", "Water Utilities", "Passenger Airlines"]
    loaded = read_file(tmp_path / "financials.csv", statements("sector", names))
    assert sectors(loaded) == ["manufacturing", "mining", "information", "others", "transportation"]
    assert sectors(read_file(tmp_path / "financials.csv", sector_scheme="isic")) == names


def test_a_shocks_code_is_in_the_panels_scheme(tmp_path):
    files = {
        "financials.csv": statements("sic", [4911]),
        "sector_shocks.csv": "scenario,year,sector,sales_growth_pct\nshort,2021,49,-30\n",
    }
    loaded = read_folder(write_files(tmp_path, VALID_FILES | files))
    assert sectors(loaded, "sector_shocks") == ["electricity"]


def test_every_scheme_maps_into_the_fourteen_sectors():
    known = {row["sector"] for row in seed_rows("sector_codes")}
    assert {row["sector"] for row in seed_rows("sector_schemes")} == known
