# Every table that a run writes. A column is "type: meaning"; a type ending in ? may be null.
# `chance` is a float from 0 to 1, and `size` a float that is not negative.
ingested:
  about: Every data row of every tally in pigrun's columns and units, before validation.
  columns:
    <<: &feature
      run: "text: The inspection's name"
      source_row: "int: The row as a spreadsheet numbers it, plus its sheet's `row_offset`"
      feature_id: "text?: The vendor's identifier"
      kind: "text: metal_loss, manufacturing, seam_anomaly, weld_anomaly, dent, crack, lamination, girth_weld, repair, recoat, marker, valve, bend, fitting, casing or other"
      distance_m: "float?: Along the line"
      depth_mm: "float?: Into the wall"
      length_mm: "float?: Along the pipe"
      width_mm: "float?: Around the pipe"
      clock_deg: "float?: Clockwise from the top, looking downstream"
      wall_mm: "float?: From the tally, or else the line file"
      surface: "text?: internal or external"
      event: "text?: The vendor's words"
      comment: "text?: The vendor's words"
      joint: "text?: The vendor's joint number"
      joint_length_m: "float?: As given"
      to_upstream_weld_m: "float?: Never negative"
      dent_depth_mm: "float?: A percentage is taken as one of the diameter"
      depth_tolerance_mm: "float?: As given"
      length_tolerance_mm: "float?: As given"
      smys_mpa: "float?: From the tally's SMYS or grade column"
      diameter_mm: "float?: As given; only compared with the line file"
      maop_mpa: "float?: As given; only compared with the line file"
      wall_from_tally: "bool: False where the line file's wall is used"
      elevation_m: "float?: As given"
      latitude_deg: "float?: As given"
      longitude_deg: "float?: As given"
      easting_m: "float?: As given"
      northing_m: "float?: As given"
      coincides_with: "text?: dent, crack, lamination or weld, where the row of an anomaly also names one"
      is_cluster: "bool: The row stands for a group of anomalies"
      cluster_id: "text?: The vendor's cluster identifier"
      repair_type: "text?: sleeve or composite"
      edge: "text?: start or end, for a repair, recoat or casing given as two rows"
      seam_clock_deg: "float?: Of the joint's seam"
      traits: "text?: What a defect's words say of it, such as gouge, seam or kinked, with a space between them"
    problem: "text?: Why the row could not be read"
    problem_message: "text?: The same as a message record, in JSON"
column_mapping:
  about: How each column of each tally was understood.
  columns:
    run: "text: The inspection's name"
    part: "text: The sheet or file"
    header: "text: As in the file"
    read_as: "text?: pigrun's name for it"
    unit: "text?: The unit it was read in"
    how: "text: recognised, near match, by its values, chosen (in the line file), ignored or not used"
sheets:
  about: Each sheet and file of each run, and whether it was read.
  columns:
    run: "text: The inspection's name"
    file: "text: Its name, which may be one within an archive"
    sheet: "text?: Null for a file that has no sheets"
    read: "bool: True for a part of the tally"
    reason: "text: Why it was or was not"
    reason_message: "text: The same as a message record, in JSON"
    could_matter: "bool: It is not read, and keeps the line from a Yes"
    row_offset: "int?: What is added to its row numbers, to give `source_row`"
skipped_rows:
  about: Rows of a tally that hold no feature.
  columns:
    run: "text: The inspection's name"
    source_row: "int: The row as a spreadsheet numbers it"
    reason: "text: blank, title, header, total, note, or repeat (of another sheet's row)"
features:
  about: The rows that passed validation, in order of distance.
  columns:
    <<: *feature
    distance_m: "float: Along the line"
    cluster_row: "int?: For a member of a listed cluster, the cluster's source_row. The cluster is assessed in its place"
rejected:
  about: The rows that were set aside.
  columns:
    run: "text: The inspection's name"
    source_row: "int: The row as a spreadsheet numbers it"
    reason: "text: Every rule that the row broke"
    reason_message: "text: The same as a message record, in JSON"
    may_be_deep: "bool: An anomaly whose depth is unknown, or at least 40 % of the wall"
    kind: "text: As in features"
    distance_m: "float?: If it could be read"
    depth_mm: "float?: If it could be read"
    length_mm: "float?: If it could be read"
    event: "text?: The vendor's words"
validation:
  about: The result of each rule on each tally.
  columns:
    run: "text: The inspection's name"
    rule: "text: What is wrong when the rule fails"
    expectation: "text: The Great Expectations check behind it"
    action: "text: reject (the row), warn or stop"
    passed: "bool: True if nothing broke the rule"
    failed_rows: "int: 0 for a rule on the tally as a whole"
hydraulics:
  about: The state of the fluid along the line, for each flow case.
  columns:
    <<: &state
      flow_fraction: "size: Of the nominal flow"
      distance_m: "float: Along the line"
      on_profile: "bool: False for a point added between the profile's"
      elevation_m: "float: From the profile, or smoothed from the tally"
      bore_m: "size: Inside diameter"
      pressure_bara: "size: Absolute; at a station, its discharge"
      temperature_k: "size: Of the fluid"
      z: "size?: Compressibility factor of a gas"
      density_kg_m3: "size: At that pressure and temperature"
      velocity_m_s: "size: Mean over the bore"
      mass_flow_kg_s: "size: After any offtake or injection there"
    below_vapour_pressure: "bool: For a liquid"
flow_sweep:
  about: The same, across the flows that accumulation needs.
  columns: *state
flow_distribution:
  about: The flows of an upset, or of the flow history.
  columns:
    flow_fraction: "size: Of the nominal flow"
    weight: "chance: Its share"
accumulation:
  about: Whether liquid stays on the segment that ends at each point, for each flow case.
  columns:
    flow_fraction: "size: Of the nominal flow"
    distance_m: "float: The segment's downstream end"
    site_m: "float: The segment's foot, where the liquid lies. Dig here"
    low_point_m: "float: The bottom of the whole climb that the segment is part of"
    inclination_deg: "float: Positive uphill"
    froude: "float?: Null where the segment does not climb"
    froude_critical: "float?: Null where the segment does not climb"
    critical_angle_deg: "float?: The gentlest slope that would hold liquid here; null if none"
    sweeping_flow_fraction: "size?: The lowest flow that sweeps the segment; null if none does that the line can carry, up to 5 times the nominal"
    accumulates: "bool: At this flow"
    probability: "chance: Given an upset, or as a share of the flow history; the same for every flow case"
    outside_range: "bool: Velocity, pressure or bore is beyond the criterion's published range"
sites:
  about: One site for each stretch of a climb that may hold liquid, in the order in which to examine them.
  columns:
    rank: "int: Likeliest first; among those about as likely, upstream first"
    site_m: "float: The foot of its first likely segment"
    low_point_m: "float: The bottom of the climb"
    to_m: "float: The top of its last likely segment"
    probability: "chance: The highest among its segments"
    inclination_deg: "float: The steepest"
    sweeping_flow_fraction: "size?: The lowest flow that sweeps it; null as in accumulation"
    internal_anomalies: "int?: In the last run, within 100 m"
