future_run:
  en:
    - "Run {run}: its date, {date}, is in the future. Every due date follows from it."
    - Check its `date` in the line file.
  fr:
    - "Inspection {run} : sa date, le {date}, est dans le futur. Toutes les échéances en découlent."
    - Vérifiez sa `date` dans le fichier de la canalisation.
totals_or_notes:
  en:
    - "Run {run}: {rows} {count:?holds|hold} totals or notes, not features."
    - If one is a feature, give it a distance in the tally.
  fr:
    - "Inspection {run}, {rows} : il s'agit de totaux ou de notes, et non d'indications."
    - "{count:?Si c'est|Si l'une est} une indication, donnez-lui une distance dans le listing."

# Why a row cannot be read.
not_a_number:
  en: the {column:word} {cell} is not a number
  fr: "{column:word} : {cell} n'est pas un nombre"

# The rest follow the name of their run or table, so they start in lower case.
clock_style:
  en:
    - numbers under {header} are read as {style:word}.
    - "If they are not, give units: {{clock: UNIT}}, where UNIT is deg, h or h.mm."
  fr:
    - les nombres de la colonne {header} sont lus en {style:word}.
    - "Sinon, indiquez units: {{clock: UNITÉ}}, où UNITÉ vaut deg, h ou h.mm."
read_as_fractions:
  en:
    - the values under {header} are fractions, so 0.35 is read as 35 %.
    - 'If they are percentages, give units: {{{column}: "%"}}.'
  fr:
    - "les valeurs de la colonne {header} sont des fractions : 0,35 est lu comme 35 %."
    - 'S''il s''agit de pourcentages, indiquez units: {{{column}: "%"}}.'
depth_under_1_pct:
  en:
    - "{header} is under 1 % in {rows}, and was read so."
    - If 0.35 means 35 % there, correct those cells.
  fr:
    - "{header} est sous 1 % ({rows}), et a été lu ainsi."
    - Si 0,35 y signifie 35 %, corrigez ces cellules.
depth_at_bound:
  en:
    - depths such as {cell} are taken at their bound.
    - If the vendor sized these anomalies, put those depths in the tally.
  fr:
    - les profondeurs telles que {cell} sont prises à leur borne.
    - Si le prestataire a dimensionné ces anomalies, reportez ces profondeurs dans le listing.
depth_column_too_deep:
  en:
    - "{header} is mostly deeper than the wall, and is not used."
    - Check the unit in its header, and the wall.
  fr:
    - "{header} dépasse le plus souvent l'épaisseur, et n'est pas utilisé."
    - Vérifiez l'unité de son en-tête, ainsi que l'épaisseur.
depth_columns_differ:
  en:
    - "{header} gives a greater depth than the other depth column in {rows}."
    - "The greater is used: check both, and the wall."
  fr:
    - "{header} donne une profondeur supérieure à l'autre colonne de profondeur ({rows})."
    - "La plus grande est retenue : vérifiez les deux, ainsi que l'épaisseur."
implied_welds:
  en:
    - "{count:,} {count:?row that starts|rows that start} a joint and {count:?has|have} no event {count:?counts as a girth weld|count as girth welds}."
    - If that is wrong, fill in the event of each such row.
  fr:
    - "{count:,} {count:?ligne qui commence|lignes qui commencent} un tube et {count:?n'a|n'ont} pas d'événement {count:?compte comme une soudure circulaire|comptent comme des soudures circulaires}."
    - Si c'est à tort, renseignez l'événement de chaque ligne concernée.
reversed_origin:
  en:
    - the reversed run is taken to start at its last reading, {origin:,.1f m}.
    - If not, give `origin`.
  fr:
    - l'inspection inversée est supposée commencer à son dernier relevé, {origin:,.1f m}.
    - Sinon, indiquez `origin`.
loss_in_other_flaw:
  en:
    - "{rows}: the depth of a dent, crack or lamination is taken as metal loss in it."
    - Ask the vendor what that depth measures, and assess the dent, crack or lamination separately.
  fr:
    - "{rows} : la profondeur d'un enfoncement, d'une fissure ou d'une dédoublure y est prise comme une perte de métal."
    - Demandez au prestataire ce que mesure cette profondeur, et évaluez à part l'enfoncement, la fissure ou la dédoublure.
