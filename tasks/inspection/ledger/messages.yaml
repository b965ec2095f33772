log_row:
  en: row {row} of the repair log
  fr: la ligne {row} du registre des réparations
tally_row:
  en: row {row} of run {run}
  fr: la ligne {row} de l'inspection {run}
log_columns_unread:
  en:
    - "{file}: these columns of the repair log are not read: {headers:list}."
    - If one is a date or a status, name it under repair_log.columns. If not, list it under repair_log.ignore.
  fr:
    - "{file} : ces colonnes du registre des réparations ne sont pas lues : {headers:list}."
    - Si l'une donne une date ou un statut, nommez-la sous repair_log.columns. Sinon, listez-la sous repair_log.ignore.
log_on_last_run:
  en: ["The repair log's distances are those of the last run (repair_log.run).", "If they are another run's, name it."]
  fr:
    - Les distances du registre des réparations sont celles de la dernière inspection (repair_log.run).
    - Si elles viennent d'une autre inspection, nommez-la.

# Why an entry of the ledger repairs nothing.
repair_has_no_span:
  en:
    - a repair has neither a length nor both ends within {longest:.0f m}, so nothing counts as repaired by it.
    - Give its two ends in the repair log.
  fr:
    - une réparation n'a ni longueur ni ses deux extrémités à moins de {longest:.0f m} ; elle ne répare donc rien.
    - Indiquez ses deux extrémités dans le registre des réparations.
repair_not_done:
  en:
    - the work is planned, temporary or in doubt, so nothing counts as repaired by it.
    - Once it is done for good, log it with its date, and with no word such as "planned" in its row.
  fr:
    - le travail est prévu, provisoire ou incertain ; il ne répare donc rien.
    - Une fois définitif, inscrivez-le au registre avec sa date, sans mot tel que « prévu » sur sa ligne.
repair_removed:
  en:
    - the repair is said to be removed, so nothing counts as repaired by it.
    - If a new one took its place, log that with its date.
  fr:
    - la réparation est dite déposée ; elle ne répare donc rien.
    - Si une autre l'a remplacée, inscrivez-la au registre avec sa date.
repair_of_unknown_kind:
  en:
    - "{kind} is not a sleeve, composite wrap, recoat or cut-out, so nothing counts as repaired by it."
    - If it is one of them, write that alone, or add its name to a vocabulary.
  fr:
    - "{kind} n'est ni un manchon, ni un renfort composite, ni une réfection de revêtement, ni un remplacement de tube ; cela ne répare donc rien."
    - S'il s'agit de l'un d'eux, n'écrivez que cela, ou ajoutez son nom à un vocabulaire.
repair_status_unclear:
  en:
    - the status {status} does not say that the work was done, so nothing counts as repaired by it.
    - If it was, write "done".
  fr:
    - le statut {status} ne dit pas que le travail est fait ; il ne répare donc rien.
    - S'il est fait, écrivez « fait ».
repair_after_verdict:
  en:
    - the date is in the future on the day of the verdict, or may be, so nothing counts as repaired by it.
    - If the work was done, give its full date, and check `as_of`.
  fr:
    - la date est, ou peut être, postérieure au jour du verdict ; ce travail ne répare donc rien.
    - S'il est fait, donnez sa date complète et vérifiez `as_of`.
repair_date_unread:
  en:
    - its only date is in a column that is not understood, so nothing counts as repaired by it.
    - Name that column as the date under repair_log.columns, or list it under repair_log.ignore.
  fr:
    - sa seule date est dans une colonne non comprise ; ce travail ne répare donc rien.
    - Nommez cette colonne comme date sous repair_log.columns, ou listez-la sous repair_log.ignore.
repair_in_replaced_pipe:
  en:
    - run {run} shows new pipe there, so the repair may have gone with the old.
    - If it is on the new pipe, log it at that run's distances.
  fr:
    - "l'inspection {run} y montre un tube neuf : la réparation a pu partir avec l'ancien."
    - Si elle est sur le tube neuf, inscrivez-la aux distances de cette inspection.
repair_taken_away:
  en:
    - the repair was, or may have been, taken away by the work in {by}, so nothing counts as repaired by it.
    - If it came after that work, give both their dates.
  fr:
    - la réparation a été, ou a pu être, déposée lors du travail de {by} ; elle ne répare donc rien.
    - Si elle est postérieure à ce travail, donnez leurs deux dates.

