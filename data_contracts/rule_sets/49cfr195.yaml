name: 49 CFR 195.452(h), applied along the whole line
edition: "2015"
reassess_within: 5 yr  # 195.452(j); unverified
rules:
  - {name: "49 CFR 195, immediate: depth over 80 % of the wall", depth_over: 80 %}
  - {name: "49 CFR 195, immediate: burst pressure under MOP", burst_under: 1}
  - {name: "49 CFR 195, 180 days: safe pressure under MOP", erf_over: 1, within: 180 day, as_found: true}
  - name: "49 CFR 195, 180 days: general corrosion over 50 % of the wall"
    depth_over: 50 %
    general_corrosion: true
    within: 180 day
    as_found: true
