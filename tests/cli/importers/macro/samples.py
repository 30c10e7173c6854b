"""Import files that a test writes."""

import pytest

from firmstress.errors import InputError
from tests.cli.importers.samples import read, run_import


class Folder:
    def __init__(self, path):
        self.files, self.out = path / "files", path / "data"
        self.files.mkdir()

    def write(self, name, *lines, encoding="utf-8"):
        (self.files / name).write_text("\n".join(lines) + "\n", encoding=encoding)

    def run(self, *flags):
        return " ".join(run_import("macro", self.files, *flags, out=self.out).split())

    def refusal(self, *flags):
        with pytest.raises(InputError) as error:
            self.run(*flags)
        assert not self.out.exists()
        return str(error.value)

    def column(self, name, scenario=None):
        table = read(self.out, "scenarios" if scenario else "macro")
        if scenario:
            table = table[table["scenario"] == scenario]
        return table.set_index("year")[name].dropna().to_dict()


def quarters(*values, start=2020):
    return [f"{start + i // 4}-{i % 4 * 3 + 1:02}-01,{value}" for i, value in enumerate(values)]
