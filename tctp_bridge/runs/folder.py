"""A run folder, written so that no failure leaves half a run or costs the user a file.

A new folder is built out of sight and renamed. In one that exists, `result.json` marks a whole run:
it goes first and comes last. The manifest tells a run's files from the user's by name and digest.
Where a held file stops those renames, the files are written again without any: see `write_run`.
A folder for a client is written in the same way; its `FolderKind` names other files.
"""

import errno
import hashlib
import itertools
import json
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TypeAlias

from tctp_bridge.exporters.staging import (
    HalfMovedError,
    Stage,
    is_inner_name,
    is_stage,
    nearest_existing,
    staged,
    write_new,
)
from tctp_bridge.model.errors import InputError, notice_of
from tctp_bridge.model.notices import Notice, Passage, Worded, refusal
from tctp_bridge.model.notices.groups import one_case
from tctp_bridge.runs.layout import RUN_FOLDER, FolderKind
from tctp_bridge.runs.spare_folder import RunKeptElsewhereError, spare_folders
from tctp_bridge.system.held_files import discard_folder, may_be_held, move, patiently
from tctp_bridge.system.long_paths import TOO_LONG, is_too_long

Files: TypeAlias = Iterable[tuple[str, bytes]]
Manifest: TypeAlias = dict[str, list[str]]
"""The last few digests that runs gave each file, so that it is known even if a run died replacing it."""

_MOVE_IT = "Move or rename it."
_LITTER = {".DS_Store", "Thumbs.db", "desktop.ini"}  # a folder with only these looks empty to its owner
_DEVICE_NAME = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(\.|$)", re.IGNORECASE)
_MAX_NAME_BYTES = 80  # Windows allows 260 characters for the whole path
_LONGEST_NAME = "narrative-P10000-2027-12-31-mspdi.docx"


def safe_file_name(text: str) -> str:
    """Reduce a text to letters and digits of any script, dots, hyphens and underscores. Add the suffix afterwards."""
    characters = (
        character if unicodedata.category(character)[0] in "LMN" or character in "._" else "-"
        for character in unicodedata.normalize("NFC", text)
    )
    name = re.sub(r"[-.]{2,}", "-", "".join(characters)).strip("-.")
    name = name.encode()[:_MAX_NAME_BYTES].decode(errors="ignore").rstrip("-.") or "plan"
    return f"_{name}" if _DEVICE_NAME.match(name) else name


def check_destination(
    folder: Path, *, force: bool, inputs: Sequence[Path] = (), kind: FolderKind = RUN_FOLDER
) -> None:
    """Refuse now what `write_run` would refuse after the search."""
    with _explained(folder):
        resolved = folder.resolve()
        earlier = _earlier_files(resolved, force, kind)
        _refuse_foreign(resolved, kind.always_written, earlier, kind)
        for name, path in itertools.product(earlier, inputs):
            if path.exists() and path.samefile(resolved / name):
                raise InputError(
                    refusal(
                        "input-in-run",
                        f"{path} is an input, and part of the run in {folder} that would be replaced.",
                        Worded("Name another folder with --out, or work", "Work"),
                        "from a copy of the file.",
                    )
                )
        for name in earlier:
            patiently(
                partial((resolved / name).open, "r+b")
            ).close()  # Windows refuses while Excel has it open
        with staged(resolved) as stage:
            # The probe's path is as long as the run's longest, on the stage or in the folder.
            deeper = min(max(len(str(resolved)) - len(str(stage.new)), 0), 200)
            (stage.new / (_LONGEST_NAME + "_" * deeper)).touch()


def write_run(
    folder: Path,
    files: Files,
    *,
    force: bool,
    warnings: list[str] | None = None,
    kind: FolderKind = RUN_FOLDER,
) -> None:
    """Write a run, with `force` in place of an earlier one. `files` may be made one at a time, and twice.

    A run that a held file, or one that is in the way, keeps out of its folder raises RunKeptElsewhereError.
    """
    with _explained(folder):
        folder = folder.resolve()
        with suppress(OSError):  # a held manifest must not stop the run from being staged, and so kept
            _earlier_files(folder, force, kind)
        with staged(folder) as stage:
            written = _stage_files(stage, files)
            try:
                _put_in_place(stage, folder, written, force, warnings, kind)
            except (InputError, OSError) as error:
                is_obstacle = isinstance(error, InputError | HalfMovedError) or may_be_held(error)
                if not is_obstacle or (place := _write_again(folder, files, kind)) is None:
                    raise
                if place != folder:
                    reason = _failure(folder, error) if isinstance(error, OSError) else notice_of(error)
                    raise RunKeptElsewhereError(reason, place) from None


