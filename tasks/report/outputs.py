"""Everything that a run writes for people."""

from tasks.report.geojson import write_geojson
from tasks.report.page import write_network_page, write_page
from tasks.report.sources import ranked_anomalies
from tasks.report.workbook import write_network_workbook, write_workbook
from tasks.runtime.locale import Locale
from tasks.runtime.sealed import Run


def write_reports(run: Run) -> None:
    say, anomalies = Locale(**run.manifest["settings"]["report"]), ranked_anomalies(run)
    write_page(run, anomalies, say)
    write_workbook(run, anomalies, say)
    write_geojson(run)


def write_network_reports(network: Run, runs: list[Run]) -> None:
    """In the language and units that most of its lines use."""
    chosen = [tuple(run.manifest["settings"]["report"].values()) for run in runs]
    say = Locale(*max(chosen, key=chosen.count, default=()))
    write_network_page(network, say)
    write_network_workbook(network, say)