low_point_risk:
  about: The defect assumed at each site, under each scenario. Scenarios are alternatives, and are never summed.
  columns:
    site_m: "float: As in sites"
    scenario: "text: From the line file"
    year: "int: From year 0"
    p_corrosion: "chance: That the defect has failed, if liquid lies there"
    p_accumulation: "chance: As in sites"
    individual_risk: "chance: Cumulative, at full lethality"
    individual_risk_annual: "chance: During that year, given survival to its start"
low_point_items:
  about: What a threat hands to the plan. Here, each site under its worst scenario.
  columns: &items
    item_id: "text: Its name in repairs"
    threat: "text: As in pf_threats"
    km: "int: floor(distance_m / 1000)"
    distance_m: "float: Along the line"
    from_m: "float: Where its action starts"
    to_m: "float: And ends"
    action: "text: What removes it"
    cost: "size: Of that action"
    rupture_share: "chance: Of its bursts. The others are large leaks"
    year: "int: From year 0"
    pf_leak: "chance: Cumulative, with nothing done"
    pf_burst: "chance: Likewise"
    treated_leak: "chance: With the threat's programme, if any"
    treated_burst: "chance: Likewise"
    pf_leak_annual: "chance: During that year, given survival to its start, under that year's worst scenario"
    pf_burst_annual: "chance: Likewise"
    treated_leak_annual: "chance: The same, with the threat's programme"
    treated_burst_annual: "chance: Likewise"
low_point_programme:
  about: Work that takes no dig. Here, cleaning or inhibition, if chosen.
  columns:
    <<: &programme
      item_id: "text: Its name in repairs"
      threat: "text: As in pf_threats"
      km: "int: Where it starts"
      distance_m: "float: Likewise"
      action: "text: What is done"
      due_year: "int: The first year that it serves"
      reason: "text: Why"
      reason_message: "text: The same as a message record, in JSON"
drains:
  about: The sites, by the risk that a drain would remove.
  columns:
    rank: "int: 1 removes most"
    site_m: "float: As in sites"
    pf_at_horizon: "chance: With nothing done"
    share_removed: "chance: Of this threat's Pf, summed over the years"
    cumulative_share: "chance: With the drains before it"
low_point_actions:
  about: Each action against low-point corrosion, judged on that threat alone.
  columns:
    action: "text: drain, cleaning or inhibition"
    chosen: "bool: The one in the plan"
    efficiency: "chance: By how much it slows the corrosion"
    cost_per_year: "size: Of the programme"
    drains: "int: Still needed"
    discounted_cost: "size: Of both, to the horizon"
observations:
  about: Every row of every run with a metal-loss depth, in order of distance. A listed cluster stands for its members.
  columns:
    run: "text: The inspection's name"
    <<: &observation
      anomaly_id: "text: The vendor's identifier, with the row if it is repeated; else R and the row"
      source_row: "int: The row as a spreadsheet numbers it"
      kind: "text: As in features. Manufacturing defects do not grow"
      distance_m: "float: Along the line"
      joint: "text?: The vendor's joint number"
      to_upstream_weld_m: "float?: As reported"
      clock_deg: "float?: Clockwise from the top, looking downstream"
      surface: "text?: internal or external"
      depth_mm: "size: As reported"
      length_mm: "size: As reported"
      width_mm: "float?: As reported"
      wall_mm: "size: From the tally, or else the line file"
      depth_bias_mm: "float?: Reported less true, from excavations. Pf starts from the depth less this"
      depth_sd_mm: "size: Sizing error"
      length_sd_mm: "size: Sizing error"
      coincides_with: "text?: As in features"
      repaired: "bool: Its position lies under a sleeve or composite wrap that its tally lists"
      recoated: "bool: Lies under a recoat. It still grows in Pf"
    smys_mpa: "float?: From the tally"
    declared_sd_mm: "size: Sizing error, before excavations correct it"
    measured_mm: "float?: In the ditch. It replaces the reported depth in growth, and in anomalies"
    measured_late: "bool: Over a year after the run, so it does not test the tool"
    measured_length_mm: "float?: In the ditch. It replaces a shorter reported length, in anomalies"
    measured_deeper_mm: "float?: By how much it measured deeper in the ditch, where that is worse than the bias"
excavations:
  about: Each depth measured in the ditch, beside what the tool reported.
  columns:
    run: "text: The inspection's name"
    excavation_row: "int: The row of the excavations' file, or of the dig results"
    anomaly_id: "text?: Null where no anomaly was linked"
    reported_mm: "float?: Null where the measurement is not used"
    measured_mm: "size: In the ditch"
    wall_mm: "size: The anomaly's, or else the line file's"
unity:
  about: Each tool against its excavations. Percentages are of the wall.
  columns:
    run: "text: The inspection's name"
    excavations: "int: Measurements used"
    bias_pct: "float: Mean of reported less measured"
    bias_error_pct: "size: Its standard error"
    sd_pct: "size: The tool's scatter, less the ditch measurement's"
    tolerance_pct: "size: At the tool's certainty, for an anomaly that was not dug"
    slope: "float?: Of reported on measured"
    correlation: "float?: Between the two"
    within_tolerance: "int: Of the stated tolerance"
    certainty_low: "chance: One-sided 95 % bound on the share within it"
    certainty_high: "chance: The other bound"
    level_2_low: "chance: The same by Agresti and Coull, as in API 1163 level 2"
    level_2_high: "chance: The other bound"
    verdict: "text: By level 2, it meets, is consistent with, or fails the stated tolerance"
    level_3_low_pct: "float: API 1163 level 3. With 95 % confidence, the tool's certainty holds for errors from this"
    level_3_high_pct: "float: To this"
dig_results:
  about: Each row that a crew has filled in, in a copy of the dig list.
  columns:
    file: "text: Its name"
    source_row: "int: In its sheet"
    run: "text: The inspection that it refers to"
    anomaly_id: "text?: As written"
    distance_m: "float?: As written, on that run's odometer"
    linked: "bool: That run has such an anomaly there"
    date: "date?: Of the dig; its first possible day, if it is unclear"
    made_by: "date?: Its last possible day"
    measured_mm: "size?: The depth in the ditch"
    measured_length_mm: "size?: The length in the ditch"
    repair: "text?: As written"
    repair_from_m: "float?: As written"
    repair_to_m: "float?: As written"
    comment: "text?: As written"
    from_m: "float?: The stretch that the ledger takes as repaired; null if none"
    to_m: "float?: Its end"
validation_digs:
  about: The few digs to do first, since their measurements would say most about the tool at the depths that drive the plan.
  columns:
    dig_id: "text: As in digs"
    anomaly_id: "text: One to measure in it"
    rank: "int: Of the dig; 1 says most"
    doubt_left: "chance: The variance of the tool's bias at those depths, once the digs up to this one are measured, over today's"
alignment:
  about: The ties between the odometers of consecutive runs.
  columns:
    <<: &runs
      run_a: "text: The earlier inspection"
      run_b: "text: The later one"
    distance_a_m: "float: On the earlier odometer"
    distance_b_m: "float: On the later one"
    reversed: "bool: The two runs go opposite ways"
replaced_pipe:
  about: Stretches whose joints differ between consecutive runs.
  columns:
    <<: *runs
    from_m: "float: On the later odometer"
    to_m: "float: On the later odometer"
