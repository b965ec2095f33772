excavations_of:
  en: Excavations of run {run}
  fr: Fouilles de l'inspection {run}
cluster_takes_member_depth:
  en: ["Run {run}: the cluster in {rows} takes the depth of a deeper member.", Ask the vendor which depth is right.]
  fr: ["Inspection {run} : le groupement ({rows}) prend la profondeur d'un membre plus profond.", Demandez au prestataire laquelle est juste.]
tolerances_taken:
  en: ["Run {run} takes {notes:list;}.", Give the vendor's figures under `tool`.]
  fr: ["L'inspection {run} utilise {notes:list;}.", Indiquez les valeurs du prestataire sous `tool`.]
tolerance_from_tally:
  en: the tally's {size:word} tolerance for {count:,} {count:?anomaly|anomalies}
  fr: la tolérance de {size:word} du listing pour {count:,} {count:?anomalie|anomalies}
default_depth_tolerance:
  en: the default depth_tolerance 10 % for {count:,} {count:?anomaly|anomalies}
  fr: la valeur par défaut depth_tolerance de 10 % pour {count:,} {count:?anomalie|anomalies}
default_length_tolerance:
  en: the default length_tolerance 10 mm for {count:,} {count:?anomaly|anomalies}
  fr: la valeur par défaut length_tolerance de 10 mm pour {count:,} {count:?anomalie|anomalies}
default_certainty:
  en: the default certainty {certainty}
  fr: le niveau de certitude par défaut de {certainty}
excavation_not_linked:
  en:
    - "{file}, {rows}: no single anomaly of run {run} has that identifier or lies within {reach:.1f m}, so the measurement is not used."
    - Give the anomaly's identifier, or its distance and clock as the tally has them.
  fr:
    - "{file}, {rows} : aucune anomalie unique de l'inspection {run} ne porte cet identifiant ni ne se trouve à moins de {reach:.1f m} ; la mesure n'est donc pas utilisée."
    - Donnez l'identifiant de l'anomalie, ou sa distance et sa position horaire d'après le listing.
excavations_too_few:
  en: ["Run {run}: fewer than {fewest} excavations could be used, too few to judge the tool.", Add more as they are dug.]
  fr: ["Inspection {run} : moins de {fewest} fouilles sont exploitables, trop peu pour juger l'outil.", Ajoutez les suivantes au fur et à mesure.]
measured_depths_used:
  en:
    - "Run {run}: {count:,} {count:?anomaly takes|anomalies take} the depth measured in the ditch, in place of the reported one."
    - Check in the table `excavations` that each measurement is linked to the right anomaly.
  fr:
    - "Inspection {run} : {count:,} {count:?anomalie prend|anomalies prennent} la profondeur mesurée en fouille, au lieu de celle du listing."
    - Vérifiez dans la table `excavations` que chaque mesure est liée à la bonne anomalie.
measured_much_shallower:
  en: ["Run {run}, {rows}: measured far shallower than reported, and the measurement is used.", "Check that the crew found the right defect, and gave the metal lost and not the wall that is left."]
  fr: ["Inspection {run}, {rows} : la profondeur mesurée est bien inférieure à celle du listing, et elle est utilisée.", "Vérifiez que l'équipe a trouvé le bon défaut, et noté le métal perdu et non l'épaisseur restante."]
measurement_in_doubt:
  en:
    - "{file}, {rows}: the measurement is shallower than the anomaly, and is older than run {run} or was not made on the spot. So it is not used."
    - If it is of that anomaly since the run, give its identifier and the right date.
  fr:
    - "{file}, {rows} : la mesure est inférieure à l'anomalie, et antérieure à l'inspection {run} ou faite à côté. Elle n'est donc pas utilisée."
    - Si elle porte sur cette anomalie depuis l'inspection, donnez son identifiant et la bonne date.
measured_length_unread:
  en: ["{file}: the column {header} is not read. Every result uses the tally's lengths.", "If a defect measured longer, give that in the sheet \"Dig results\" of the dig list."]
  fr: ["{file} : la colonne {header} n'est pas lue. Tous les résultats utilisent les longueurs du listing.", "Si un défaut s'est révélé plus long, indiquez-le dans la feuille « Résultats de fouille » de la liste des fouilles."]
measured_much_deeper:
  en: ["Run {run}, {rows}: measured much deeper than reported.", Ask the vendor to look again at the anomalies like it.]
  fr: ["Inspection {run}, {rows} : la profondeur mesurée dépasse de beaucoup celle du listing.", Demandez au prestataire de revoir les anomalies semblables.]
dug_where_deepest:
  en:
    - Run {run} was dug where it reads deepest, so its bias is credited only at those depths, and not to growth.
    - Measure some shallower anomalies too.
  fr:
    - "Les fouilles de l'inspection {run} ont visé ses indications les plus profondes : son biais n'est retenu qu'à ces profondeurs, et pas pour la croissance."
    - Mesurez aussi des anomalies moins profondes.
tool_fails_tolerance:
  en:
    - "Run {run} fails its stated tolerance: {within_tolerance} of {excavations} excavations are within it. The tool reads {bias_pct:+.1f} % of the wall, ± {tolerance_pct:.1f} %. {use}"
    - Ask the vendor to size the run again.
  fr:
    - "L'inspection {run} ne respecte pas sa tolérance déclarée : {within_tolerance} fouilles sur {excavations} s'y inscrivent. L'écart de l'outil est de {bias_pct:+.1f} % de l'épaisseur, ± {tolerance_pct:.1f} %. {use}"
    - Demandez au prestataire de redimensionner les anomalies.
tool_meets_tolerance:
  en:
    - "Run {run} meets its stated tolerance: {within_tolerance} of {excavations} excavations are within it. The tool reads {bias_pct:+.1f} % of the wall, ± {tolerance_pct:.1f} %. {use}"
    - Add later excavations to the same file.
  fr:
    - "L'inspection {run} respecte sa tolérance déclarée : {within_tolerance} fouilles sur {excavations} s'y inscrivent. L'écart de l'outil est de {bias_pct:+.1f} % de l'épaisseur, ± {tolerance_pct:.1f} %. {use}"
    - Ajoutez les fouilles suivantes au même fichier.
tool_may_meet_tolerance:
  en:
    - "Run {run} is consistent with its stated tolerance: {within_tolerance} of {excavations} excavations are within it. The tool reads {bias_pct:+.1f} % of the wall, ± {tolerance_pct:.1f} %. {use}"
    - More excavations would settle it.
  fr:
    - "L'inspection {run} est compatible avec sa tolérance déclarée : {within_tolerance} fouilles sur {excavations} s'y inscrivent. L'écart de l'outil est de {bias_pct:+.1f} % de l'épaisseur, ± {tolerance_pct:.1f} %. {use}"
    - D'autres fouilles permettraient de trancher.
tool_used:
  en: Pf uses these.
  fr: Pf utilise ces valeurs.
tool_used_if_cautious:
  en: Pf uses these only where they are more cautious, until there are {fewest} excavations.
  fr: Pf n'utilise ces valeurs que là où elles sont plus prudentes, tant qu'il n'y a pas {fewest} fouilles.
measured_late:
  en:
    - "Run {run}: {count:,} {count:?depth was|depths were} measured over a year later. Each replaces the reported one, but holds growth, so does not test the tool."
    - Measure a few anomalies soon after each run.
  fr:
    - "Inspection {run} : {count:,} {count:?profondeur a été mesurée|profondeurs ont été mesurées} plus d'un an après. Chacune remplace celle du listing mais, incluant de la croissance, ne sert pas à juger l'outil."
    - Mesurez quelques anomalies peu après chaque inspection.
