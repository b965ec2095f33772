leak Pf: Pf de fuite
burst Pf: Pf d'éclatement
annual Pf: Pf annuelle
annual leak Pf: Pf annuelle de fuite
annual burst Pf: Pf annuelle d'éclatement
least_cost: le moindre coût (least_cost)
fewest_repairs: le moins de réparations possible (fewest_repairs)
