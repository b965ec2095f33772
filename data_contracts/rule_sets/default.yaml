name: the immediate conditions of 49 CFR 192.714(d) and 192.933(d)
edition: April 2024
rules:
  - {name: depth over 80 % of the wall, depth_over: 80 %}
  - {name: burst pressure at or under 1.1 × MAOP, burst_at_most: 1.1}
