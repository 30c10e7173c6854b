"""Find a text file's encoding."""

import codecs
import gzip
import io
import re
from typing import IO, cast

from firmstress.errors import InputError
from firmstress_cli.inputs import limits
from firmstress_cli.inputs.files.sheet import Source
from firmstress_cli.inputs.wording import Notice, quoted

_BLOCK_BYTES = 1 << 22
# UTF-32's little-endian mark begins with UTF-16's, so it goes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_SIGNATURES = {
    b"PK\x03\x04": "a workbook or zip archive",
    b"\xd0\xcf\x11\xe0": "an old Excel workbook",
    b"PAR1": "a Parquet file",
    b"\x1f\x8b": "a gzip archive",
}
_UTF8_ACCENT = re.compile(rb"\xc3[\x80-\xbf]")
_WORD_WITH_ACCENT = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,20}")


def open_text(source: Source, encoding: str) -> IO[str]:
    """Open the file with every kind of line ending turned into a line feed."""
    return io.TextIOWrapper(_open_bytes(source), encoding=encoding)


def find_encoding(source: Source) -> tuple[str, list[Notice]]:
    """An encoding that decodes the whole file, and a notice if it is a guess.

    A file that shows itself to be Unicode is read so whatever the setting, which lets one
    setting serve a folder of files from different hands.
    """
    with _open_bytes(source) as file:
        start = file.read(4096)
    for signature, kind in _SIGNATURES.items():
        if start.startswith(signature):
            raise InputError(f"{source.name} is {kind}, not text.\nCorrect the file's extension.")

    declared = _declared_encoding(start)
    line = _first_undecodable_line(source, declared or "utf-8")
    if line is None:
        return declared or "utf-8", []
    if declared:
        raise _undecodable_error(source, declared, line)

    encoding = "cp1252" if source.encoding == "auto" else source.encoding
    if bad_line := _first_undecodable_line(source, encoding):
        raise _undecodable_error(source, encoding, bad_line)
    if source.encoding != "auto":
        return encoding, []
    return encoding, [Notice("encoding_guessed", _guess_notice(source, line))]


def _open_bytes(source: Source) -> IO[bytes]:
    if source.path.suffix.lower() == ".gz":
        return cast(IO[bytes], gzip.open(source.path))
    return source.path.open("rb")


def _declared_encoding(start: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 still shows in the zero byte of every Latin letter.
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[::2].count(0) > len(start) / 4:
        return "utf-16-be"
    return None


def _first_undecodable_line(source: Source, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    line, size = 1, 0
    with _open_bytes(source) as file:
        try:
            while block := file.read(_BLOCK_BYTES):
                size += len(block)
                limits.check_file_size(source.name, size)
                line += decoder.decode(block).count("\n")
            decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            before = error.object[: error.start]
            return line + (before.count(b"\n") or before.count(b"\r"))
        except UnicodeError:
            return line
    return None


def _guess_notice(source: Source, line: int) -> str:
    """Show a word as Windows-1252 reads it, so that the user can see whether the guess holds."""
    word = None
    with _open_bytes(source) as file:
        while block := file.read(_BLOCK_BYTES):
            if block.isascii():
                continue
            if _UTF8_ACCENT.search(block):
                raise InputError(
                    f"{source.name}, line {line}: this line is not UTF-8, though others are.\n"
                    "Save the whole file as UTF-8, or set encoding to the one it has."
                )
            word = word or _WORD_WITH_ACCENT.search(block)
    example = quoted(word[0].decode("cp1252")) if word else "its text"
    return f"{source.name} is read as Windows-1252; if {example} looks wrong, set encoding."


def _undecodable_error(source: Source, encoding: str, line: int) -> InputError:
    return InputError(
        f"{source.name}, line {line}: the text is not valid {encoding}.\n"
        "Save the file as UTF-8, or set encoding to the one it has."
    )
