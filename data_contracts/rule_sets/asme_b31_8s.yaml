name: ASME B31.8S, response times for corrosion
edition: undated and unverified; the slopes are read from its figure, second-hand
rules:
  - {name: "ASME B31.8S, immediate: burst pressure at or under 1.1 × MAOP", burst_at_most: 1.1}
  - name: "ASME B31.8S, scheduled: at 50 % of SMYS or more"
    stress_at_least: 50 %
    response: {from_ratio: 1.1, ratio_per_year: 0.029}
  - name: "ASME B31.8S, scheduled: from 30 to 50 % of SMYS"
    stress_at_least: 30 %
    stress_under: 50 %
    response: {from_ratio: 1.1, ratio_per_year: 0.06}
  - name: "ASME B31.8S, scheduled: under 30 % of SMYS"
    stress_under: 30 %
    response: {from_ratio: 1.1, ratio_per_year: 0.11}
