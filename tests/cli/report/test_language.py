"""The Spanish catalogues against the source, and the reach of a language."""

import re
from concurrent.futures import ThreadPoolExecutor
from string import Formatter

import pytest

from firmstress_cli.inputs.row_rules import Reason
from firmstress_cli.inputs.sources import seed_rows
from firmstress_cli.report import formats, labels, notices, sheets
from firmstress_cli.report.language import LOCALES, _, catalogue, speaking
from firmstress_cli.report.sections import replay
from tests.cli.report.messages import notice_codes, report_messages


def spanish(domain):
    return catalogue("es", domain)


def placeholders(words):
    return sorted(
        name for _text, name, _spec, _kind in Formatter().parse(words) if name is not None
    )


def test_the_catalogue_has_every_message_of_the_source_and_no_other():
    assert set(report_messages()) == spanish("report").keys()


def test_a_translation_has_the_placeholders_of_its_message():
    pairs = spanish("report").items()
    assert [key for key, words in pairs if placeholders(key) != placeholders(words)] == []


@pytest.mark.parametrize("domain", sorted(path.stem for path in (LOCALES / "es").glob("*.po")))
def test_no_translation_is_empty_or_in_english_or_has_a_decimal_point(domain):
    english = re.compile(
        r"^$|(?<!\{)\b(the|of|and|is|are|with|for|firms?)\b|\b0\.\d", re.IGNORECASE
    )
    assert [words for words in spanish(domain).values() if english.search(words)] == []


def test_every_notice_has_a_spanish_text():
    codes = notice_codes()
    # A migration gives this code to notices from before there were any.
    assert codes | {"read_by_earlier_release"} == spanish("notices").keys()
    assert {*notices.CHANGE_THE_READING, *notices.IN_THE_HEADER} <= codes


def test_every_sector_size_model_ratio_and_measure_has_a_spanish_name():
    segments = {row["sector"] for row in seed_rows("sector_names")}
    segments |= {row["size_class"] for row in seed_rows("size_classes")}
    assert segments == spanish("segments").keys()

    models = seed_rows("model_catalogue")
    codes = {row["model"] for row in models} - labels.MODELS.keys()
    codes |= {*(reason.value for reason in Reason), *replay._LEVELS, *replay._SCORES}
    assert codes - spanish("codes").keys() == set()

    ratios = [
        row
        for row in seed_rows("feature_catalogue")
        if row["feature"] not in labels.TERMS | labels.FEATURES
        and not row["feature"].startswith("previous_")
    ]
    descriptions = {row["description"] for row in (*models, *ratios)}
    assert descriptions - spanish("descriptions").keys() == set()


def test_spanish_sheet_names_are_ones_that_excel_allows():
    names = [spanish("report")[sheet.name] for sheet in sheets.SHEETS]
    assert len(set(names)) == len(names)
    assert max(map(len, names)) <= 31


def test_spanish_numbers_have_a_decimal_comma_and_points_between_thousands():
    with speaking("es"):
        shown = [formats.amount(-1234567.8), formats.probability(0.2894), formats.p_value(0)]
    assert shown == ["-1.234.568", "28,94\N{NO-BREAK SPACE}%", "< 0,001"]


def test_a_language_reaches_no_other_thread_and_ends_even_on_an_error():
    with pytest.raises(ZeroDivisionError), speaking("es"), ThreadPoolExecutor(1) as other:
        assert (_("Year"), other.submit(_, "Year").result()) == ("Año", "Year")
        raise ZeroDivisionError
    assert (_("Year"), formats.count(1000)) == ("Year", "1,000")


def test_users_own_names_pass_through():
    with speaking("es"):
        assert labels.segment_label("mining") == "Minería"
        assert [labels.segment_label(name) for name in ("Sales", "tax")] == ["Sales", "Tax"]
        assert labels.model_label("my_model") == "My model"
        assert _("Run {number}", number="{year}") == "Ejecución {year}"