repair_ledger:
  about: Every repair that a tally or the log names, on the last run's odometer, and whether it is in place.
  columns:
    from_m: "float: Along the line"
    to_m: "float: Along the line"
    method: "text?: cut_out, welded_sleeve (type B), sleeve, composite or recoat; null if its words name none"
    source: "text: The last run that lists it, the repair log, or the dig results"
    run: "text?: That run; null for the log"
    source_row: "int: In that tally, or in the log"
    date: "date?: From the log; the first day, for a bare year"
    made_by: "date?: The last day on which it can have been made"
    in_place: "bool: It was done by the day of the verdict, and has not been removed"
    reason: "text?: Why not"
    reason_message: "text?: The same as a message record, in JSON"
past_repairs:
  about: The repairs of the ledger that are in place.
  columns:
    from_m: "float: Along the line"
    to_m: "float: Along the line"
    method: "text: sleeve (composite wraps too), recoat or cut_out"
    source: "text: The last run that lists it, or the repair log"
    log_row: "int?: In the repair log"
    date: "date?: From the repair log"
matches:
  about: Anomalies of consecutive runs that are more likely than not the same.
  columns:
    <<: *runs
    source_row_a: "int: In the earlier tally"
    source_row_b: "int: In the later one"
    confidence: "chance: That they are the same, or that one is part of the other"
    relation: "text: same; merge (several earlier ones are now one); or split"
    measures_growth: "bool: False for all but the deepest pair of a merge or split"
    distance_m: "float: On the later odometer"
    depth_a_mm: "size: As reported"
    depth_b_mm: "size: As reported"
changes:
  about: Every anomaly of a run, and those of the run before that it does not have.
  columns:
    <<: *runs
    run: "text: The inspection that the row is from"
    source_row: "int: In that tally"
    anomaly_id: "text: As in observations"
    status: "text: matched, new, vanished, repaired (newly sleeved, or cut out), ambiguous (it may match, but not confidently), or not_covered by the other run"
    distance_m: "float: On the later odometer"
    depth_mm: "size: As reported"
    nearby_depth_mm: "float?: The deepest earlier anomaly that it could be, or 0"
growth_laws:
  about: Every law that was fitted or stated.
  columns:
    source: "text: line file, rates file, matches or age"
    surface: "text: all, internal or external"
    law: "text: normal, lognormal, gamma or weibull"
    fit: "text: moments, maximum_likelihood, minimum_chi2 or stated"
    mean_mm_yr: "size: Of the true rate"
    sd_mm_yr: "size: Of the true rate"
    chi2: "float?: For matches, on the change in depth"
    degrees_of_freedom: "int: Classes less three"
    p_value: "float?: Under 0.05, the law is rejected"
    aic: "float?: Lower is better, within one source and surface"
    selected: "bool: The law in use for that surface"
rate_sample:
  about: The rates that a law was fitted to, from the rates file or from depth over age.
  columns:
    source_row: "int: The row as a spreadsheet numbers it"
    rate_mm_yr: "float: Growth in depth"
rates:
  about: The growth of each anomaly of the last run.
  columns:
    observed_mm_yr: "float?: The slope through its own depths"
    best_mm_yr: "float?: The best estimate from the runs"
    best_sd_mm_yr: "float?: Its standard deviation"
    <<: &rate
      anomaly_id: "text: The vendor's identifier, with the row if it is repeated; else R and the row"
      fast: "bool: It grew abnormally fast, or appeared abnormally deep"
      rate_law: "text: The family of its rate's distribution"
      rate_mean_mm_yr: "size: The growth in depth that Pf and the rules use"
      rate_sd_mm_yr: "size: Its standard deviation"
back_test:
  about: Depths of the last run, predicted from the earlier runs alone.
  columns:
    anomaly_id: "text: As in observations"
    runs_seen: "int: Earlier runs that had it"
    wall_mm: "size: As in observations"
    reported_mm: "size: By the last run"
    predicted_mm: "size: The best estimate"
    low_mm: "size: The 10th percentile of what the run should report"
    high_mm: "size: The 90th"
    cautious_mm: "float: The mean depth that Pf would have used"
    cautious_high_mm: "float: Its 90th percentile"
    no_growth_mm: "size: The depth in the run before"
    pit_to_pit_mm: "float?: The straight line through the two runs before"
forecast:
  about: What the population model makes of each anomaly of the last run. Its rate is in rates.
  columns:
    anomaly_id: "text: As in observations"
    forecast_case: "int: Its rows in forecast_curves"
    true_depth_mm: "size: The mean, at year 0"
    true_depth_sd_mm: "size: Its standard deviation"
    horizon_depth_mm: "size: The mean, at the horizon"
    tool_sd_mm: "size: Of a reading by the last tool, as fitted, at 40 % of the wall"
    horizon_depth_sd_mm: "size: Its standard deviation"
    tilt: "float: How far its neighbours, surface and wall move its rate, in standard deviations among pits of its depth"
forecast_curves:
  about: The distribution of true depth in each year. Anomalies with the same readings and surroundings share a case.
  columns:
    forecast_case: "int: As in forecast"
    year: "int: 0 is the last inspection"
    reaches_<n>: "chance: One column for each n from 0 to 100: that the depth, to the nearest 1 % of the wall, is n % or more"
forecast_check:
  about: How many anomalies the last run should list, from the earlier runs alone, beside how many it did. New ones count; mill defects and those under a repair do not.
  columns:
    run: "text: The last"
    depth_over: "size: A share of the wall"
    expected: "size: Anomalies deeper than that"
    low: "size: The low end of the 95 % interval"
    high: "size: Its high end"
    observed: "size: In the tally"
unlisted_pits:
  about: The pits that the last run is expected to have left out, with those born since, over the whole line.
  columns:
    year: "int: 0 is the last inspection"
    reaches_<n>: "size: One column for each n from 0 to 100: how many are n % of the wall deep, or more"
life:
  about: Laws for the life of a zone, from commissioning. Bounds are at `life.confidence`.
  columns:
    fit: "text: rank_regression or maximum_likelihood (Weibull); exponential or normal, for comparison"
    selected: "bool: The fit behind life_curve"
    zones: "int: Lives fitted"
    age_years: "size: At the last inspection"
    shape: "float?: β"
    scale_years: "float?: η"
    location_years: "float?: γ"
    mtbf_years: "size: Mean life"
    b10_years: "float: The age by which a tenth of the zones fail"
    remaining_mean_years: "float?: Given survival so far"
    remaining_b10_years: "float?: Until a tenth of the surviving zones fail"
    <figure>_low<unit>: "float?: The lower bound of each of the figures above"
    <figure>_high<unit>: "float?: The upper bound"
    ks_distance: "chance: Kolmogorov-Smirnov distance from the lives; lower is better"
life_zones:
  about: The deepest pit of each zone, shortest life first.
  columns:
    anomaly_id: "text: As in observations"
    distance_m: "float: Along the line"
    life_years: "size: From commissioning to 80 % of the wall"
    failed_share: "chance: Its plotting position"
life_curve:
  about: The selected Weibull law against age.
  columns:
    age_years: "size: From commissioning"
    reliability: "chance: R(t)"
    reliability_low: "chance: Its lower bound"
    reliability_high: "chance: Its upper bound"
    reliability_from_now: "chance: Given survival to the last inspection"
    hazard_per_year: "size: The failure rate of a surviving zone"
