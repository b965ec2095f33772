name: 49 CFR 192.714(d) and 192.933(d)
edition: April 2024; partly amended in January 2025, which is not reflected
reassess_within: 7 yr  # 192.939, in high-consequence areas; unverified
rules:
  - {name: "49 CFR 192, immediate: depth over 80 % of the wall", depth_over: 80 %}
  - {name: "49 CFR 192, immediate: burst pressure at or under 1.1 × MAOP", burst_at_most: 1.1}
  - name: "49 CFR 192, one year: burst pressure under 1.39 × MAOP in class 2, high-consequence area"
    <<: &class_2 {burst_under: 1.39, location_classes: [2], as_found: true}
    high_consequence_area: true
    within: 1 yr
  - name: "49 CFR 192, one year: burst pressure under 1.50 × MAOP in class 3 or 4, high-consequence area"
    <<: &class_3_4 {burst_under: 1.50, location_classes: [3, 4], as_found: true}
    high_consequence_area: true
    within: 1 yr
  - name: "49 CFR 192, two years: burst pressure under 1.39 × MAOP in class 2"
    <<: *class_2
    within: 2 yr
  - name: "49 CFR 192, two years: burst pressure under 1.50 × MAOP in class 3 or 4"
    <<: *class_3_4
    within: 2 yr
