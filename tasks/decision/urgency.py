"""What is urgent. The verdict, the network's counts and the alerts all ask here."""

import datetime
from collections.abc import Callable

import pandas as pd

URGENT_YEAR = 1  # both year 0 and year 1 are due on the inspection's date


def is_urgent(work: pd.DataFrame, has_come: Callable[[datetime.date], bool]) -> pd.Series:
    """Due at once, or by the day of the verdict. `work` has a `due_year` and a `due_date`."""
    past = [day for day in work.due_date[work.due_year > URGENT_YEAR].unique() if has_come(day)]
    return (work.due_year <= URGENT_YEAR) | work.due_date.isin(past)