anomalies:
  about: The observations of the last run, assessed.
  columns:
    <<: [*observation, *rate]
    depth_mm: "size: As measured in the ditch, or else as reported"
    reported_depth_mm: "size: As reported"
    length_mm: "size: As reported, or as measured in the ditch if that is longer"
    repaired: "bool: A repair in the ledger mends it"
    km: "int: floor(distance_m / 1000)"
    diameter_mm: "size: Outside"
    smys_mpa: "size: Specified yield strength"
    smts_mpa: "size: Specified tensile strength"
    design_factor: "size: From the line file"
    maop_mpa: "size: Gauge"
    burst_<model>_mpa: "size: One column for each burst model: the anomaly alone, with specified strengths"
    burst_mpa: "size: Alone, by the chosen model"
    effective_area_mpa: "size: Alone: from its depth profile, or else its box"
    dnv_part_a_mpa: "size: Alone: the allowable pressure"
    erf_alone: "size: MAOP over its own safe pressure; infinite for a hole through the wall"
    group_id: "text: The identifier of its group's weakest member"
    safe_pressure_mpa: "size: Its group's, by integrity.erf_method"
    erf: "size: Its group's"
    start_m: "float: Its upstream end"
    dimension_class: "text?: POF: GENE, PITT, PINH, AXGR, CIGR, AXSL or CISL"
    beyond_range: "text?: The methods that do not hold for it"
    beyond_model_range: "bool: One of them is in use"
    on_weld: "bool: Within 25 mm of a girth weld, or said to be on a weld"
    on_dent: "bool: Touches a dent, or is named with one"
    location_class: "int: From the line file"
    high_consequence_area: "bool: From the line file"
    repaired_by: "text?: The method, and the run or log that shows it"
    on_girth_weld: "size?: 1 if it is within 25 mm of one, or is said to be on one; 0 if not; null if the tally cannot tell"
    on_seam: "size?: The same, for the seam"
    crossing: "size?: 1 at a crossing of another pipeline; null if the line file lists none"
    widespread: "size?: 1 if it spans integrity.widespread_from of the circumference; null with no width"
    seam: "text: The type of seam there"
    uprated: "bool: Class 1 pipe in class 2"
    rule_depth_mm: "size: What a rule with tolerance adds to its depth"
    rule_length_mm: "size: And to its length"
    tolerance_stated: "bool: The line file or the tally gives its depth tolerance"
    gouge: "bool: Its words name a gouge, a groove or the like"
    traits: "text?: As in features, with those of a cluster's members"
groups:
  about: Each group of unrepaired anomalies, lone ones too, as one defect. It has the least favourable of each member's values.
  columns:
    group_id: "text: The identifier of its weakest member"
    lead_row: "int: That member's row in anomalies, from 0"
    members: "int: Anomalies in it"
    km: "int: That member's, or its kilometre with the strictest threshold"
    distance_m: "float: That member's"
    from_m: "float: Its upstream end"
    to_m: "float: Its downstream end"
    deepest: "size: Its greatest depth, as a share of the wall"
    depth_mm: "size: The greatest or, by a combination rule, the mean over the weakest stretch"
    length_mm: "size: End to end, or that of the weakest stretch"
    later_depth_mm: "size?: By a combination rule: today's mean depth over the stretch that will first fail at MAOP"
    later_length_mm: "size?: That stretch's length"
    burst_mpa: "size: By the chosen model"
    effective_area_mpa: "size: From the outline of its boxes"
    dnv_part_a_mpa: "size: The allowable pressure"
    safe_pressure_mpa: "size: By integrity.erf_method"
    erf: "size: MAOP over the safe pressure"
    rupture_share: "chance: That a burst at MAOP would be a rupture, by its whole length at the horizon"
    grows: "bool: Not all its members are manufacturing defects"
    general: "bool: A member is general corrosion, or has no width"
    depth_bias_mm: "float?: As in anomalies"
    depth_sd_mm: "size: As in anomalies"
    length_sd_mm: "size: As in anomalies"
    rate_law: "text: As in anomalies"
    rate_mean_mm_yr: "size: As in anomalies"
    rate_sd_mm_yr: "size: As in anomalies"
    diameter_mm: "size: As in anomalies"
    wall_mm: "size: As in anomalies"
    smys_mpa: "size: As in anomalies"
    smts_mpa: "size: As in anomalies"
    design_factor: "size: As in anomalies"
    maop_mpa: "size: As in anomalies"
    location_class: "int: As in anomalies"
    high_consequence_area: "bool: As in anomalies"
    on_weld: "bool: As in anomalies"
    on_dent: "bool: As in anomalies"
    on_girth_weld: "size?: As in anomalies"
    on_seam: "size?: As in anomalies"
    crossing: "size?: As in anomalies"
    widespread: "size?: As in anomalies"
    uprated: "bool: As in anomalies"
    rule_depth_mm: "size: As in anomalies"
    rule_length_mm: "size: As in anomalies"
    tolerance_stated: "bool: As in anomalies"
    mill_defect: "bool: All its members are manufacturing defects"
    seam: "text: Its weakest member's"
    source_row: "int: That member's"
repair_checks:
  about: Each anomaly of the last run and each repair in place that touches it, and whether the repair mends it.
  columns:
    anomaly_id: "text: As in anomalies"
    source_row: "int: The anomaly's"
    distance_m: "float: The anomaly's"
    method: "text: As in repair_ledger"
    source: "text: As in repair_ledger"
    repair_row: "int: The repair's row in that source"
    mends: "bool: The anomaly counts as repaired by it"
    reason: "text?: Why not"
    reason_message: "text?: The same as a message record, in JSON"
unmatched:
  about: Severe anomalies of earlier runs that the last does not list, or lists as far smaller, and that no repair accounts for. Also earlier laminations, if the last run lists none.
  columns:
    run: "text: The run that lists it"
    source_row: "int: In that run"
    kind: "text: As in features"
    distance_m: "float: Metal loss is on the last run's odometer, and other kinds on their own run's"
    depth_mm: "size?: In that run, or in an earlier one that read it deeper"
    length_mm: "size?: In that run"
    reason: "text: Why it is not assessed"
    reason_message: "text: The same as a message record, in JSON"
not_assessed:
  about: Features of the last run that need an assessment which pigrun does not make. Each threat's share is in a table whose name ends alike.
  columns: &not_assessed
    source_row: "int: The row as a spreadsheet numbers it"
    kind: "text: As in features"
    reason: "text: Why"
    reason_message: "text: The same as a message record, in JSON"
    metal_loss_assessed: "bool: Its depth is assessed as plain metal loss all the same"
    distance_m: "float: Along the line"
    clock_deg: "float?: Clockwise from the top, looking downstream"
    depth_mm: "float?: As reported"
    dent_depth_mm: "float?: As reported"
    length_mm: "float?: As reported"
    event: "text?: The vendor's words"
    run: "text: The inspection that lists it"
lost_flaws:
  about: Cracks, and dents that are deep or gouged, which an earlier run lists and no later one does. Distances are on the last run's odometer.
  columns: *not_assessed