def update_run(folder: Path, files: Files, *, warnings: list[str] | None = None) -> None:
    """Add files to a finished run. Nothing is removed, so the folder is a whole run at every moment."""
    with _explained(folder):
        folder = folder.resolve(strict=True)
        with staged(folder) as stage:
            _merge(
                stage,
                folder,
                _stage_files(stage, files),
                _read_manifest(folder, RUN_FOLDER),
                [],
                warnings,
                RUN_FOLDER,
            )


def foreign_names(folder: Path, kind: FolderKind) -> list[str]:
    """Return the names of what lies at the top of the folder and is not as it was written."""
    written = _read_manifest(folder.resolve(), kind)
    return sorted(
        path.name
        for path in folder.iterdir()
        if path.name not in {kind.manifest, *_LITTER}
        and not (path.name in written and _is_intact(folder, path.name, written))
    )


def _put_in_place(
    stage: Stage, folder: Path, written: Manifest, force: bool, warnings: list[str] | None, kind: FolderKind
) -> None:
    if not folder.exists():
        stage.write(kind.manifest, _manifest_text(written, {}))
        folder.parent.mkdir(parents=True, exist_ok=True)
        move(stage.new, folder)
        return
    earlier = _earlier_files(folder, force, kind)
    _refuse_foreign(folder, written, earlier, kind)
    stale = [name for name in earlier if name not in written and _is_intact(folder, name, earlier)]
    removals = [kind.marker, *stale] if kind.marker in earlier and kind.marker not in stale else stale
    _merge(stage, folder, written, earlier, removals, warnings, kind)


def _write_again(folder: Path, files: Files, kind: FolderKind) -> Path | None:
    """Write the files into the folder if it is new, and else a run's into a spare one. Returns where they are.

    They are made again, since the staged ones may be held against reading too.
    """
    places: list[Path] = []
    with suppress(OSError):
        folder.mkdir()
        places.append(folder)
    for place in itertools.chain(places, spare_folders(folder) if kind is RUN_FOLDER else ()):
        is_whole = False
        try:
            with suppress(OSError):
                _write_directly(place, files, kind)
                is_whole = True
                return place
        finally:
            if not is_whole:
                discard_folder(place)
    return None


def _write_directly(folder: Path, files: Files, kind: FolderKind) -> None:
    written, marker = {}, None
    for name, content in files:
        written[name] = [hashlib.sha256(content).hexdigest()]
        if name == kind.marker:
            marker = content
        else:
            write_new(folder, name, content)
    if marker is None:
        raise ValueError(f"the files lack {kind.marker}, or can be made only once")
    write_new(folder, kind.manifest, _manifest_text(written, {}))
    write_new(folder, kind.marker, marker)


def _merge(
    stage: Stage,
    folder: Path,
    written: Manifest,
    earlier: Manifest,
    removals: list[str],
    warnings: list[str] | None,
    kind: FolderKind,
) -> None:
    edited = [name for name in written if (folder / name).exists() and not _is_intact(folder, name, earlier)]
    copies = {name: _spare_name(folder, name) for name in edited}
    for name, copy in copies.items():
        stage.write(copy, patiently((folder / name).read_bytes))
    stage.write(kind.manifest, _manifest_text(written, earlier))
    steps = [(name, True) for name in (kind.manifest, *copies.values())]
    steps += [(name, False) for name in sorted(removals, key=lambda name: name != kind.marker)]
    steps += [(name, True) for name in sorted(written, key=lambda name: name == kind.marker)]
    stage.move_into(folder, steps)
    if warnings is not None:
        warnings.extend(
            one_case(
                "edited-file-kept",
                f"{folder / name} was not as a run wrote it, so it is kept as '{copy}'.",
                summary=f"Files in {folder} were not as a run wrote them, so they are kept under these names",
                entry=f"'{copy}'",
            )
            for name, copy in copies.items()
        )


def _stage_files(stage: Stage, files: Files) -> Manifest:
    written = {}
    for name, content in files:
        with ThreadPoolExecutor(1) as beside:  # hashing a large file takes as long as writing it
            digest = beside.submit(hashlib.sha256, content)
            stage.write(name, content)
        written[name] = [digest.result().hexdigest()]
    return written


