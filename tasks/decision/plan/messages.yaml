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
    - "{count:,} of the repairs due now are under 40 % of the wall, with an ERF of 1 or less. They are due because their depth is uncertain (sd {sd:.0%} of the wall)."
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
over_target:
  en: "{mode} of the kilometre over the target of {limit:.2g} a year"
  fr: "{mode} du kilomètre au-delà de l'objectif de {limit:.2g} par an"
mode_leak:
  en: small leaks
  fr: petites fuites
mode_burst:
  en: large leaks and ruptures
  fr: grandes fuites et ruptures
mode_rupture:
  en: ruptures
  fr: ruptures
in_the_same_dig:
  en: repaired with the others in its dig
  fr: réparée avec les autres anomalies de sa fouille
expected_from_a_later_run:
  en: a later run is likely to call for a dig here, or at a place like it
  fr: une inspection ultérieure demandera sans doute une fouille ici, ou en un lieu semblable

# Targets.
targets_applied:
  en:
    - Yearly targets hold for each kilometre, the strictest being {leak:.2g} for small leaks and {burst:.2g} for large leaks and ruptures. A defect leaks at {depth:.0%} of the wall.
    - The table `pf_modes` has each kilometre's.
  fr:
    - Des objectifs annuels valent pour chaque kilomètre ; les plus stricts sont de {leak:.2g} pour les petites fuites et de {burst:.2g} pour les grandes fuites et ruptures. Un défaut fuit à {depth:.0%} de l'épaisseur.
    - La table `pf_modes` donne ceux de chaque kilomètre.
thresholds_replaced:
  en: ["The targets replace {keys:list}, which no longer count.", "Remove those keys, and give any stricter limit under `targets`."]
  fr: ["Les objectifs remplacent {keys:list}, désormais sans effet.", "Supprimez ces clés, et indiquez toute limite plus stricte sous `targets`."]
annex_o_unverified:
  en: ["The targets of annex O are second-hand, and cover all threats.", "Check them against CSA Z662. To keep room for the threats that pigrun does not assess, give `targets.share`."]
  fr: ["Les objectifs de l'annexe O sont de seconde main, et couvrent toutes les menaces.", "Vérifiez-les dans la CSA Z662. Pour réserver une part aux menaces que pigrun n'évalue pas, indiquez `targets.share`."]
