"""What the validate stage found."""

from tasks.runtime.stage import Figures


class RunRows(Figures):
    """What became of one tally's rows."""

    rows_kept: int
    rows_rejected: int
    kinds: dict[str, int]
    cluster_members: int
    rejected_may_be_deep: list[int]  # source rows


class ValidateFigures(Figures):
    runs: dict[str, RunRows]
    stops: list[str]  # the errors that would stop a run; empty unless `stop` is off
    not_assessed: dict[str, int] = {}  # by kind, in the last run
