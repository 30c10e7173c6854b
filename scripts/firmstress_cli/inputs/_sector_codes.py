"""The codes in sectors' labels, by which a row can be aimed at part of a sector."""

import re
from collections.abc import Collection

from firmstress_cli.inputs.sources import seed_rows

_CODE = r"(?:[A-U] ?)?\d+(?:\.\d+)*"
# 'B0610 - Crude oil', '49.30', 'C10-C12' or '311+312 Food'.
_LABEL = re.compile(rf"({_CODE}(?: ?[-\u2013+] ?{_CODE})*)(?:\s*[-\u2013:]?\s+\D.*)?", re.I)
_LONGEST_RANGE = 100


def codes_of(labels: Collection[str], scheme: str) -> dict[str, list[str]]:
    """Digits alone, for each label that has some. A range gives every code in it."""
    written = {label: match[1] for label in labels if (match := _LABEL.fullmatch(label))}
    # A spreadsheet turns class 0510 into 510. Only the whole column can tell that from a group.
    bare = [code for code in written.values() if code.isdigit()]
    has_lost_zeros = (
        scheme in ("isic", "nace", "sic")
        and any(len(code) == 4 for code in bare)
        and not any(code.startswith("0") for code in bare)
    )

    def digits(code: str) -> str:
        if not (scheme in ("isic", "nace") and re.match(r"\D*\d\d\.", code)):
            code = code.partition(".")[0]  # Elsewhere decimals are a spreadsheet's.
        width = 4 if has_lost_zeros and len(code) == 3 and code.isdigit() else 2
        return re.sub(r"\D", "", code).zfill(width)

    def spanned(part: str) -> list[str]:
        first, *rest = (digits(end.strip()) for end in re.split(r"[-\u2013]", part))
        if rest and len(rest[0]) == len(first) and 0 < int(rest[0]) - int(first) < _LONGEST_RANGE:
            return [str(code).zfill(len(first)) for code in range(int(first), int(rest[0]) + 1)]
        return [first]

    def in_section(part: str) -> list[str]:
        """A letter limits the code to its divisions, so C1 is 10 to 19, and D4930 is none."""
        part = part.strip().upper()
        if scheme not in ("isic", "nace") or not part[0].isalpha():
            return spanned(part)
        divisions = [
            f"{division:02}"
            for row in seed_rows("sector_codes")
            if row["section"] == part[0]
            for division in range(int(row["first_division"]), int(row["last_division"]) + 1)
        ]
        codes = [code for code in spanned(part) if code[:2] in divisions]
        return codes or [code for code in divisions if code[0] == part[1:].strip()]

    found = {
        label: [code for part in codes.split("+") for code in in_section(part)]
        for label, codes in written.items()
    }
    return {label: codes for label, codes in found.items() if codes}