annex_o_for_gas:
  en: [Annex O's targets are for gas. They do not count the harm of a spill., Give your own leak_per_km_year and burst_per_km_year under reliability.targets.]
  fr: ["Les objectifs de l'annexe O valent pour le gaz. Ils ignorent les dommages d'un déversement.", Indiquez vos propres leak_per_km_year et burst_per_km_year sous reliability.targets.]
annex_o_nobody_stated:
  en: ["The targets take the line as class 1, with almost nobody near. In class 2 they are tens of times stricter.", Give location_class or population_density.]
  fr: ["Les objectifs supposent la classe 1, presque inhabitée. En classe 2, ils sont des dizaines de fois plus stricts.", Indiquez location_class ou population_density.]
annex_o_density_under_class:
  en: ["A population_density is under a tenth of what its location_class implies. The targets follow the density, which is laxer.", Check both.]
  fr: ["Une population_density est inférieure au dixième de ce qu'implique sa location_class. Les objectifs suivent la densité, moins sévère.", Vérifiez les deux.]
discovery_is_late:
  en: ["Run {run} was discovered on {date}, over {days} days after it ran. Deadlines count from then, which a regulator may not accept.", Check `discovered`.]
  fr: ["Le rapport de l'inspection {run} a été reçu le {date}, plus de {days} jours après le passage. Les délais courent de ce jour, ce qu'un régulateur peut refuser.", Vérifiez `discovered`.]
annex_o_area_in_class_1:
  en: ["A high-consequence area has the targets of class 1, with almost nobody near.", Give its population_density or location_class.]
  fr: ["Une zone à fortes conséquences a les objectifs de la classe 1, presque inhabitée.", Indiquez sa population_density ou sa location_class.]
erf_left_by_targets:
  en:
    - '{count:,} {count:?defect has|defects have} an ERF over 1 and no firm dig. The targets allow that, but a "Yes" at MAOP does not.'
    - "To dig those too, set `plan.criteria: [default, {{max_erf: 1}}]`."
  fr:
    - "{count:,} {count:?défaut a|défauts ont} un ERF supérieur à 1 sans fouille ferme. Les objectifs le permettent, mais pas un « Oui » à la PMS."
    - "Pour les fouiller aussi, indiquez `plan.criteria: [default, {{max_erf: 1}}]`."

# Dates.
due_from_the_run:
  en: ["Due dates count from the day of run {run}.", "Give its `discovered` date, when the report was in hand."]
  fr: ["Les échéances courent à partir du jour de l'inspection {run}.", "Indiquez sa date `discovered`, celle de la réception du rapport."]
discovery_assumed:
  en:
    - "The findings of run {run} are taken as discovered on {date}: the day of the verdict, or at most 180 days after the run. Nothing is due sooner. A rule's time still runs from the run."
    - Give its `discovered` date, so that due dates do not move.
  fr:
    - "Les résultats de l'inspection {run} sont supposés connus le {date} : le jour du verdict, ou au plus 180 jours après l'inspection. Rien n'est dû plus tôt. Le délai d'une règle court toujours depuis l'inspection."
    - Indiquez sa date `discovered`, pour que les échéances ne bougent plus.
later_runs:
  en:
    - Provisional digs are those that later runs are expected to call for, with a tool like the last, put at the likeliest places.
    - Use them as a budget. The next run will say where to dig.
  fr:
    - Les fouilles prévisionnelles sont celles que les inspections suivantes devraient demander, avec un outil semblable au dernier, placées aux endroits les plus probables.
    - Prenez-les comme un budget. La prochaine inspection dira où fouiller.
inspection_fixed_too_late:
  en: ["plan.next_inspection is {wanted}, after the latest allowed date. The plan is for {latest}.", Bring it forward.]
  fr: ["plan.next_inspection vaut {wanted}, après la dernière date admise. Le plan vaut pour le {latest}.", Avancez cette date.]
inspection_fixed_in_the_past:
  en: ["plan.next_inspection is {wanted}, which is not after the last run. It is ignored.", "Move it on, or remove it."]
  fr: ["plan.next_inspection vaut {wanted}, qui ne suit pas la dernière inspection. Cette date est ignorée.", "Reportez-la, ou supprimez-la."]
longer_interval_preferred:
  en:
    - "A run after {years} years costs {extra:.0%} more than one after {cheapest}. It is recommended, being within plan.interval_margin ({margin:.0%})."
    - Give your own costs. To take the cheapest, set the margin to 0.
  fr:
    - "Une inspection après {years} ans coûte {extra:.0%} de plus qu'après {cheapest}. Elle est recommandée, l'écart restant dans plan.interval_margin ({margin:.0%})."
    - Indiquez vos propres coûts. Pour retenir le moins cher, fixez la marge à 0.
limited_by_unlisted:
  en: corrosion that the last run did not list would then exceed a target
  fr: la corrosion non listée par la dernière inspection dépasserait ensuite un objectif
limited_by_thresholds:
  en: a kilometre would then exceed its threshold, even with the plan done
  fr: un kilomètre dépasserait ensuite son seuil, même le plan réalisé
limited_by_rules:
  en: the rule set allows no longer
  fr: les règles n'admettent pas davantage
limited_by_horizon:
  en: the assessment looks no further
  fr: l'évaluation ne porte pas plus loin
search_cut_short:
  en:
    - The search for a plan within the yearly limits stopped at its own limit. A plan that fits may exist.
    - Shorten reliability.horizon_years, or raise the yearly limit a little, and run again.
  fr:
    - La recherche d'un plan dans les limites annuelles s'est arrêtée à sa propre limite. Un tel plan peut exister.
    - Raccourcissez reliability.horizon_years, ou relevez un peu la limite annuelle, et relancez.
