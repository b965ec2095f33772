# align.py
needs_two_runs:
  en: it takes two inspections
  fr: il faut deux inspections
runs_opposite:
  en:
    - Runs {a} and {b} go opposite ways.
    - "Distances follow run {b}: if that one is the reversed one, set `reversed: true`."
  fr:
    - Les inspections {a} et {b} vont en sens opposés.
    - "Les distances suivent l'inspection {b} : si c'est elle qui est inversée, indiquez `reversed: true`."
runs_not_aligned:
  en:
    - Runs {a} and {b} share no pattern of joints or anomalies, so their odometers are taken to agree.
    - Check that both tallies list their girth welds. If the runs start at different places, give each its `origin`.
  fr:
    - "Les inspections {a} et {b} n'ont en commun aucune suite de tubes ou d'anomalies : leurs odomètres sont supposés concorder."
    - Vérifiez que les deux listings donnent leurs soudures circulaires. Si les points de départ diffèrent, indiquez `origin` pour chacune.
few_matches:
  en:
    - "Runs {a} and {b} have few anomalies in common: {count:,} of {total:,}."
    - Check that both are of this line.
  fr:
    - "Les inspections {a} et {b} ont peu d'anomalies en commun : {count:,} sur {total:,}."
    - Vérifiez que toutes deux portent sur cette canalisation.
replaced_pipe:
  en:
    - "Runs {a} and {b}: the joints differ at {count:,} {count:?place|places} ({where:list}), taken as replaced pipe."
    - Check the `replaced_pipe` table against the repair records.
  fr:
    - Les inspections {a} et {b} diffèrent par leurs tubes en {count:,} {count:?endroit|endroits} ({where:list}), où le tube est considéré comme remplacé.
    - Comparez la table `replaced_pipe` aux dossiers de réparation.
replaced_span:
  en: "{start:,.0f -m} to {end:,.0f m}"
  fr: "{start:,.0f -m} à {end:,.0f m}"
deep_anomalies_vanished:
  en:
    - "Run {a} had anomalies of {depth:.0%} of the wall or more that match nothing in run {b}, and are not assessed: {rows}."
    - Check whether they were repaired or missed.
  fr:
    - "L'inspection {a} comptait des anomalies de {depth:.0%} de l'épaisseur ou plus, sans correspondance dans l'inspection {b} et non évaluées : {rows}."
    - Vérifiez si elles ont été réparées ou manquées.

# extent.py
sections_past_length:
  en:
    - The sections end at {last:g @km}, beyond the line's length, so the line is taken to run from {start:g @km} to {end:g -km}.
    - Check `length` and the sections.
  fr:
    - Les tronçons s'arrêtent au {last:g @km}, au-delà de la longueur de la canalisation, qui est donc supposée aller du {start:g @km} au {end:g @km}.
    - Vérifiez `length` et les tronçons.
extent_from_partial_sections:
  en:
    - The line is taken to run from {start:g @km} to {end:g -km}, as its sections do.
    - If it is longer, give its `length`.
  fr:
    - La canalisation est supposée aller du {start:g @km} au {end:g @km}, comme ses tronçons.
    - Si elle est plus longue, indiquez `length`.
extent_from_sections:
  en:
    - The line is taken to run from {start:g @km} to {end:g -km}, as its sections do (length).
    - If it is longer, give its `length`.
  fr:
    - La canalisation est supposée aller du {start:g @km} au {end:g @km}, comme ses tronçons (length).
    - Si elle est plus longue, indiquez `length`.
run_taken_to_cover:
  en:
    - Run {run} lists no welds, so it is taken to cover the {count:,} {count:?kilometre|kilometres} beyond its rows.
    - Give the full tally, with its girth welds, to show where the pig began and ended.
  fr:
    - "L'inspection {run} ne liste aucune soudure : elle est supposée couvrir {count:,} {count:?kilomètre situé|kilomètres situés} au-delà de ses lignes."
    - Fournissez le listing complet, avec ses soudures circulaires, pour montrer où le racleur a commencé et fini.
not_inspected:
  en:
    - "{count:,} {count:?kilometre lies|kilometres lie} outside run {run}. That {count:?it shows|they show} no metal loss means only that nothing is known (see `inspected` in pf_km)."
    - Check `length` and the run's `origin`. If both are right, inspect that pipe or assess it by other means.
  fr:
    - "{count:,} {count:?kilomètre n'est pas couvert|kilomètres ne sont pas couverts} par l'inspection {run}. L'absence de perte de métal y signifie seulement que rien n'est connu (voir `inspected` dans pf_km)."
    - Vérifiez `length`, et `origin` de l'inspection. Si les deux sont justes, inspectez ces tubes ou évaluez-les autrement.
section_off_line:
  en:
    - The section from {start:g @km} to {end:g -km} lies off the line.
    - Check its units.
  fr:
    - Le tronçon du {start:g @km} au {end:g @km} est hors de la canalisation.
    - Vérifiez ses unités.

# plausibility.py
nominal_size:
  en:
    - "The diameter, {diameter:.1f mm}, is a nominal size. Pipe of {inches} in is {outside_in} in across, and a diameter that is too small overstates its strength."
    - "Give the true outside diameter: {outside:.1f mm}."
  fr:
    - "Le diamètre, {diameter:.1f mm}, est une dimension nominale. Un tube de {inches} pouces mesure {outside_in} pouces, et un diamètre trop petit surestime sa résistance."
    - "Indiquez le vrai diamètre extérieur : {outside:.1f mm}."
name_cut_at_hash:
  en: ["In the line file, `{key}` is read as '{value}', since # starts a comment.", Put the whole value in quotes.]
  fr: ["Dans le fichier de la canalisation, `{key}` est lu comme '{value}', car # ouvre un commentaire.", Mettez toute la valeur entre guillemets.]
low_hoop_stress:
  en:
    - MAOP stresses the pipe to only {stress:.1%} of SMYS.
    - Check its unit, and the pipe's.
  fr:
    - La PMS ne sollicite le tube qu'à {stress:.1%} de la SMYS.
    - Vérifiez son unité et celles du tube.
same_export:
  en:
    - Runs {a} and {b} are the same export, so they show no growth.
    - Check each `file`.
  fr:
    - "Les inspections {a} et {b} proviennent du même export : elles ne montrent aucune croissance."
    - Vérifiez chaque `file`.
export_year_differs:
  en:
    - "Run {run}: its date is in {year}, but its export is named '{name}'."
    - Check both.
  fr:
    - "Inspection {run} : sa date est en {year}, mais son export s'appelle '{name}'."
    - Vérifiez les deux.
odd_depth_tolerance:
  en:
    - "Run {run}: the depth tolerance is {share:.1%} of the wall, where about 10 % is usual."
    - Check its unit, in tool.depth_tolerance or in the tally.
  fr:
    - "Inspection {run} : la tolérance de profondeur vaut {share:.1%} de l'épaisseur, contre environ 10 % d'ordinaire."
    - Vérifiez son unité, dans tool.depth_tolerance ou dans le listing.
stated_growth_very_fast:
  en:
    - growth.mean is {rate:.1f mm/yr}, which is very fast.
    - Check its unit.
  fr:
    - growth.mean vaut {rate:.1f mm/yr}, ce qui est très rapide.
    - Vérifiez son unité.
odd_cost:
  en:
    - plan.costs.{key} is {cost:g}, far under the other costs.
    - "A point marks decimals: write thousands with no separator."
  fr:
    - plan.costs.{key} vaut {cost:g}, bien moins que les autres coûts.
    - "Le point marque les décimales : écrivez les milliers sans séparateur."
