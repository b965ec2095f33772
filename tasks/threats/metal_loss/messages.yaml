tally_steel_used:
  en:
    - "{count:,} {count:?anomaly takes|anomalies take} the tally's SMYS, not the line file's, and the SMTS of that grade."
    - "To use the line file's, set `columns: {{smys: null, grade: null}}` for the run."
  fr:
    - "{count:,} {count:?anomalie prend|anomalies prennent} la SMYS du listing, et non celle du fichier de la canalisation, ainsi que la SMTS de cette nuance."
    - "Pour utiliser celle du fichier, indiquez `columns: {{smys: null, grade: null}}` pour cette inspection."
tensile_interpolated:
  en: ["Where only smys is given, the tensile strength is interpolated between the API 5L grades.", "Give smts, or a grade."]
  fr: ["Lorsque seul smys est donné, la résistance à la traction est interpolée entre les nuances API 5L.", Indiquez smts ou une nuance.]
maop_over_design_at_anomalies:
  en: ["MAOP exceeds the design pressure of sound pipe at {rows}.", "Check MAOP, wall and grade."]
  fr: ["La PMS dépasse la pression de calcul du tube sain ({rows}).", "Vérifiez la PMS, l'épaisseur et la nuance."]
beyond_method_range:
  en: ["Beyond the range of the method in use, so their pressure is unreliable: {rows}.", "Repair them, or assess them by another method."]
  fr: ["Hors du domaine de validité de la méthode utilisée, d'où une pression peu fiable : {rows}.", "Réparez-les, ou évaluez-les par une autre méthode."]
loss_on_dent:
  en: ["Metal loss on a dent, where the burst models may not hold: {rows}.", "Each is judged with its dent: see the sheet Dents."]
  fr: ["Perte de métal sur un enfoncement, où les modèles d'éclatement peuvent ne pas s'appliquer : {rows}.", "Chacune est jugée avec son enfoncement : voyez la feuille Enfoncements."]
loss_on_weld:
  en: ["Metal loss on or beside a girth weld, where the burst models may not hold: {rows}.", "Check that these welds are sound and tough, or add a rule with `at: girth_weld`."]
  fr:
    - "Perte de métal sur une soudure circulaire ou à proximité, où les modèles d'éclatement peuvent ne pas s'appliquer : {rows}."
    - "Vérifiez que ces soudures sont saines et tenaces, ou ajoutez une règle avec `at: girth_weld`."
no_interaction:
  en: ["Each anomaly is assessed alone (integrity.interaction: none).", "Name a rule, such as 6t, to group those that lie close."]
  fr: ["Chaque anomalie est évaluée isolément (integrity.interaction: none).", "Indiquez une règle, comme 6t, pour grouper les anomalies proches."]
interacting_groups:
  en: ["By the {rule} interaction rule, {count:,} anomalies form {groups:,} {groups:?group|groups}.", Choose another with integrity.interaction.]
  fr: ["Selon la règle d'interaction {rule}, {count:,} anomalies forment {groups:,} {groups:?groupe|groupes}.", Choisissez-en une autre avec integrity.interaction.]
grouped_without_position:
  en:
    - "{count:,} grouped anomalies lack a clock or a width: they may lie at any clock, and count as round."
    - Ask the vendor for both.
  fr:
    - "{count:,} anomalies groupées n'ont pas de position horaire ou de largeur : elles peuvent se trouver à toute position horaire et sont supposées rondes."
    - Demandez ces valeurs au prestataire.
profile_much_shallower:
  en: ["The depth profile of {anomaly} is much shallower than the tally's depth.", Check its unit.]
  fr: ["Le profil de profondeur de {anomaly} est bien moins profond que ne l'indique le listing.", Vérifiez son unité.]
depths_carried_forward:
  en:
    - "{rows}: reported shallower than an earlier excavation measured, so the measured depth is used."
    - Check the match in `matches`. A newer measurement, in this run's excavations, replaces it.
  fr:
    - "Profondeur annoncée inférieure à celle mesurée lors d'une fouille antérieure ({rows}) : la mesure est retenue."
    - Vérifiez l'appariement dans `matches`. Une mesure plus récente, dans les fouilles de cette inspection, la remplace.
lengths_carried_forward:
  en:
    - "{rows}: reported shorter than an earlier dig measured, so the measured length is used."
    - Check the match in `matches`. A newer measurement, in this run's dig results, replaces it.
  fr:
    - "Longueur annoncée inférieure à celle mesurée lors d'une fouille antérieure ({rows}) : la mesure est retenue."
    - Vérifiez l'appariement dans `matches`. Une mesure plus récente, dans les résultats de fouille de cette inspection, la remplace.
overlap_method:
  en: [The `overlap` method ignores depth error and leaks., Use `integral` for decisions.]
  fr: [La méthode `overlap` ignore l'erreur de profondeur et les fuites., Utilisez `integral` pour décider.]

# Why a feature is not assessed.
names_an_unlisted_dent:
  en: its words name a deformation that the tally does not list
  fr: sa description mentionne une déformation absente du listing
names_an_unlisted_crack:
  en: its words name a crack that the tally does not list
  fr: sa description mentionne une fissure absente du listing
is_lamination:
  en: a lamination is not metal loss
  fr: une dédoublure n'est pas une perte de métal
seam_may_be_cracked:
  en: a seam anomaly may be crack-like, and it has no depth
  fr: une anomalie de soudure longitudinale peut s'apparenter à une fissure, et sa profondeur n'est pas donnée
weld_may_be_cracked:
  en: a weld anomaly may be crack-like
  fr: une anomalie de soudure peut s'apparenter à une fissure
has_no_depth:
  en: it has no depth
  fr: sa profondeur n'est pas donnée
kind_not_listed_since:
  en: run {run} lists nothing of this kind, so its tool may not see it
  fr: l'inspection {run} ne liste rien de ce type ; son outil peut ne pas le voir
deep_and_unmatched:
  en: it was deep or had an ERF over 1, matches nothing of its size in run {run}, and no repair is known there
  fr: elle était profonde ou avait un ERF supérieur à 1, n'a pas de correspondance de taille comparable dans l'inspection {run}, et aucune réparation n'y est connue