flaws:
  about: The dents and cracks of the latest run that lists any of that kind, on the last run's odometer. A cracked dent has a row as each.
  columns:
    <<: &flaw
      anomaly_id: "text: As in observations. One from an earlier run has that run's name after it"
      run: "text: The inspection that lists it"
      source_row: "int: In that run"
      distance_m: "float: Along the line"
      odometer_m: "float: On its own run's odometer"
      start_m: "float: Its upstream end"
      end_m: "float: Its downstream end"
      joint: "text?: The vendor's joint number"
      to_upstream_weld_m: "float?: As reported"
      clock_deg: "float?: Clockwise from the top, looking downstream"
      surface: "text?: internal or external"
      depth_mm: "size?: Of a crack: as reported, or as measured in the ditch if that is more"
      length_mm: "size?: Likewise"
      width_mm: "float?: As reported"
      wall_mm: "float: From the tally, or else the line file"
      diameter_mm: "size: Outside"
      on_girth_weld: "size?: As in anomalies"
      on_seam: "size?: As in anomalies"
      is_anomaly: "bool: Its row is in anomalies too"
      traits: "text?: As in features"
      event: "text?: The vendor's words"
      repaired_by: "text?: As in anomalies"
    flaw: "text: dent or crack"
    kind: "text: As in features"
    dent_depth_mm: "size?: As reported, or as measured in the ditch if that is more"
    from_m: "float: How far upstream it may reach, since a dent's position may be its middle"
    to_m: "float: And downstream"
    reach_mm: "size: The width that is taken for what it touches"
    smys_mpa: "float?: From the tally"
    depth_tolerance_mm: "float?: As given"
    length_tolerance_mm: "float?: As given"
    holds_loss: "bool: Some run lists metal loss or a stress riser there"
    holds_crack: "bool: Or a crack"
    in_dent: "bool: Or a dent"
    earlier_run: "text?: The run before its own that lists any of its kind"
    earlier_row: "int?: The same flaw, in that run"
    earlier_depth_mm: "size?: Its depth then"
dents:
  about: Each dent, and what became of it.
  columns:
    <<:
      - &outcome
        due_date: "date?: Of its repair, or a rule's deadline if the plan is late; null if none is needed"
        reason: "text?: What calls for the repair, or for monitoring"
        reason_message: "text?: The same as a message record, in JSON"
        dig_id: "text?: As in digs"
        method: "text?: As in repairs"
        monitored: "bool: It meets a monitored condition"
      - *flaw
    item_id: "text: Its group_id in repairs"
    kind: "text: dent"
    repaired: "bool: A repair in the ledger mends it"
    dent_depth_mm: "size?: As in flaws"
    dent_depth_pct: "size?: Of the diameter"
    tolerance_mm: "size: What a rule with tolerance adds to it"
    strain: "size?: By ASME B31.8 appendix R, for a bell shape (k = 20). Null without a length and a width, or if it is too sharp"
    strain_parabola: "size?: The same, with k = 8"
    top: "bool: Some of it lies from 8 through 12 to 4 o'clock, or it has no clock position"
    on_weld: "bool: It reaches a girth weld or the seam"
    damaged: "bool: It holds metal loss, a crack or a stress riser"
    holds_loss: "bool: As in flaws"
    holds_crack: "bool: As in flaws"
    earlier_run: "text?: As in flaws"
    earlier_depth_mm: "size?: As in flaws"
    change: "text?: new, changed or unchanged since then"
    analysis: "text?: The reference of the operator's analysis, if it counts"
crack_inputs:
  about: Each crack, and each seam anomaly that takes a crack model, before the plan.
  columns:
    <<:
      - &crack
        item_id: "text: Its group_id in repairs"
        kind: "text: crack, or its kind in anomalies"
        crack_like: "bool: The rules on cracks hold for it"
        seam_loss: "bool: The rules on seam loss do"
        repaired: "bool: A repair in the ledger mends it"
        loss_mm: "size: The metal loss that it lies in, which adds to its depth"
        rule_depth_mm: "size: What a rule with tolerance adds to its depth"
        rule_length_mm: "size: And to its length"
        smys_mpa: "size: Specified yield strength"
        smts_mpa: "size: Specified tensile strength"
        maop_mpa: "size: Gauge"
        charpy_j: "size: Full size"
        charpy_assumed: "bool: It is the default of 49 CFR"
        ductile: "bool: It takes the CorLAS equations. Otherwise it takes the lower of the two models"
        corlas_mpa: "size?: Its failure pressure by the CorLAS equations, at its reported size"
        diagram_mpa: "size?: And by the failure assessment diagram"
        burst_mpa: "size?: By the model that it takes. Null outside the models, or past 80 % of the wall"
        burst_with_tolerance_mpa: "size?: At year 0, with the tolerance. Past 80 % of the wall, at most that of a slit"
        through_wall_mpa: "size?: The pressure from which a slit of its length runs"
        mode: "text?: leak or rupture, at MAOP"
        rate_mm_yr: "size: Steady growth, by corrosion and stress corrosion"
        remaining_years: "size?: From its run until it fails at MAOP, with the tolerance; null if no growth is stated"
      - *flaw
    reason: "text?: Why no model holds for it"
    reason_message: "text?: The same as a message record, in JSON"
    from_m: "float: As in flaws"
    to_m: "float: As in flaws"
    reach_mm: "float?: As in flaws"
    rupture_share: "chance?: That a burst would be a rupture, at its length at the horizon"
    years_grown: "size: From its run to year 0"
    beyond_the_tool: "size?: 1 if it is as deep as the tool can measure; null if that limit is not given"
    design_factor: "size: As in anomalies"
    location_class: "int: As in anomalies"
    high_consequence_area: "bool: As in anomalies"
    uprated: "bool: As in anomalies"
    seam: "text: As in anomalies"
    crossing: "size?: As in anomalies"
    widespread: "size: 0"
    on_weld: "bool: As in anomalies"
crack_years:
  about: Each of those in each year, at its mean growth and at MAOP.
  columns:
    item_id: "text: As in crack_inputs"
    year: "int: From year 0"
    depth_mm: "size?: With any metal loss"
    burst_mpa: "size?: Its failure pressure"
    depth_with_tolerance_mm: "size?: The same, from its size with the tolerance"
    burst_with_tolerance_mpa: "size?: Likewise"
    pf_leak: "chance: Cumulative, that it reaches 80 % of the wall first. 0 outside the models"
    pf_burst: "chance: That it bursts first"
crack_gaps:
  about: Seam anomalies that never reach the rules on cracks or seam loss.
  columns:
    feature: "text: The kind of rule"
    missing: "text: depth or seam_type"
    features: "int: How many"
cracks:
  about: Each crack, and each seam anomaly that takes a crack model, and what became of it.
  columns:
    <<: [*outcome, *crack, *flaw]
    depth_pct: "size?: Of the wall"
