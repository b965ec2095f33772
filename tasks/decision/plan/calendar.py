"""The first days on which work can be due."""

import datetime
from typing import NamedTuple

from data_contracts.errors import InputError
from tasks.runtime.dates import after, years_until
from tasks.runtime.stage import Stage

LATEST_DISCOVERY = datetime.timedelta(days=180)  # 49 CFR 192.933(b) and 195.452(h)(2)


class Calendar(NamedTuple):
    """In years from the last inspection."""

    discovery: float  # what a rule wants at once is due then
    first_dig: float  # and anything else no sooner than this


def calendar_of(out: Stage) -> Calendar:
    """A line file with neither targets nor a `discovered` date counts from the run itself."""
    line = out.line
    if not line.inspections:
        return Calendar(0, 0)
    run = line.inspections[-1]
    if not (discovered := run.discovered):
        if not line.reliability.targets:
            out.assume("due_from_the_run", run=run.name)
            return Calendar(0, 0)
        latest = run.date + LATEST_DISCOVERY
        discovered = latest if out.has_come(latest) else max(out.as_of, run.date)
        out.assume("discovery_assumed", run=run.name, date=discovered)
    elif discovered > run.date and not out.has_come(discovered):
        raise InputError(
            f"{out.line_file}: run '{run.name}' has `discovered: {discovered}`, which is after the day of the verdict "
            "and would put off every dig. Correct it, or `as_of`."
        )
    elif discovered > run.date + LATEST_DISCOVERY:
        out.warn("discovery_is_late", run=run.name, date=discovered, days=LATEST_DISCOVERY.days)
    out.assume_defaults("plan", line.plan, "lead_time")
    return Calendar(years_until(run.date, discovered), years_until(run.date, after(discovered, line.plan.lead_time)))