def _manifest_text(written: Manifest, earlier: Manifest) -> bytes:
    both = {
        name: list(dict.fromkeys(earlier.get(name, [])[-2:] + written.get(name, [])))
        for name in sorted(earlier | written)
    }
    return json.dumps({"files": both}, indent=1).encode()


def _read_manifest(folder: Path, kind: FolderKind) -> Manifest:
    """Return the manifest's files that are there. Without a sound manifest, every file counts as the user's."""
    try:
        entries = json.loads(patiently((folder / kind.manifest).read_bytes))["files"].items()
        return {
            name: list(map(str, digests))
            for name, digests in entries
            if is_inner_name(name)
            and (folder / name).is_file()
            and folder in (folder / name).resolve().parents
        }
    except (FileNotFoundError, NotADirectoryError, ValueError, LookupError, TypeError, AttributeError):
        return {}


def _earlier_files(folder: Path, force: bool, kind: FolderKind) -> Manifest:
    """Return the files that an earlier run wrote there, and refuse a folder that may not be used."""
    home = nearest_existing(folder)
    if not home.is_dir():
        raise _unusable(
            f"{home} is a file, not a folder.", Worded(f"Name another folder with --{kind.option}.", _MOVE_IT)
        )
    if home != folder:
        return {}
    earlier = _read_manifest(folder, kind)
    if force:
        return earlier
    if kind.marker in earlier:
        raise _unusable(
            f"{folder} holds an earlier {kind.contents}.",
            Worded("Add --force to replace it, or name another folder.", _MOVE_IT),
        )
    unfinished = {name.partition("/")[0] for name in (*earlier, kind.manifest) if (folder / name).exists()}
    others = (
        path for path in folder.iterdir() if path.name not in unfinished | _LITTER and not is_stage(path)
    )
    if any(not path.is_dir() or any(path.iterdir()) for path in others):
        raise _unusable(
            f"{folder} is not empty.",
            Worded(
                f"Name a new folder, or add --force to write the {kind.contents} beside its files.", _MOVE_IT
            ),
        )
    return earlier


def _refuse_foreign(folder: Path, names: Iterable[str], earlier: Manifest, kind: FolderKind) -> None:
    ours = {name.casefold() for name in earlier}
    for name in names:
        if os.path.lexists(folder / name) and name.casefold() not in ours:
            raise _unusable(
                f"{folder / name} is in the way, and no earlier {kind.contents} wrote it.",
                Worded(f"Move or rename it, or name another folder with --{kind.option}.", _MOVE_IT),
            )


def _unusable(statement: str, advice: Worded) -> InputError:
    return InputError(refusal("folder-unusable", statement, advice))


def _is_intact(folder: Path, name: str, earlier: Manifest) -> bool:
    with patiently(lambda: (folder / name).open("rb")) as file:
        return hashlib.file_digest(file, "sha256").hexdigest() in earlier.get(name, ())


def _spare_name(folder: Path, name: str) -> str:
    stem, suffix = os.path.splitext(name)
    marks = itertools.chain(["edited"], (f"edited {number}" for number in itertools.count(2)))
    names = (f"{stem} ({mark}){suffix}" for mark in marks)
    return next(spare for spare in names if not os.path.lexists(folder / spare))


@contextmanager
def _explained(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(_failure(folder, error)) from None


def _failure(folder: Path, error: OSError) -> Notice:
    """Say what could not be written and how the folder was left, and how to mend that."""
    left = "Nothing was changed."
    if isinstance(error, HalfMovedError):
        error, left = error.failure, f"Only some of the files in {folder} are new, so do not use it as it is."
    paths = [Path(name) for name in (error.filename, error.filename2) if name]
    visible = [path for path in paths if not any(map(is_stage, (path, *path.parents)))]
    place = visible[0] if visible else folder
    mend: Passage
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        mend = "Free some space on the disk, or name a folder on another."
    elif is_too_long(error):
        mend = TOO_LONG
    elif isinstance(error, PermissionError) and visible and os.path.isfile(place):
        mend = "Close it in Excel or whatever has it open, see that it is not read-only, and try again."
    elif may_be_held(error) and error.filename2:
        mend = "Another program, such as a virus scanner, may be holding it. Try again."
    else:
        mend = "Name a folder that you may write to."
    return refusal("not-written", f"{place} cannot be written ({error.strerror or error}).", left, mend)
