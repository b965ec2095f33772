# Consequences and risk
risk_gas_only:
  en: consequences are modelled for gas only
  fr: les conséquences ne sont modélisées que pour le gaz
risk_not_asked:
  en: no threat was assessed, and the line file has no risk block
  fr: aucune menace n'a été évaluée, et le fichier de la canalisation n'a pas de bloc risk
consequences_at_maop:
  en:
    - Consequences are at MAOP.
    - For those at a lower pressure, assess a copy of the line file with that `maop`.
  fr:
    - Les conséquences sont calculées à la PMS.
    - Pour les obtenir à une pression plus basse, évaluez une copie du fichier de la canalisation avec cette valeur de `maop`.
consequences_of_methane:
  en:
    - The gas is taken as methane for consequences.
    - Give gas.composition to use your own gas.
  fr:
    - Le gaz est assimilé à du méthane pour les conséquences.
    - Indiquez gas.composition pour utiliser votre gaz.
consequences_unusual_gas:
  en:
    - "The consequence models are for natural gas: they do not cover much hydrogen, or the toxicity of sour gas."
    - Check gas.composition. If it is right, take the harm distances from a study of that gas.
  fr:
    - "Les modèles de conséquences valent pour le gaz naturel : ils ne couvrent ni une forte teneur en hydrogène, ni la toxicité d'un gaz acide."
    - Vérifiez gas.composition. Si elle est juste, tirez les distances d'effet d'une étude propre à ce gaz.
risk_without_threat:
  en:
    - No threat was assessed, so there are consequences but no individual risk or expected loss.
    - Add an inspection, or an internal_corrosion, soil_corrosion or welds block.
  fr:
    - "Aucune menace n'a été évaluée : il y a donc des conséquences, mais ni risque individuel ni perte attendue."
    - Ajoutez une inspection, ou un bloc internal_corrosion, soil_corrosion ou welds.
risk_exposure:
  en:
    - A leak counts as a {hole_mm:.0f mm} hole, a burst as a rupture, and a person as always there, outdoors.
    - For someone who is there only part of the time, multiply the individual risk by that share.
  fr:
    - Une fuite est assimilée à une brèche de {hole_mm:.0f mm}, un éclatement à une rupture, et une personne est supposée
      toujours présente, à l'extérieur.
    - Pour une personne présente une partie du temps, multipliez le risque individuel par cette fraction.
risk_exposure_by_mode:
  en:
    - A small leak counts as a {small_mm:.0f mm} hole, a large leak as one of {large_mm:.0f mm}, and a person as always there, outdoors.
    - For someone who is there only part of the time, multiply the individual risk by that share.
  fr:
    - Une petite fuite est assimilée à une brèche de {small_mm:.0f mm}, une grande à une brèche de {large_mm:.0f mm}, et une personne est supposée toujours présente, à l'extérieur.
    - Pour une personne présente une partie du temps, multipliez le risque individuel par cette fraction.
risk_population_partial:
  en:
    - Expected fatalities count nobody outside the sections that have a population_density.
    - Give the line one too.
  fr:
    - Le nombre de décès attendu ne compte personne hors des tronçons dotés de population_density.
    - Indiquez-en une aussi pour la canalisation.

# Sensitivity
sensitivity_no_anomalies:
  en: no anomaly is left to assess
  fr: il ne reste aucune anomalie à évaluer
laws_compared_on_a_sample:
  en:
    - To compare rate laws on so large a line, a sample stands for all but the 100 worst groups of each kilometre, and a large group goes by its worst anomalies.
    - Read that table as a guide, above all where its Pf is small. Pf and the plan use every group.
  fr:
    - Pour comparer les lois de vitesse sur une ligne aussi grande, un échantillon représente les groupes de chaque kilomètre, hormis les 100 plus graves, et un grand groupe est jugé sur ses anomalies les plus graves.
    - Lisez cette table à titre indicatif, surtout là où Pf est faible. Pf et le plan utilisent tous les groupes.
sensitivity_by_moments:
  en:
    - To compare rate laws, and to halve the scatter of depth or rate, each forecast is replaced by a normal depth and a rate law of the same mean and sd.
    - Read those tables as a guide. Pf and the plan use the whole forecast.
  fr:
    - Pour comparer les lois de vitesse, et réduire de moitié la dispersion de la profondeur ou de la vitesse, chaque prévision est remplacée par une profondeur normale et une loi de mêmes moyenne et écart type.
    - Lisez ces tableaux à titre indicatif. Pf et le plan utilisent la prévision entière.
has_targets:
  en: the line has targets
  fr: la canalisation a des objectifs
targets_would_give:
  en:
    - "With `reliability.targets: {targets}`: {count:,} firm {count:?dig|digs}, and the next inspection on {date}."
    - Targets are yearly, and let the next run decide the later digs. Try them with `pigrun whatif`.
  fr:
    - "Avec `reliability.targets: {targets}` : {count:,} {count:?fouille ferme|fouilles fermes}, et la prochaine inspection le {date}."
    - Les objectifs sont annuels, et laissent la prochaine inspection décider des fouilles suivantes. Essayez-les avec `pigrun whatif`.
targets_would_give_uninspected:
  en: ["With `reliability.targets: {targets}`: {count:,} {count:?dig|digs}.", "Targets are yearly. Try them with `pigrun whatif`."]
  fr: ["Avec `reliability.targets: {targets}` : {count:,} {count:?fouille|fouilles}.", "Les objectifs sont annuels. Essayez-les avec `pigrun whatif`."]
nothing_to_shorten:
  en: more measurements would do little to shorten the plan
  fr: d'autres mesures n'allégeraient guère le plan
