import re

import pandas as pd
import pytest
import yaml

from firmstress.errors import InputError
from firmstress_cli.demo import files
from firmstress_cli.demo.economy import generate
from firmstress_cli.demo.sectors import SECTORS


def contents(directory):
    paths = (path for path in directory.rglob("*") if path.is_file())
    return {path.relative_to(directory).as_posix(): path.read_bytes() for path in paths}


@pytest.fixture(scope="module")
def smallest_demo(tmp_path_factory):
    directory = tmp_path_factory.mktemp("demo")
    files.write_economy(directory, firms=20, seed=3)
    return contents(directory)


@pytest.fixture
def demo_dir(tmp_path, smallest_demo):
    for name, content in smallest_demo.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    return tmp_path


def test_the_same_seed_gives_identical_files(tmp_path, smallest_demo):
    files.write_economy(tmp_path / "new" / "folder", firms=20, seed=3)
    assert contents(tmp_path / "new" / "folder") == smallest_demo


def test_the_files_hold_the_economy(demo_dir):
    economy = generate(firms=20, seed=3)
    for name, table in (economy.tables | {"truth/true_pd": economy.truth}).items():
        read = pd.read_csv(demo_dir / f"{name}.csv", dtype="str").astype(table.dtypes)
        pd.testing.assert_frame_equal(read, table, rtol=1e-12, obj=name)
    assert yaml.safe_load((demo_dir / "firmstress.yml").read_text()) == {"is_synthetic": True}


def test_the_smallest_economy_has_every_sector_and_a_base_year(demo_dir):
    financials = pd.read_csv(demo_dir / "financials.csv", dtype={"firm_id": "str"})
    assert financials.firm_id.str.startswith("0").all()
    assert financials.year.max() == 2023
    assert all(financials.sector.isin(sector.codes).any() for sector in SECTORS.values())


def test_numbers_are_whole_or_have_two_decimals_and_traits_five(smallest_demo):
    tables = [text for name, text in smallest_demo.items() if re.fullmatch(r"\w+\.csv", name)]
    text = b"".join(tables).decode()
    assert {len(decimals) for decimals in re.findall(r"\.(\d*)", text)} == {2, 5}
    assert not re.search(r"\d[eE][-+]?\d", text)


def test_a_new_demo_replaces_an_earlier_one_whatever_its_format(
    demo_dir, smallest_demo, monkeypatch
):
    monkeypatch.setattr(files, "LARGEST_CSV_REGISTRY", 10)
    (demo_dir / "notes.txt").write_text("mine")
    files.write_economy(demo_dir, firms=20, seed=4)

    written = contents(demo_dir)
    assert written.keys() - smallest_demo.keys() == {"credit_registry.parquet", "notes.txt"}
    assert "credit_registry.csv" not in written
    assert written["financials.csv"] != smallest_demo["financials.csv"]
    assert pd.read_parquet(demo_dir / "credit_registry.parquet").firm_id.str.len().eq(9).all()


@pytest.mark.parametrize(
    "name", ["scenarios.csv", "firmstress.yml", "financials.xlsx", "events/2023.csv"]
)
def test_a_users_own_or_edited_file_is_never_replaced(demo_dir, name):
    (demo_dir / name).parent.mkdir(exist_ok=True)
    (demo_dir / name).write_text("mine")
    before = contents(demo_dir)
    with pytest.raises(InputError, match=name.split("/")[0]):
        files.write_economy(demo_dir, firms=20, seed=4)
    assert contents(demo_dir) == before


def test_a_file_in_place_of_the_folder_is_refused(tmp_path):
    (tmp_path / "data").write_text("mine")
    with pytest.raises(InputError, match="is a file"):
        files.write_economy(tmp_path / "data", firms=20, seed=1)


@pytest.mark.parametrize(("firms", "seed", "message"), [(19, 1, "at least 20"), (20, -1, "seed")])
def test_bad_arguments_are_refused_before_anything_is_written(tmp_path, firms, seed, message):
    with pytest.raises(InputError, match=message):
        files.write_economy(tmp_path / "data", firms, seed)
    assert not (tmp_path / "data").exists()
