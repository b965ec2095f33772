year_zero_is_today:
  en: ["Year 0 is the day of this assessment, {date} (start_date).", Give start_date to fix it.]
  fr: ["L'année 0 est le jour de cette évaluation, le {date} (start_date).", Indiquez start_date pour la fixer.]
no_feasible_plan:
  en:
    - No feasible plan was found within the yearly limits. This one leaves {kilometres:,} kilometres over their threshold (see pf_km) and {late:,} required repairs late (`late_repairs`).
    - Raise the limit, or lower the pressure.
  fr:
    - Aucun plan réalisable n'a été trouvé dans les limites annuelles. Celui-ci laisse {kilometres:,} kilomètres au-dessus de leur seuil (voir pf_km) et {late:,} réparations obligatoires en retard (`late_repairs`).
    - Relevez la limite ou abaissez la pression.
plan_objective:
  en: ["The plan's objective is {objective}.", Choose the other with plan.objective.]
  fr: ["L'objectif du plan est {objective:word}.", Choisissez l'autre avec plan.objective.]
quick_plan:
  en:
    - "{count:,} kilometres were too many for the solver, and take a quick plan that may cost more than it need."
    - A shorter horizon_years lets the solver take more.
  fr:
    - "{count:,} kilomètres dépassaient la capacité du solveur et reçoivent un plan rapide, qui peut coûter plus que nécessaire."
    - Un horizon_years plus court lui permet d'en traiter davantage.
surface_unknown:
  en: ["An anomaly of unknown surface is priced with a sleeve. If it is internal, it needs a cut-out.", "Ask the vendor, or check in the ditch."]
  fr:
    - Une anomalie dont on ignore si elle est interne ou externe est chiffrée avec un manchon. Si elle est interne, il faut remplacer le tube.
    - Demandez au prestataire, ou vérifiez en fouille.
due_for_uncertainty:
  en:
    - "{count:,} of the repairs due now are under 40 % of the wall and pass ERF. They are due because their depth is uncertain (sd {sd:.0%} of the wall)."
    - A tighter tool.depth_tolerance, proved by excavations, would shorten the plan.
  fr:
    - "{count:,} des réparations dues dès maintenant portent sur moins de 40 % de l'épaisseur et satisfont à l'ERF. Elles sont dues parce que leur profondeur est incertaine (écart type de {sd:.0%} de l'épaisseur)."
    - Une valeur plus serrée de tool.depth_tolerance, prouvée par des fouilles, allégerait le plan.

# What calls for a repair.
over_threshold:
  en: "{measure:word} of the kilometre over the threshold of {limit:g}"
  fr: "{measure:word} du kilomètre supérieure au seuil de {limit:g}"
shares_a_dig:
  en: "{reason} (shares a dig)"
  fr: "{reason} (fouille partagée)"
