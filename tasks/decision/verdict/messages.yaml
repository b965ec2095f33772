methods_for_past_dates:
  en:
    - "{count:,} {count:?dig is|digs are} overdue by more than a year. Each method suits the defect as it was on its due date."
    - Expect deeper defects, and be ready for a stronger repair. Log those that are done in repair_log.
  fr:
    - "{count:,} {count:?fouille est|fouilles sont} en retard de plus d'un an. Chaque méthode convient au défaut tel qu'il était à son échéance."
    - Attendez-vous à des défauts plus profonds, et prévoyez une réparation plus lourde. Inscrivez dans repair_log celles qui sont faites.

# What keeps a line from a plain Yes.
nothing_assessed:
  en: [No threat was assessed., "Add an inspection, or a block for a threat, to the line file."]
  fr: [Aucune menace n'a été évaluée., "Ajoutez une inspection, ou le bloc d'une menace, au fichier de la canalisation."]
digs_due:
  en: ["{count:,} {count:?dig is|digs are} due now or overdue, the first by {first}.", "Make the repairs, and record them in the dig list (dig_results) or in repair_log."]
  fr: ["{count:,} {count:?fouille est due|fouilles sont dues} ou en retard, la première pour le {first}.", "Faites les réparations, et inscrivez-les dans la liste des fouilles (dig_results) ou dans repair_log."]
plan_falls_short:
  en: ["No plan fits the budget or the crews. Late repairs: {late:,}. Kilometres left over their threshold: {kilometres:,}.", Raise the yearly limit.]
  fr: ["Aucun plan ne tient dans le budget ou les équipes. Réparations en retard : {late:,}. Kilomètres laissés au-dessus de leur seuil : {kilometres:,}.", Relevez la limite annuelle.]
no_plan_found:
  en: ["The search stopped before it found a plan that fits the budget and the crews. Late repairs: {late:,}. Kilometres left over their threshold: {kilometres:,}.", "Raise the yearly limit, or shorten the horizon."]
  fr: ["La recherche s'est arrêtée avant de trouver un plan qui tienne dans le budget et les équipes. Réparations en retard : {late:,}. Kilomètres laissés au-dessus de leur seuil : {kilometres:,}.", "Relevez la limite annuelle, ou raccourcissez l'horizon."]
other_work_due:
  en: [Work that takes no dig is due now or overdue., "Do it, and update the line file."]
  fr: [Des travaux sans fouille sont dus ou en retard., "Faites-les, et mettez à jour le fichier de la canalisation."]
repairs_planned:
  en: ["The plan has {count:,} {count:?repair|repairs}, with none due yet.", Make each by its date.]
  fr: ["Le plan compte {count:,} {count:?réparation|réparations}, dont aucune n'est encore due.", Faites chacune à son échéance.]
erf_over_1:
  en: ["{count:,} {count:?defect has|defects have} an ERF over 1.", "Hold the pressure there to {limit:pressure} until the repair."]
  fr: ["{count:,} {count:?défaut a|défauts ont} un ERF supérieur à 1.", "Limitez-y la pression à {limit:pressure} jusqu'à la réparation."]
pressure_cut_by_rule:
  en:
    - "The rules cut the pressure at {count:,} {count:?defect|defects} until repaired. The lowest limit is {limit:pressure}, at {at:,.0f m}."
    - The rules may offer another way, such as 80 % of the recent pressure. See the sheet Pressure limits.
  fr:
    - "Les règles abaissent la pression au droit de {count:,} {count:?défaut|défauts} jusqu'à réparation. La limite la plus basse est de {limit:pressure}, à {at:,.0f m}."
    - Les règles peuvent offrir un autre choix, tel que 80 % de la pression récente. Voyez la feuille Limites de pression.
pf_over_at_maop:
  en:
    - At MAOP and with no repair, {count:,} {count:?kilometre exceeds|kilometres exceed} the limit on Pf in year 1.
    - Hold the pressure there to {limit:pressure}, or repair.
  fr:
    - À la PMS et sans réparation, {count:,} {count:?kilomètre dépasse|kilomètres dépassent} le seuil de Pf en année 1.
    - Limitez-y la pression à {limit:pressure}, ou réparez.
pf_over_at_any_pressure:
  en:
    - With no repair, {count:,} {count:?kilometre exceeds|kilometres exceed} the limit on Pf in year 1, and no lower pressure meets it everywhere.
    - "Repair: a lower pressure does not stop leaks."
  fr:
    - Sans réparation, {count:,} {count:?kilomètre dépasse|kilomètres dépassent} le seuil de Pf en année 1, et aucune baisse de pression n'y suffit partout.
    - "Réparez : baisser la pression n'empêche pas les fuites."
maop_shown_for_year_1:
  en:
    - The plan is for the operating pressure. At MAOP, the Pf threshold is shown to hold only in year 1.
    - "To plan for MAOP, set `reliability.pressure: maop`."
  fr:
    - Le plan vaut pour la pression d'exploitation. À la PMS, le respect du seuil de Pf n'est démontré que pour l'année 1.
    - "Pour planifier à la PMS, indiquez `reliability.pressure: maop`."
maop_shown_for_a_past_year:
  en:
    - The plan is for the operating pressure. At MAOP, the Pf threshold is shown to hold only in year 1, which is past.
    - "To plan for MAOP, set `reliability.pressure: maop`."
  fr:
    - Le plan vaut pour la pression d'exploitation. À la PMS, le respect du seuil de Pf n'est démontré que pour l'année 1, déjà écoulée.
    - "Pour planifier à la PMS, indiquez `reliability.pressure: maop`."
threats_under_maop:
  en: ["These threats are assessed at the operating pressure, not at MAOP: {threats:list}.", "Set `reliability.pressure: maop`."]
  fr: ["Ces menaces sont évaluées à la pression d'exploitation, et non à la PMS : {threats:list}.", "Indiquez `reliability.pressure: maop`."]
maop_over_design_pressure:
  en: [MAOP is over the design pressure of sound pipe., "Check MAOP, wall, grade and design factor."]
  fr: [La PMS dépasse la pression de calcul du tube sain., "Vérifiez la PMS, l'épaisseur, la nuance et le coefficient de calcul."]
never_inspected:
  en: ["No inspection measures the metal loss: Pf rests on models alone.", "Inspect the line, and add the run to the line file."]
  fr: ["Aucune inspection ne mesure la perte de métal : Pf ne repose que sur des modèles.", "Inspectez la canalisation, et ajoutez l'inspection à son fichier."]
kilometres_unseen:
  en: ["Kilometres that no pig has seen: {count:,}. A low Pf there does not show sound pipe.", "Inspect them, or check the line's `length`."]
  fr: ["Kilomètres qu'aucun racleur n'a vus : {count:,}. Une Pf faible n'y prouve pas que le tube est sain.", "Inspectez-les, ou vérifiez `length`."]
run_after_verdict:
  en: ["Run {run} is dated {date}, after the day of this verdict.", Check its date and `as_of`.]
  fr: ["L'inspection {run} est datée du {date}, après le jour de ce verdict.", Vérifiez sa date et `as_of`.]
inspection_overdue:
  en: ["The next inspection is overdue: it was due by {date}.", "Inspect the line, and add the run to the line file."]
  fr: ["La prochaine inspection est en retard : elle était due le {date}.", "Inspectez la canalisation, et ajoutez l'inspection à son fichier."]
inspection_overdue_may_move:
  en: ["The next inspection is overdue: it was due by {date}.", "Inspect the line. Or plan for a later date, up to {latest}, with plan.next_inspection."]
  fr: ["La prochaine inspection est en retard : elle était due le {date}.", "Inspectez la canalisation. Ou planifiez une date ultérieure, jusqu'au {latest}, avec plan.next_inspection."]
targets_out_of_reach:
  en:
    - In {count:,} {count:?kilometre|kilometres}, corrosion that the last run did not list exceeds a target within a year. No dig removes it.
    - Lower the pressure, or inspect with a tool that misses less.
  fr:
    - Sur {count:,} {count:?kilomètre|kilomètres}, la corrosion non listée par la dernière inspection dépasse un objectif en moins d'un an. Aucune fouille ne la supprime.
    - Abaissez la pression, ou inspectez avec un outil qui en manque moins.
deep_rows_rejected:
  en: ["Rejected rows may be deep defects: run {run}, {rows}.", Correct the tally.]
  fr: ["Des lignes rejetées peuvent être des défauts profonds : inspection {run}, {rows}.", Corrigez le listing.]
deep_measurement_unplaced:
  en:
    - "An excavation measured a deep or long defect that is linked to no anomaly, or whose unit is in doubt, so no result uses it: {rows} of the excavations."
    - Give the anomaly's identifier or distance there, and the depth in the column's unit. If the tally lacks it, add it; if a later run lists it, put the row under that run.
  fr:
    - "Une fouille a mesuré un défaut profond ou long qui n'est lié à aucune anomalie, ou dont l'unité est douteuse ; aucun résultat n'en tient donc compte : {rows} des fouilles."
    - Indiquez-y l'identifiant ou la distance de l'anomalie, et la profondeur dans l'unité de la colonne. Si elle manque au listing, ajoutez-la ; si une inspection ultérieure la liste, rattachez-y la ligne.
input_left_unread:
  en: ["{count:,} {count:?sheet or column is|sheets or columns are} not read, and could change the result.", "The warnings name each. Map or ignore it in the line file."]
  fr: ["{count:,} {count:?feuille ou colonne n'est pas lue, et pourrait|feuilles ou colonnes ne sont pas lues, et pourraient} changer le résultat.", "Les avertissements les nomment. Associez-les ou ignorez-les dans le fichier de la canalisation."]
other_defect_dug_up:
  en:
    - "A crew's comment tells of a crack, a dent or a leak that was not cut out: {places:list;}."
    - Have it assessed. Add it to the tally with its disposition, then reword the comment.
  fr:
    - "Un commentaire de l'équipe signale une fissure, un enfoncement ou une fuite, sans remplacement du tube : {places:list;}."
    - Faites-le évaluer. Ajoutez-le au listing avec sa décision, puis reformulez le commentaire.
one_export_for_two_runs:
  en: ["Two runs are the same export, so growth is unknown.", Check each `file`.]
  fr: ["Deux inspections proviennent du même export : la croissance est inconnue.", Vérifiez chaque `file`.]
last_run_reads_shallow:
  en: ["Run {run} reads shallower than the run before, so its depths may be too low.", "Check the files and dates, then the tool by `excavations`."]
  fr: ["L'inspection {run} donne des profondeurs plus faibles que la précédente : elles peuvent être sous-estimées.", "Vérifiez les fichiers et les dates, puis l'outil par des fouilles (`excavations`)."]
forecast_failed:
  en: ["Run {run} lists more deep anomalies than the earlier runs foretold, so Pf may be too low.", "Check the files, the dates and `commissioned`, then the tool by `excavations`."]
  fr: ["L'inspection {run} liste plus d'anomalies profondes que les précédentes ne le laissaient prévoir : Pf peut être sous-estimée.", "Vérifiez les fichiers, les dates et `commissioned`, puis l'outil par des fouilles (`excavations`)."]
pf_by_overlap:
  en: ["Pf is by the `overlap` method, which ignores depth error and leaks.", "Set `reliability.method: integral`."]
  fr: ["Pf est calculée par la méthode `overlap`, qui ignore l'erreur de profondeur et les fuites.", "Indiquez `reliability.method: integral`."]
features_not_assessed:
  en:
    - "Features not assessed, such as some dents and cracks: {count:,}."
    - Assess each, and record it under `dispositions`. The workbook's sheet "To assess" lists them.
  fr:
    - "Indications non évaluées, telles que certains enfoncements et fissures : {count:,}."
    - Évaluez chacune, et consignez-la sous `dispositions`. La feuille « À évaluer » du classeur les liste.