# Why a repair does not mend an anomaly.
recoat_before_run:
  en:
    - the recoat is not dated after this run, so it does not count as a repair.
    - If it was made since, give its date in the repair log.
  fr:
    - la réfection du revêtement n'est pas datée d'après cette inspection ; elle ne vaut donc pas réparation.
    - Si elle a été faite depuis, donnez sa date dans le registre des réparations.
cut_out_before_run:
  en:
    - a cut-out with no date, or one before this run, repairs nothing that the run found.
    - If it was made since, give its date in the repair log.
  fr:
    - un remplacement de tube sans date, ou antérieur à cette inspection, ne répare rien de ce qu'elle a trouvé.
    - S'il a été fait depuis, donnez sa date dans le registre des réparations.
recoat_not_enough:
  en:
    - a recoat does not count as a repair here. It mends only shallow external corrosion that needs no more strength.
    - Fit a sleeve or cut it out when the plan says.
  fr:
    - une réfection du revêtement ne vaut pas réparation ici. Elle ne traite qu'une corrosion externe peu profonde, sans besoin de renfort.
    - Posez un manchon ou remplacez le tube à l'échéance du plan.
repair_of_wrong_kind:
  en:
    - not counted as repaired. Internal corrosion and cracks go on under a sleeve or wrap, and a wrap does not mend a near leak.
    - If it is a welded sleeve that holds pressure, log it as a "type B sleeve".
  fr:
    - non considéré comme réparé. La corrosion interne et les fissures progressent sous un manchon ou un composite, et un composite ne répare pas un défaut presque traversant.
    - S'il s'agit d'un manchon soudé étanche, inscrivez-le comme « manchon type B ».
grew_under_repair:
  en:
    - deeper by {growth:.0%} of the wall or more since its repair, so it is back in the assessment.
    - Examine the repair. If it was made or renewed later, give that date in the repair log.
  fr:
    - plus profond d'au moins {growth:.0%} de l'épaisseur depuis sa réparation ; il est donc de nouveau évalué.
    - Examinez la réparation. Si elle a été faite ou refaite plus tard, donnez cette date dans le registre des réparations.
partly_under_repair:
  en:
    - only partly within a repair, so not counted as repaired.
    - Check the ends of the repair, and `tool.position`.
  fr:
    - couvert en partie seulement par une réparation, donc non considéré comme réparé.
    - Vérifiez les extrémités de la réparation, ainsi que `tool.position`.

# What was credited.
repaired_by_tally:
  en:
    - "{count:,} {count:?anomaly lies|anomalies lie} under a sleeve or composite wrap, and {count:?counts|count} as repaired."
    - If one was taken off, say so in the repair log.
  fr:
    - "{count:,} {count:?anomalie se trouve|anomalies se trouvent} sous un manchon ou un renfort composite, ce qui vaut réparation."
    - Si l'un d'eux a été déposé, indiquez-le dans le registre des réparations.
repaired_by_log:
  en:
    - "{count:,} {count:?anomaly counts|anomalies count} as repaired by {method} in the repair log or the dig results."
    - Check the table `repair_checks` against the repair records.
  fr:
    - "{count:,} {count:?anomalie est considérée comme réparée|anomalies sont considérées comme réparées} par {method} du registre des réparations ou des résultats de fouille."
    - Comparez la table `repair_checks` aux dossiers de réparation.
a_sleeve: {en: a sleeve, fr: un manchon}
a_recoat: {en: a recoat, fr: une réfection de revêtement}
a_cut_out: {en: a cut-out, fr: un remplacement de tube}
repaired_by_earlier_run:
  en:
    - "{rows}: counted as repaired by a sleeve or wrap that run {earlier} lists and run {last} does not."
    - Check that it is still there.
  fr:
    - Réparation admise ({rows}) par un manchon ou un renfort composite que mentionne l'inspection {earlier}, mais pas l'inspection {last}.
    - Vérifiez qu'il est toujours en place.
deep_under_repair:
  en: ["Run {run}, {rows}: counted as repaired, but the defect is deep.", Check the repair records.]
  fr: ["Inspection {run}, {rows} : défaut considéré comme réparé, mais profond.", Vérifiez les dossiers de réparation.]
