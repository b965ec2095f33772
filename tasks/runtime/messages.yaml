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
