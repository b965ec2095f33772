"""The warnings that could change the verdict, the digs or the next inspection."""

from tasks.runtime.messages import Message
from tasks.runtime.sealed import Run

# These describe what the verdict or the plan already holds, or bear on neither. Any other warning may change them.
_FOR_INFORMATION = {
    "features_without_depth", "not_plain_metal_loss", "not_inspected", "no_feasible_plan", "fast_growth", "partly_under_repair",
    "grew_under_repair", "no_back_test", "life_not_fitted", "consequences_unusual_gas", "risk_population_partial",
    "risk_without_threat", "flow_too_fast", "repeated_identifier", "excavations_too_few",
}  # fmt: skip
# Each is evidence that a result is wrong, and not a mere doubt. A short list must not leave them out.
_DECISIVE = {
    "rejected_may_be_deep", "deep_anomalies_vanished", "tool_fails_tolerance", "measured_much_deeper",
    "forecast_check_too_low", "forecast_check_too_low_unused", "growth_over_stated", "toughness_too_low",
}  # fmt: skip


def telling_warnings(run: Run) -> list[Message]:
    """The decisive ones first. Then in the order of the stages, so that doubts about the input come early."""
    warnings = (entry for entry in run.manifest["messages"] if entry["severity"] == "warning")
    telling = [Message.from_record(entry) for entry in warnings if entry["code"] not in _FOR_INFORMATION]
    return sorted(telling, key=lambda warning: warning.code not in _DECISIVE)
