"""The stages of one line, in order. It does without Prefect, which a what-if and a replay need not import."""

from threadpoolctl import threadpool_limits

from tasks.decision.compliance.stage import compliance
from tasks.decision.dispositions.stage import dispositions
from tasks.decision.outlook.stage import outlook
from tasks.decision.plan.stage import plan
from tasks.decision.risk import risk
from tasks.decision.sensitivity import sensitivity
from tasks.decision.trial import targets_trial
from tasks.decision.validation_digs import validation_digs
from tasks.decision.verdict.conditions import Evidence
from tasks.decision.verdict.stage import verdict
from tasks.hydraulics.accumulation import accumulation
from tasks.hydraulics.stage import hydraulics
from tasks.inspection.align import align
from tasks.inspection.extent import extent
from tasks.inspection.flaws.stage import flaws
from tasks.inspection.growth.stage import growth
from tasks.inspection.ingest.stage import ingest
from tasks.inspection.ledger.stage import past_repairs
from tasks.inspection.sizing.stage import sizing
from tasks.inspection.validate.stage import validate
from tasks.runtime.chain import Chain, Runner, plainly
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Job, Record
from tasks.threats.registry import assess_threats, conclude_threats


def _chain(run: Chain) -> None:
    # Inspection
    read = run(ingest)
    valid = run(validate, ingested=read["ingested"])
    features = valid["features"]
    sized = run(sizing, features=features)
    observations = sized["observations"]
    aligned = run(align, features=features, observations=observations)
    grown = run(growth, observations=observations, matches=aligned["matches"], changes=aligned["changes"])
    ledger = run(
        past_repairs,
        features=features,
        alignment=aligned["alignment"],
        replaced_pipe=aligned["replaced_pipe"],
        dig_results=sized["dig_results"],
    )

    # Hydraulics
    flows = run(hydraulics, features=features)
    liquid = run(
        accumulation,
        hydraulics=flows["hydraulics"],
        flow_sweep=flows["flow_sweep"],
        flow_distribution=flows["flow_distribution"],
        observations=observations,
    )
    covered = run(extent, features=features, hydraulics=flows["hydraulics"])

    # Threats
    placed = run(
        flaws,
        features=features,
        observations=observations,
        dig_results=sized["dig_results"],
        repair_ledger=ledger["repair_ledger"],
        extent=covered["extent"],
        alignment=aligned["alignment"],
        aligned=aligned.figures,
    )
    known: dict[str, Ref | None] = {}
    for result in (valid, sized, aligned, grown, ledger, flows, liquid, covered, placed):
        known.update(result.tables)
    threats = assess_threats(run, known)

    # Decision
    planned = run(plan, threats=threats, features=features, extent=covered["extent"])
    metal_loss = {
        name: threats[name]
        for name in ("anomalies", "groups", "pf_inputs", "pf_anomaly", "forecast", "forecast_curves")
    }
    ahead = run(
        outlook,
        **metal_loss,
        pf_km=planned["pf_km"],
        pf_threats=planned["pf_threats"],
        digs=planned["digs"],
        intervals=planned["intervals"],
    )

    def on_the_plan(run: Chain) -> None:
        run(targets_trial, known=known, pf_km=planned["pf_km"])
        run(validation_digs, anomalies=threats["anomalies"], observations=observations, digs=planned["digs"])
        run(risk, threats=threats, extent=covered["extent"], repairs=planned["repairs"])

    run.side_by_side(on_the_plan, lambda run: run(sensitivity, **metal_loss, pf_km=planned["pf_km"]))
    concluded = {**threats, **conclude_threats(run, {**known, **threats, **planned.tables})}
    rules = run(compliance, threats=concluded, rule_findings=planned["rule_findings"], rule_gaps=planned["rule_gaps"])
    disposed = run(dispositions, threats=concluded, features=features)
    evidence = Evidence(
        ingest=read.figures,
        validate=valid.figures,
        sizing=sized.figures,
        growth=grown.figures,
        extent=covered.figures,
        plan=planned.figures,
        outlook=ahead.figures,
        dispositions=disposed.figures,
        compliance=rules.figures,
    )
    run(verdict, evidence=evidence, extent=covered["extent"], repairs=planned["repairs"], digs=planned["digs"])


def run_plainly(job: Job, runner: Runner = plainly) -> list[Record]:
    chain = Chain(job, runner)
    # BLAS rounds its sums differently for each number of threads.
    with threadpool_limits(1, "blas"), job.writing_behind():
        _chain(chain)
    return chain.records