no_event_column:
  en:
    - the tally has no event column, so rows with a depth count as metal loss.
    - 'If it has one, name it, like columns: {{event: "its header"}}.'
  fr:
    - "le listing n'a pas de colonne d'événement : les lignes ayant une profondeur comptent comme des pertes de métal."
    - 'S''il en a une, nommez-la, comme columns: {{event: "son en-tête"}}.'
unknown_event:
  en:
    - "{rows}: a depth is given for an event that is not known as metal loss ({events:list})."
    - Assessed as metal loss; add the name to a vocabulary if it is something else.
  fr:
    - "{rows} : une profondeur est donnée pour un événement non reconnu comme perte de métal ({events:list})."
    - Il est évalué comme tel ; ajoutez son nom à un vocabulaire s'il s'agit d'autre chose.
column_not_used:
  en: ["a column is not used: {finding}", "{remedy}"]
  fr: ["une colonne n'est pas utilisée : {finding}", "{remedy}"]
unreadable_cells:
  en:
    - "{header} cannot be read in {rows} ({cell}), and is left blank there."
    - Correct those cells.
  fr:
    - "{header} est illisible, {rows} ({cell}), et y est laissé vide."
    - Corrigez ces cellules.
value_carried_forward:
  en:
    - "{count:,} {count:?anomaly|anomalies} with no {column:word} of {count:?its|their} own {count:?takes|take} the last one given."
    - Where the pipe changes, check that the tally gives the new value.
  fr:
    - "{count:,} {count:?anomalie|anomalies} sans valeur propre ({column:word}) {count:?prend|prennent} la dernière indiquée."
    - Là où le tube change, vérifiez que le listing donne la nouvelle valeur.
value_from_line_file:
  en:
    - "{count:,} {count:?anomaly has|anomalies have} no {column:word} in the tally, and {count:?takes|take} the line file's."
    - Where the pipe differs, fill in the tally, or describe that pipe under `sections`.
  fr:
    - "{count:,} {count:?anomalie n'a|anomalies n'ont} pas de valeur ({column:word}) dans le listing et {count:?prend|prennent} celle du fichier de la canalisation."
    - Là où le tube diffère, complétez le listing, ou décrivez ce tube sous `sections`.
wall_column_unrecognised:
  en:
    - no wall column was found, so depths rest on the line file's wall.
    - If {header} is the wall, name it under `columns:`.
  fr:
    - "aucune colonne d'épaisseur n'a été trouvée : les profondeurs reposent sur l'épaisseur du fichier de la canalisation."
    - Si {header} est l'épaisseur, nommez cette colonne sous `columns:`.
wall_column_needed:
  en:
    - no wall column was found, so depths rest on the line file's wall.
    - Check that wall against the vendor's, or name the tally's wall column under `columns:`.
  fr:
    - "aucune colonne d'épaisseur n'a été trouvée : les profondeurs reposent sur l'épaisseur du fichier de la canalisation."
    - Comparez cette épaisseur à celle du prestataire, ou nommez la colonne d'épaisseur du listing sous `columns:`.
no_wall_column:
  en:
    - the tally has no wall column, so the line file's wall is used.
    - If the wall changes along the line, give it under `sections`.
  fr:
    - "le listing n'a pas de colonne d'épaisseur : celle du fichier de la canalisation est utilisée."
    - Si l'épaisseur varie le long de la canalisation, indiquez-la sous `sections`.
unknown_grade:
  en:
    - the grade {grade} in {rows} is unknown, so the line file's is used there.
    - Write an API 5L grade, such as X52, or give the tally an SMYS column.
  fr:
    - "la nuance {grade} ({rows}) est inconnue : celle du fichier de la canalisation y est utilisée."
    - Écrivez une nuance API 5L, comme X52, ou ajoutez une colonne SMYS au listing.