rule_findings:
  about: Each unrepaired feature, and each rule that it meets within the horizon.
  columns:
    rule: "int: As in compliance"
    <<: &finding
      anomaly_id: "text: As in anomalies, dents or cracks. A group goes by its weakest member"
      item_id: "text: Its group_id in repairs"
      threat: "text: As in repairs"
      source_row: "int: The row as a spreadsheet numbers it"
      distance_m: "float: Along the line"
      reason: "text: The rule, with its paragraph"
      reason_message: "text: The same as a message record, in JSON"
      due_date: "date?: The rule's deadline; null for a monitored condition"
      burst_mpa: "size?: As the rule takes it, when it is first met"
      maop_mpa: "size: Gauge"
    as_found: "bool: It meets the rule already, and not only as it grows"
    immediate: "bool: And the rule allows no time"
    monitored: "bool: The rule asks only that it be watched"
    depth: "size?: As the rule takes it: a share of the wall, or of the diameter for a dent"
    safe_pressure_mpa: "size?: Likewise"
    design_factor: "size: From the line file"
    location_class: "int: From the line file"
rule_gaps:
  about: The data that each rule lacked, on features that meet its other conditions.
  columns:
    rule: "int: As in compliance"
    missing: "text: The kind of data"
    features: "int: That lack it"
    untested: "int: That lack any kind, for this rule"
compliance:
  about: Each condition of the chosen rule sets, then those of pigrun's own models.
  columns:
    rule: "int: Its number, through all the sets"
    rule_set: "text: The set's name"
    edition: "text: Of the text that the set follows"
    paragraph: "text?: In that text"
    condition: "text: The rule's name"
    condition_message: "text: The same as a message record, in JSON"
    feature: "text: metal_loss, dent, crack or seam_loss"
    status: "text: to_repair, to_monitor, not_fully_tested, by_judgement, none_listed or none_meets_it"
    features: "int: Unrepaired ones that meet it as they were found"
    by_growth: "int: Others that will, within the horizon"
    first_due: "date?: The earliest deadline among them"
    last_due: "date?: And the latest"
    untested: "int: Features that it could not be tested on"
    reason: "text?: The data that they lack"
    reason_message: "text?: The same as a message record, in JSON"
pressure_limits:
  about: The pressure to hold at each feature whose repair is immediate or overdue, lowest first.
  columns:
    <<: *finding
    hold_mpa: "size: By plan.pressure_cut, or else the lowest of its rule set's options; never over MAOP"
    paragraph: "text?: That gives those options"
    recent_pressure_mpa: "size: The inspection's, or the section's operating pressure, or MAOP"
    by_recent_pressure_mpa: "size: 80 % of that"
    by_design_factor_mpa: "size?: The failure pressure times the design factor of its class"
    by_failure_pressure_mpa: "size?: The failure pressure over 1.1"
    by_safe_pressure_mpa: "size?: The safe pressure"
pf_inputs:
  about: The mean values and scatter that went into Pf, for each unrepaired anomaly and each group of several.
  columns:
    group: "int: The row in groups, from 0"
    group_id: "text: As in groups"
    anomaly_id: "text?: Null for the group as a whole"
    diameter_mm: "size: Outside"
    wall_mm: "size: Nominal"
    strength_mpa: "size: Specified; yield or tensile, as the model needs"
    pressure_mpa: "size: Gauge"
    forecast_case: "int?: Its depths in forecast_curves, which Pf then uses in place of the depth and the rate here"
    depth_factor: "size: Its depth over its case's; under 1 for a combination of several"
    depth_mm: "size: Less any bias from excavations; with a forecast, the mean true depth"
    length_mm: "size: At year 0"
    depth_sd_mm: "size: Sizing error"
    length_sd_mm: "size: Sizing error"
    grows: "bool: In length too, if growth.length_rate is set"
    rate_law: "text: The family"
    rate_mean_mm_yr: "size: Growth in depth"
    rate_sd_mm_yr: "size: Its standard deviation"
pf_anomaly:
  about: Cumulative probability of failure of each anomaly, with no planned repair. Members of a group all show the group's, which counts once. It is 0 for those already repaired.
  columns:
    anomaly_id: "text: As in anomalies"
    year: "int: 0 is the last inspection"
    pressure_mpa: "size: The mean gauge pressure assumed"
    pf: "chance: Leak or burst"
    pf_leak: "chance: Leak comes first"
    pf_burst: "chance: Burst comes first"
extent:
  about: The kilometres of the line.
  columns:
    km: "int: floor(distance / 1000)"
    from_m: "float: Where the line enters it"
    to_m: "float: And leaves it"
    tallied: "bool: Between the last tally's first and last rows"
    inspected: "bool: The same, but a tally with no welds is taken to cover the line"
unlisted_items:
  about: The unlisted corrosion of each inspected kilometre. No action removes it.
  columns: *items
soil_estimate:
  about: The correlation of the last run's external depths.
  columns:
    anomalies: "int: Used"
    correlated: "bool: A correlation clearly shows"
    correlation_length_m: "size: 0 if none shows"
    correlation_low_m: "size: Its 90 % bounds"
    correlation_high_m: "size: Likewise"
    correlated_share: "chance: Of the variance of ln depth"
    k_cov: "size: Of the reported depths within each zone, sizing error included"
pf_line:
  about: The chance that any inspected anomaly fails, with no planned repair.
  columns:
    year: "int: From year 0"
    pf_independent: "chance: As pf_km takes it"
    pf_correlated: "chance: With the external ones correlated as their depths are"
soil_zones:
  about: The soil model in each zone.
  columns:
    from_km: "float: The zone's start"
    to_km: "float: Its end"
    soil: "text: Its type"
    year: "int: From year 0"
    pf: "chance: Cumulative"
    pf_if_independent: "chance: With no correlation"
    pf_one_defect: "chance: With complete correlation"
    required_wall_mm: "size?: For the design's Pf and years; the same in every year"
soil_line:
  about: The soil model for the whole line. Kilometres are correlated, so this is less than pf_km would add up to.
  columns:
    year: "int: From year 0"
    pf: "chance: Cumulative"
    pf_if_independent: "chance: With no correlation of the soil"
soil_sweeps:
  about: The same, with the correlation length changed, or with every zone scaled in length.
  columns:
    sweep: "text: correlation_length or line_length"
    correlation_length_m: "size: From 0 to infinity"
    line_length_km: "size: Of all zones"
    year: "int: From year 0"
    pf: "chance: Cumulative"
soil_items:
  about: Each kilometre that no pig has seen, as the plan takes it.
  columns: *items
weld_loads:
  about: The load blocks, given or counted, in the line's own pipe.
  columns:
    name: "text: From the line file, or history"
    stress_range_mpa: "size: Δσ"
    peak_stress_mpa: "float: The cycle's highest"
    cycles_per_year: "size: Half cycles count as half"
    retardation: "chance: The factor on its growth"
    share_of_growth: "chance: 0 if under half the endurance limit"
weld_fatigue:
  about: Fatigue failure of cracks that have not been found.
  columns:
    year: "int: From year 0"
    critical_initial_depth_mm: "size: The initial depth that just fails by then, in the most stressed pipe"
    pf_crack: "chance: For one crack"
    pf_line: "chance: For any"
    pf_line_inspected: "chance: With the scheduled inspections"
weld_detection:
  about: An inspection of every weld at year 0. Counts are of the cracks deeper than each depth.
  columns:
    depth_mm: "size: At year 0"
    pod: "chance: Of finding a crack of just that depth"
    cracks: "size: Expected: the crack law, as past inspections left it"
    share_found: "chance: PD"
    missed: "size: Expected: the crack law after this inspection"
    risk_of_missing: "chance: One or more"
