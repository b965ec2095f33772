"""The answers to "Can the line run at MAOP?"."""

import datetime
from typing import Any, Literal, get_args

from tasks.inspection.growth.population.figures import Outcome
from tasks.runtime.messages import Message
from tasks.runtime.stage import Figures

# The worst first.
Answer = Literal["repairs_first", "lower_pressure", "not_assessed", "not_shown", "yes_year_1", "yes_with_plan", "yes"]
ANSWERS: tuple[Answer, ...] = get_args(Answer)

HEADLINES: dict[Answer, str] = {
    "repairs_first": "Not until repairs are done",
    "lower_pressure": "Only at a lower pressure",
    "not_assessed": "Not assessed",
    "not_shown": "Not shown",
    "yes_year_1": "Yes, in year 1",
    "yes_with_plan": "Yes, with the plan done",
    "yes": "Yes",
}
TONES: dict[Answer, Literal["bad", "caution", "good"]] = {
    "repairs_first": "bad",
    "lower_pressure": "bad",
    "not_assessed": "caution",
    "not_shown": "caution",
    "yes_year_1": "caution",
    "yes_with_plan": "good",
    "yes": "good",
}


class Verdict(Figures):
    answer: Answer
    reasons: list[str]  # what keeps it from a plain Yes, the gravest first
    as_of: datetime.date
    next_inspection: datetime.date | None
    urgent_digs: int
    reason_messages: list[dict[str, Any]]
    forecast_check: Outcome | None = None  # with two runs or more

    def messages(self) -> list[Message]:
        return [Message.from_record(record) for record in self.reason_messages]
