"""What copying and archiving tools make of a folder's symbolic links."""

import shutil
from pathlib import Path


def _copier(stand_in):
    def copy(source, target):
        shutil.copytree(source, target, symlinks=True)
        for link in [path for path in target.rglob("*") if path.is_symlink()]:
            text = link.readlink()
            link.unlink()
            stand_in(link, text, source / link.relative_to(target))
        return target

    return copy


def _as_zipped(link, text, original):
    """As shutil.make_archive leaves it, in a fraction of the time."""
    if original.is_dir():
        link.mkdir()
    else:
        shutil.copyfile(original, link)


def _through_an_archive(source, target):
    shutil.unpack_archive(shutil.make_archive(f"{target}_packed", "zip", source), target)
    return target


def dropped(source, target):
    """As by `rsync -r`, which also copies over what is there."""

    def links(folder, names):
        return [name for name in names if Path(folder, name).is_symlink()]

    return shutil.copytree(source, target, ignore=links, dirs_exist_ok=True)


zipped = _copier(_as_zipped)
COPIES = {
    "kept": lambda source, target: shutil.copytree(source, target, symlinks=True),
    "dropped": dropped,
    "zipped": _through_an_archive,
    "followed": shutil.copytree,
    "as text": _copier(lambda link, text, _: link.write_text(str(text))),
    "as UTF-16": _copier(lambda link, text, _: link.write_text(f"!<symlink>{text}", "utf-16")),
    "as empty files": _copier(lambda link, *_: link.touch()),
    "dangling": _copier(lambda link, text, _: link.symlink_to("/no such folder" / text)),
    "absolute": _copier(lambda link, text, original: link.symlink_to(original.parent / text)),
}
