dig_results_blank:
  en: ["{file} has no row filled in.", Check that it is the crew's copy.]
  fr: ["{file} ne contient aucune ligne remplie.", Vérifiez qu'il s'agit bien de l'exemplaire de l'équipe.]
dig_result_not_linked:
  en:
    - run {run} has no anomaly of that name at that distance, so the row is not used.
    - Give both as the sheet "Anomalies" has them. If the tally lacks the defect, add it there.
  fr:
    - l'inspection {run} n'a aucune anomalie de ce nom à cette distance ; la ligne n'est donc pas utilisée.
    - Indiquez-les d'après la feuille « Anomalies ». Si le défaut manque au listing, ajoutez-le.
dig_result_undated:
  en:
    - the date is missing, or is not surely between run {run} and the day of the verdict. So no repair counts, nor a depth under the reported one.
    - Give the day of the dig as year-month-day, and check `as_of`.
  fr:
    - la date manque, ou n'est pas sûrement comprise entre l'inspection {run} et le jour du verdict. Aucune réparation ne compte donc, ni une profondeur inférieure à celle du listing.
    - Indiquez le jour de la fouille sous la forme année-mois-jour, et vérifiez `as_of`.
dig_result_may_be_a_share:
  en:
    - the depth looks like a share of the wall, and not a length, so it is not used.
    - Give it in the column's unit. If it is right, repeat it in the comment with its unit, like 0.5 mm.
  fr:
    - la profondeur ressemble à une fraction de l'épaisseur, et non à une longueur ; elle n'est donc pas utilisée.
    - Indiquez-la dans l'unité de la colonne. Si elle est juste, répétez-la dans le commentaire avec son unité, comme 0,5 mm.
dig_result_in_doubt:
  en:
    - the depth is 0, or a comment may cast doubt on it. The crew may not have reached the defect, so the reported depth stays.
    - If the defect was measured, repeat its depth in the comment with its unit, like 1.2 mm.
  fr:
    - la profondeur est nulle, ou un commentaire la met peut-être en doute. L'équipe n'a peut-être pas atteint le défaut ; la profondeur du listing est donc conservée.
    - Si le défaut a été mesuré, répétez sa profondeur dans le commentaire avec son unité, comme 1,2 mm.
dig_results_differ:
  en: ["rows for one anomaly and one day name different repairs, so none counts.", "Correct them, or remove the older copy."]
  fr: ["des lignes portant sur la même anomalie et le même jour citent des réparations différentes ; aucune ne compte donc.", "Corrigez-les, ou retirez l'ancien exemplaire."]
measured_lengths_used:
  en: ["Run {run}: {count:,} {count:?anomaly takes|anomalies take} the length measured in the ditch. A length under the reported one is not used.", Check them in the table `dig_results`.]
  fr: ["Inspection {run} : {count:,} {count:?anomalie prend|anomalies prennent} la longueur mesurée en fouille. Une longueur inférieure à celle du listing n'est pas utilisée.", Vérifiez-les dans la table `dig_results`.]
crew_row:
  en: row {row} of {file}
  fr: la ligne {row} de {file}
