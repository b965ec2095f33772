# Parts that the messages of every stage use. messages.py describes the fields.
about:
  en: "{source}: {text}"
  fr: "{source} : {text}"
text:
  en: "{text}"
  fr: "{text}"
word:
  en: "{word:word}"
  fr: "{word:word}"
run:
  en: Run {run}
  fr: Inspection {run}
rows:
  en: "{count:?row|rows} {rows:list}"
  fr: "{count:?ligne|lignes} {rows:list}"
many_rows:
  en: rows {rows:list} and {more:,} more
  fr: lignes {rows:list} et {more:,} autres
sheet:
  en: "{file}, sheet '{sheet}'"
  fr: "{file}, feuille '{sheet}'"
defaults:
  en: ["Defaults under {block:word}: {values:list}.", Set these keys in the line file to change them.]
  fr: ["Valeurs par défaut de {block:word} : {values:list;}.", Indiquez ces clés dans le fichier de la canalisation pour les changer.]
placeholders:
  en: ["Defaults under {block} (placeholders: give your own): {values:list}.", Set these keys in the line file.]
  fr: ["Valeurs par défaut de {block} (indicatives : donnez les vôtres) : {values:list;}.", Indiquez ces clés dans le fichier de la canalisation.]
no_inspections:
  en: the line has no inspections
  fr: la canalisation n'a aucune inspection
no_block:
  en: the line file has no {block} block
  fr: le fichier de la canalisation n'a pas de bloc {block}
no_threat:
  en: no threat was assessed
  fr: aucune menace n'a été évaluée
rows_count_equally:
  en: each row counts equally
  fr: chaque ligne a le même poids
rows_hold_until_next:
  en: each holds until the next
  fr: chacun vaut jusqu'au suivant
rows_of:
  en: "{source}, {rows}"
  fr: "{source}, {rows}"

# Why a file in the inbox is not yet an inspection.
held_unreadable:
  en: ["{file} is held in the inbox: {error}", It is picked up once that is mended.]
  fr: ["{file} est retenu dans la boîte de réception : {error}", Il sera pris en compte une fois cela corrigé.]
held_folder:
  en: ["{file} is held in the inbox: it is a folder.", "Move its export up into the inbox, or move it away."]
  fr: ["{file} est retenu dans la boîte de réception : c'est un dossier.", "Remontez son export dans la boîte de réception, ou déplacez-le."]
held_copy:
  en: ["{file} is held in the inbox: it is a copy of run {run}.", Remove it.]
  fr: ["{file} est retenu dans la boîte de réception : c'est une copie de l'inspection {run}.", Supprimez-le.]
held_twin:
  en: ["{file} is held in the inbox: {other} has its date or name.", Keep one of them.]
  fr: ["{file} est retenu dans la boîte de réception : {other} a la même date ou le même nom.", N'en gardez qu'un.]
held_not_a_table:
  en: ["{file} is held in the inbox: it is not a spreadsheet or a text table.", "Move it, or unpack it."]
  fr: ["{file} est retenu dans la boîte de réception : ce n'est ni un classeur ni un tableau texte.", Déplacez-le ou décompressez-le.]
held_incomplete:
  en: ["{file} is held in the inbox: it is not fully copied.", It is picked up once it is.]
  fr: ["{file} est retenu dans la boîte de réception : sa copie n'est pas terminée.", Il sera pris en compte ensuite.]
held_bad_side_file:
  en: ["{file} is held in the inbox: {side} must hold keys.", "Write them like date: 2024-05-17."]
  fr: ["{file} est retenu dans la boîte de réception : {side} doit contenir des clés.", "Écrivez-les comme date: 2024-05-17."]
held_undated:
  en: ["{file} is held in the inbox: it has no clear date.", "Put one like 2024-05-17 in its name, or `date:` in {stem}.yaml."]
  fr: ["{file} est retenu dans la boîte de réception : il n'a pas de date claire.", "Mettez-en une, comme 2024-05-17, dans son nom, ou `date:` dans {stem}.yaml."]
held_future:
  en: ["{file} is held in the inbox: its date, {date}, is in the future.", Correct it.]
  fr: ["{file} est retenu dans la boîte de réception : sa date, {date}, est dans le futur.", Corrigez-la.]

run_will_stop:
  en: ["`pigrun run` will stop at {error}", Mend that first.]
  fr: ["`pigrun run` s'arrêtera à {error}", Corrigez cela d'abord.]
