"""Removing old runs. A run that an audit may need is kept."""

import datetime
import shutil
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from data_contracts.errors import InputError
from tasks.lineage.chain import check_chain
from tasks.lineage.pruned import inspection_of, pin_of, record_pruning
from tasks.lineage.signing import is_signed, public_half
from tasks.runtime.run_folder import NETWORK, RUN_NAME, line_homes, one_at_a_time, rename_patiently
from tasks.runtime.sealed import MANIFEST, Run, earlier_runs, problems, read_run

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey


class Policy(NamedTuple):
    """A run goes only if each limit that is given allows it."""

    keep: int | None
    older_than_days: float | None

    def __str__(self) -> str:
        count = [f"not among the latest {self.keep}"] if self.keep is not None else []
        age = [f"older than {self.older_than_days:g} days"] if self.older_than_days is not None else []
        return ", and ".join(count + age)

    def allows(self, run: Run, later_runs: int) -> bool:
        age = datetime.datetime.now(datetime.UTC) - datetime.datetime.fromisoformat(run.manifest["created"])
        return later_runs >= (self.keep or 0) and age / datetime.timedelta(days=1) >= (self.older_than_days or 0)


class Fate(NamedTuple):
    folder: Path
    kept_as: str | None  # why it stays though the policy would remove it
    size: int  # in bytes


def pin(folder: Path, pinned: bool = True) -> None:
    folder = folder.resolve()
    if not folder.match(RUN_NAME) or not (folder / MANIFEST).exists():
        raise InputError(f"{folder} is not the folder of a run, among its line's results. Give that folder.")
    pin_of(folder).parent.mkdir(exist_ok=True)
    if pinned:
        pin_of(folder).touch()
    else:
        pin_of(folder).unlink(missing_ok=True)


def prune(folder: Path, policy: Policy, apply: bool, key: "Ed25519PrivateKey | None") -> list[Fate]:
    """`folder` is that of all the results, or of one line."""
    if policy == (None, None):
        raise InputError("Say what to remove: give --keep, --older-than, or both.")
    homes = (
        [folder]
        if any(folder.glob(RUN_NAME))
        else line_homes(folder) + [folder / NETWORK] * (folder / NETWORK).is_dir()
    )
    if not homes:
        raise InputError(f"{folder} holds no run. Give the folder of all the results, or of one line.")
    fates = []
    for home in homes:
        with one_at_a_time(home):
            own = list(_fates(home, policy, public_half(key)))
            for fate in reversed(own):
                if apply and not fate.kept_as:
                    _remove(fate.folder, str(policy), key)
        fates += own
    return fates


def _fates(home: Path, policy: Policy, public: str | None) -> Iterator[Fate]:
    """Newest first."""
    inspections: set[str | None] = set()
    faults = [] if home.name == NETWORK else check_chain(home).problems
    for later_runs, run in enumerate(earlier_runs(home)):
        name = run.folder.name
        reasons = {
            "the latest": later_runs == 0,
            "the last of its inspection": inspection_of(run) not in inspections,
            "pinned": pin_of(run.folder).exists(),
            "a link": run.folder.is_symlink(),
            # Its dig list may hold a crew's results, and any other change is evidence.
            "not as it was written": any(name in text for text in faults)
            or (home.name == NETWORK and problems(run.folder)),
            # A signed record of its pruning would vouch for a run that the key never signed.
            "not signed with that key": public and home.name != NETWORK and not is_signed(run, public),
        }
        inspections.add(inspection_of(run))
        if policy.allows(run, later_runs):
            size = sum(path.stat().st_size for path in run.folder.rglob("*") if path.is_file())
            yield Fate(run.folder, next((why for why, holds in reasons.items() if holds), None), size)


def _remove(folder: Path, why: str, key: "Ed25519PrivateKey | None") -> None:
    """The record comes first. Under its hidden name, what a kill leaves is cleared by the next run."""
    run = read_run(folder)
    assert run
    record_pruning(run, why, key)
    rename_patiently(folder, hidden := folder.with_name(f".partial-{uuid.uuid4().hex[:8]}"))
    shutil.rmtree(hidden, ignore_errors=True)
