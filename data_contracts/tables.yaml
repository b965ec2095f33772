# Every table that a run writes. A column is "type: meaning"; a type ending in ? may be null.
# `chance` is a float from 0 to 1, and `size` a float that is not negative.
ingested:
  about: Every data row of every tally in pigrun's columns and units, before validation.
  columns:
    <<: &feature
      run: "text: The inspection's name"
      source_row: "int: The row as a spreadsheet numbers it"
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
      coincides_with: "text?: dent, crack or lamination, where the row of an anomaly also names one"
      is_cluster: "bool: The row stands for a group of anomalies"
      cluster_id: "text?: The vendor's cluster identifier"
      repair_type: "text?: sleeve or composite"
      edge: "text?: start or end, for a repair, recoat or casing given as two rows"
    problem: "text?: Why the row could not be read"
column_mapping:
  about: How each column of each tally was understood.
  columns:
    run: "text: The inspection's name"
    header: "text: As in the file"
    read_as: "text?: pigrun's name for it"
    unit: "text?: The unit it was read in"
    how: "text: recognised, near match, chosen (in the line file) or not used"
skipped_rows:
  about: Rows of a tally that hold no feature.
  columns:
    run: "text: The inspection's name"
    source_row: "int: The row as a spreadsheet numbers it"
    reason: "text: blank, title, header, total or note"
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
  about: The state of the gas along the line, for each flow case.
  columns: &state
    flow_fraction: "size: Of the nominal flow"
    distance_m: "float: Along the line"
    elevation_m: "float: From the profile, or smoothed from the tally"
    bore_m: "size: Inside diameter"
    pressure_bara: "size: Absolute"
    temperature_k: "size: Of the gas"
    z: "size?: Compressibility factor"
    density_kg_m3: "size: At that pressure and temperature"
    velocity_m_s: "size: Mean over the bore"
upset_hydraulics:
  about: The same, at flows that span an upset.
  columns: *state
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
    accumulates: "bool: At this flow"
    probability: "chance: Given an upset; the same for every flow case"
    outside_range: "bool: Velocity, pressure or bore is beyond the criterion's published range"
anomalies:
  about: Every row of the last run with a metal-loss depth, in order of distance. A listed cluster stands for its members.
  columns:
    anomaly_id: "text: The vendor's identifier, with the row if it is repeated; else R and the row"
    source_row: "int: The row as a spreadsheet numbers it"
    kind: "text: As in features. Manufacturing defects do not grow"
    distance_m: "float: Along the line"
    km: "int: floor(distance_m / 1000)"
    joint: "text?: The vendor's joint number"
    clock_deg: "float?: Clockwise from the top, looking downstream"
    surface: "text?: internal or external"
    depth_mm: "size: As reported"
    length_mm: "size: As reported"
    width_mm: "float?: As reported"
    depth_sd_mm: "size: Sizing error"
    length_sd_mm: "size: Sizing error"
    diameter_mm: "size: Outside"
    wall_mm: "size: From the tally, or else the line file"
    smys_mpa: "size: Specified yield strength"
    smts_mpa: "size: Specified tensile strength"
    design_factor: "size: From the line file"
    maop_mpa: "size: Gauge"
    burst_<model>_mpa: "size: One column for each burst model: the anomaly alone, with specified strengths"
    safe_pressure_mpa: "size: By the chosen burst model"
    erf: "size: MAOP over the safe pressure; infinite for a hole through the wall"
    beyond_model_range: "bool: Deeper than the chosen model holds for"
    repaired: "bool: Lies under a sleeve or composite wrap"
    group_id: "text: The anomaly's own identifier: each is assessed alone"
    rate_mean_mm_yr: "size: Growth in depth"
    rate_sd_mm_yr: "size: Its standard deviation"
pf_anomaly:
  about: Cumulative probability of failure of each anomaly, with no planned repair. It is 0 for those already repaired.
  columns:
    anomaly_id: "text: As in anomalies"
    year: "int: 0 is the last inspection"
    pressure_mpa: "size: The mean gauge pressure assumed"
    pf: "chance: Leak or burst"
    pf_leak: "chance: Leak comes first"
    pf_burst: "chance: Burst comes first"
pf_km:
  about: Probability of failure of every kilometre, clean ones too.
  columns:
    km: "int: floor(distance / 1000)"
    year: "int: 0 is the last inspection"
    inspected: "bool: False beyond the last tally's welds"
    pf: "chance: Cumulative, with no planned repair"
    pf_annual: "chance: During that year, given survival to its start"
    pf_after_repairs: "chance: Cumulative, once the repairs due by that year are done"
repairs:
  about: The repairs to make, most urgent first.
  columns:
    anomaly_id: "text: As in anomalies"
    km: "int: floor(distance_m / 1000)"
    due_year: "int: The first year that needs the repair; 0 means now"
    due_date: "date: The start of that year, which is the last date known to meet the limits"
    reason: "text: The rule or threshold that calls for it"
    source_row: "int: The row as a spreadsheet numbers it"
    distance_m: "float: Along the line"
    depth_mm: "size: As reported"
    length_mm: "size: As reported"
    pf_at_due: "chance: The anomaly's Pf in its due year"