known_cracks:
  about: The line file's known cracks.
  columns:
    distance_m: "float: Along the line"
    depth_mm: "size: At year 0"
    remaining_years: "size: To the critical depth"
    age_years: "size?: Its own, or else the line's"
    initial_depth_mm: "size?: At age 0"
weld_items:
  about: Each kilometre's welds, and each known crack, as the plan takes them.
  columns: *items
weld_programme:
  about: The weld inspections that are scheduled.
  columns:
    <<: *programme
    welds: "int: To inspect"
pf_km:
  about: Probability of failure of every kilometre, clean ones too.
  columns:
    km: "int: floor(distance / 1000)"
    year: "int: 0 is the last inspection"
    inspected: "bool: False where no pig has been"
    pf: "chance: Cumulative, with no planned repair"
    pf_annual: "chance: During that year, given survival to its start"
    pf_after_repairs: "chance: Cumulative, once the repairs due by that year are done"
    pf_annual_after_repairs: "chance: The same, during that year"
    pf_leak: "chance: Cumulative, by leak, with no planned repair"
    pf_burst: "chance: The same, by burst"
    threshold: "chance: This kilometre's, on Pf. Under targets, its target for bursts"
    over: "bool: Some threshold or target is exceeded, with no planned repair"
    over_after_repairs: "bool: One is still passed. Under targets, the plan prevents that only until the next inspection"
pf_modes:
  about: Under targets, the chance of each mode of failure in every kilometre, during each year. It assumes no further run.
  columns:
    km: "int: floor(distance / 1000)"
    year: "int: 0 is the chance that a defect is at its limit already"
    small_leak: "chance: The depth reaches the wall first. With no planned repair"
    large_leak: "chance: A defect bursts, and is too short to run"
    rupture: "chance: A longer one bursts"
    small_leak_after_repairs: "chance: Once the repairs due by that year are done"
    large_leak_after_repairs: "chance: Likewise"
    rupture_after_repairs: "chance: Likewise"
    leak_target: "chance: For small leaks"
    burst_target: "chance: For ruptures and weighted large leaks together"
    rupture_target: "chance?: For ruptures alone"
    large_leak_weight: "chance: 1, unless targets.weigh_large_leaks is set"
pf_threats:
  about: Pf of every kilometre from each threat. Threats are independent, and combine into pf_km.
  columns:
    km: "int: floor(distance / 1000)"
    year: "int: From year 0"
    threat: "text: inspected_corrosion, unlisted_corrosion, cracks, low_point_corrosion, soil_corrosion or weld_fatigue"
    pf: "chance: Cumulative, with no planned repair"
    pf_after_repairs: "chance: With the plan done"
repairs:
  about: The work to do, for every threat, most urgent first.
  columns:
    anomaly_id: "text: As in anomalies, dents or cracks, or the name of another threat's item"
    threat: "text: As in pf_threats, or dents"
    km: "int: floor(distance_m / 1000)"
    due_year: "int: The first year that needs the repair; 0 means now"
    due_date: "date: The start of that year, which is the last date known to meet the limits; or a rule's own deadline"
    reason: "text: The rule or threshold that calls for it"
    reason_message: "text: The same as a message record, in JSON"
    source_row: "int?: The row as a spreadsheet numbers it"
    distance_m: "float: Along the line"
    depth_mm: "size?: As in anomalies"
    length_mm: "size?: As reported"
    pf_at_due: "chance?: The anomaly's Pf in its due year"
    group_id: "text: As in anomalies"
    dig_id: "text?: As in digs, where it takes one. The dig may be due sooner"
    method: "text: What it alone would need, in its own year or on its dig's date if later: recoat, sleeve or cut_out; or another threat's action"
    <<: &place
      joint: "text?: The vendor's joint number"
      to_upstream_weld_m: "float?: From the weld that starts the joint"
      clock_deg: "float?: Clockwise from the top, looking downstream"
      surface: "text?: internal or external"
    erf: "size?: As in anomalies"
digs:
  about: The excavations, soonest first. Each is located by its most urgent anomaly.
  columns: &dig
    dig_id: "text: Numbered along the line"
    from_m: "float: Half a metre before the first anomaly"
    to_m: "float: Half a metre past the last"
    km: "int: Of its most urgent anomaly"
    due_year: "int: That anomaly's"
    due_date: "date: That anomaly's"
    reason: "text: That anomaly's"
    reason_message: "text: The same as a message record, in JSON"
    threat: "text: As in pf_threats"
    method: "text: As in repairs: a suggestion, to confirm in the ditch"
    cost: "size: In the line file's currency"
    discounted_cost: "size: To the inspection date"
    firm: "bool: Due before the next inspection, at once, or by the day of the verdict. The others are a provisional budget"
    priority: "int: 1 first. Firm digs, then by date; on one date, rules, then the most risk for the money"
    basis: "text: rule, if one sets its date; else risk"
    risk_removed: "size: The failures that it is expected to prevent by the horizon"
    bursts_removed: "size: The large leaks and ruptures among those"
    sleeves: "int: That it takes. One may cover several anomalies"
    repair_cost: "size?: Of mending its anomalies where they lie, in as many digs as that takes"
    replacement_cost: "size?: Of replacing its joints instead. The plan takes the cheaper"
    anomalies: "int: Repairs in it"
    max_depth_pct: "size?: Of the wall"
    max_erf: "size?: The highest"
    anomaly_id: "text: Its most urgent anomaly"
    distance_m: "float: That anomaly's"
    <<: *place
    marker: "text?: The nearest marker or valve"
    marker_m: "float?: Its distance along the line"
    from_marker_m: "float?: Positive downstream of it"
    latitude_deg: "float?: Between surveyed points within 250 m"
    longitude_deg: "float?: Likewise"
    easting_m: "float?: Likewise"
    northing_m: "float?: Likewise"
late_repairs:
  about: Repairs that a rule requires, and that the budget or crew cannot make in time.
  columns:
    group_id: "text: As in groups"
    km: "int: As in groups"
    distance_m: "float: As in groups"
    reason: "text: The rule"
    reason_message: "text: The same as a message record, in JSON"
    required_year: "int: By the rule"
    planned_year: "int?: Null if not within the horizon"
outlook:
  about: Pressures and dates, for the line (the first row) and for each kilometre.
  columns:
    km: "int?: Null for the line"
    maop_mpa: "size: The lowest"
    erf_pressure_mpa: "size: The highest pressure at which no ERF exceeds 1 today, up to MAOP"
    pressure_year_1_mpa: "size?: The highest that meets the thresholds for a year with no repair, each anomaly being at most at its own MAOP; maop_mpa if MAOP does, and null if none does"
    pressure_horizon_mpa: "size?: The same, to the horizon"
    burst_pressure_year_1_mpa: "size?: The same for a year, counting bursts alone"
    latest_date_unrepaired: "date: The last date known to meet the thresholds with no repair"
    latest_inspection_date: "date: The same with the plan done, within the horizon and the rule sets' longest interval. Under targets, the line's latest allowed date"
    best_interval_years: "int: Under targets, the line's recommended interval. Else the cheapest if a new run cleared every later dig, which it will not"
    best_inspection_date: "date: Its end"
intervals:
  about: The line's digs and cost for each allowed interval to the next inspection. Yearly costs are level sums.
  columns:
    interval_years: "int: From the last inspection"
    inspection_date: "date: Its end"
    firm_digs: "int: Due before that date"
    firm_cost: "size: Of those"
    later_digs: "int?: Under targets: provisional, from then to the horizon, with a run at that interval"
    later_cost: "size?: Of those"
    repairs_per_year: "size: Under targets, all digs to the horizon. Else those of the interval, after its first year"
    cost_per_year: "size: With the inspections"
    feasible: "bool?: Under targets: its plan fits the budget and the crews"
    recommended: "bool?: Under targets: it is the longest of those that cost within plan.interval_margin of the least"
sensitivity:
  about: Pf of the five worst kilometres with each input's scatter halved.
  columns:
    km: "int: Worst first"
    year: "int: The first over the threshold, or else the horizon"
    input: "text: depth, length, rate, wall, strength, pressure or model error"
    pf: "chance: As assessed"
    pf_halved: "chance: With that scatter halved"
    effect: "size: The ratio of the two, as hazards"
    rank: "int: 1 for the greatest effect"
law_comparison:
  about: Each rate law, with the same means and standard deviations.
  columns:
    law: "text: normal, lognormal, gamma or weibull"
    km: "int: floor(distance / 1000)"
    year: "int: 0 is the last inspection"
    pf: "chance: Cumulative, with no planned repair"
    cumulative_repairs: "int: The fewest that meet the thresholds, without the rule sets"
consequences:
  about: A release in each kilometre, at MAOP.
  columns:
    km: "int: floor(distance / 1000)"
    hole: "text: 10 mm, 25 mm or rupture. Under targets, 10 mm is a small leak, and 50 mm a large one"
    release_kg_s: "size: For a rupture, the effective rate from both ends"
    flammable_m: "size: Along the jet, to 5 % gas"
    radiation_37_5_m: "size: To 37.5 kW/m²"
    radiation_12_5_m: "size: To 12.5 kW/m²"
    radiation_4_m: "size: To 4 kW/m²"
    impact_radius_m: "size: The kilometre's potential impact radius"
event_tree:
  about: What follows a failure.
  columns:
    failure: "text: leak or rupture; under targets, large_leak too"
    outcome: "text: immediate or delayed ignition, or no_ignition"
    probability: "chance: Given that failure"
    cost: "size: Of that outcome"
    expected_cost: "size: Their product"
individual_risk:
  about: The chance of death beside the worst place of each kilometre that has any Pf, from all threats.
  columns:
    km: "int: floor(distance / 1000)"
    year: "int: From year 0"
    offset_m: "size: From the line"
    cumulative: "chance: With no planned repair"
    annual: "chance: During that year"
    annual_after_repairs: "chance: With the plan done"
    judgement: "text: Of the annual risk: negligible, tolerable if reduced, or intolerable"
    judgement_after_repairs: "text: With the plan done"
risk_km:
  about: Expected loss in each kilometre and year.
  columns:
    km: "int: floor(distance / 1000)"
    year: "int: From year 0"
    expected_cost: "size: From the event tree"
    expected_cost_after_repairs: "size: With the plan done"
    expected_fatalities: "size?: Where the population density is given"
    expected_fatalities_after_repairs: "size?: With the plan done"
to_dispose:
  about: Every feature that no threat assesses, with the disposition that settles it, if any.
  columns:
    run: "text: The run that lists it"
    source_row: "int: In that run"
    feature_id: "text?: The vendor's identifier"
    kind: "text: As in features"
    distance_m: "float: On the last run's odometer"
    event: "text?: The vendor's words"
    reason: "text: Why pigrun does not assess it"
    reason_message: "text: The same as a message record, in JSON"
    assessed_by: "text?: Null while it keeps the verdict from a Yes"
    assessed_on: "date?: The day of that assessment"
    reference: "text?: Of its document"
    disposition_row: "int?: In the engineer's table"
dispositions:
  about: Each row of the engineer's table of dispositions, and whether it was accepted.
  columns:
    disposition_row: "int: The row as a spreadsheet numbers it"
    run: "text?: Of the feature that it is about; null if it fits none, or several"
    source_row: "int?: That feature's"
    kind: "text?: That feature's"
    distance_m: "float?: That feature's"
    assessed_by: "text?: As given"
    assessed_on: "date?: As given"
    reference: "text?: As given"
    outcome: "text?: As given"
    comment: "text?: As given"
    accepted: "bool: It is complete, final, and dated between the last run and the verdict"
    reason: "text?: Why not"
    reason_message: "text?: The same as a message record, in JSON"
conditions:
  about: Each condition that the verdict tested.
  columns:
    condition: "text: What a Yes takes"
    met: "bool: The run's figures show it"
    otherwise: "text: The best answer that is left if it is not met"
    reason: "text?: What fails, and what to do"
    reason_message: "text?: The same as a message record, in JSON"
network_lines:
  about: A network's lines, the most pressing first. Failed lines come last, and may be the worst.
  columns:
    rank: "int: Lines that may not run at MAOP, then those in doubt, then the others; each by act_by, then by pf_at_horizon"
    line: "text: Its name"
    status: "text: ok or failed"
    verdict: "text?: Its answer"
    as_of: "date?: The day of that verdict"
    error: "text?: Why it failed"
    run: "text?: Its run's folder, from the results folder"
    year_zero: "date?: Its last inspection"
    act_by: "date?: Of its first dig, or its first kilometre to exceed a threshold"
    pf_at_horizon: "chance?: Its worst kilometre's, with no planned repair"
    kilometres: "int?: Assessed"
    kilometres_over: "int?: That exceed a threshold within the horizon"
    repairs: "int?: Planned"
    digs: "int?: Planned"
    firm_digs: "int?: Due before its next inspection"
    firm_cost: "size?: Of those"
    failures_by_horizon: "size?: Expected, with nothing done"
    bursts_by_horizon: "size?: The large leaks and ruptures among those"
    urgent_digs: "int?: Due in year 0 or 1, or overdue on that day"
    late_repairs: "int?: Required, but put off by its budget or crews"
    feasible: "bool?: The plan fits the line's budget and crews"
    cost: "size?: Of all its digs"
    currency: "text?: From its line file"
    inspect_by: "date?: Its next inspection"
    warnings: "int?: In its manifest"
network_km:
  about: Every kilometre of a network, the most pressing first.
  columns:
    rank: "int: By act_by, then by pf_at_horizon"
    line: "text: Its line"
    km: "int: As in pf_km"
    inspected: "bool: As in pf_km"
    first_year_over: "int?: From its line's year 0"
    act_by: "date?: The start of that year"
    pf_now: "chance: In year 0"
    pf_at_horizon: "chance: At its line's horizon, with no planned repair"
    pf_after_repairs: "chance: The same, with the plan done"
    threshold: "chance: As in pf_km"
network_digs:
  about: Every line's digs, soonest first. Budgets are each line's own.
  columns:
    line: "text: Its line"
    currency: "text?: Of its cost"
    network_priority: "int: 1 first. Firm digs by rule, then the other firm ones, then the rest; each by the risk removed for the money"
    <<: *dig
