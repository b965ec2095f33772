# From matched runs.
runs_disagree:
  en:
    - "Runs {a} and {b} disagree in depth: the median goes from {before:.2f -mm} to {after:.2f mm}, and {share:.0%} of matched anomalies read shallower. Metal does not grow back: either the files or dates are swapped, or a tool is biased. This interval says nothing about growth."
    - "If run {b} is biased, its depths are too shallow: check by excavation."
  fr:
    - "Les inspections {a} et {b} divergent en profondeur : la médiane passe de {before:.2f -mm} à {after:.2f mm}, et {share:.0%} des anomalies appariées paraissent moins profondes. Le métal ne se reforme pas : soit les fichiers ou les dates sont intervertis, soit un outil est biaisé. Cet intervalle ne dit rien de la croissance."
    - "Si l'inspection {b} est biaisée, ses profondeurs sont sous-estimées : vérifiez par des fouilles."
anchor_bias:
  en:
    - Run {b} reads {bias_pct:+.1f} % of the wall against run {a} on {count:,} {count:?anomaly|anomalies} that cannot grow. That is taken off the growth.
    - Check that the manufacturing defects, and the external anomalies under repairs and recoats, have not grown.
  fr:
    - L'inspection {b} mesure {bias_pct:+.1f} % de l'épaisseur par rapport à l'inspection {a} sur {count:,} {count:?anomalie qui ne peut|anomalies qui ne peuvent} pas croître. Cet écart est retranché de la croissance.
    - Vérifiez que les défauts de fabrication, et les anomalies externes sous une réparation ou un revêtement refait, n'ont pas progressé.
no_bias_between_runs:
  en:
    - "No bias is assumed between runs {a} and {b}, beyond what excavations measured: {anchors}. Uniform growth and a tool's bias cannot be told apart otherwise."
    - Give `excavations` for both runs, to measure each tool's bias.
  fr:
    - "Aucun biais n'est supposé entre les inspections {a} et {b}, hormis celui mesuré en fouille : {anchors}. Rien d'autre ne permet de distinguer une croissance uniforme du biais d'un outil."
    - Indiquez `excavations` pour les deux inspections, afin de mesurer le biais de chaque outil.
anchors_agree:
  en: "{count:,} {count:?anomaly that cannot grow shows|anomalies that cannot grow show} none"
  fr: "{count:,} {count:?anomalie qui ne peut pas croître n'en montre|anomalies qui ne peuvent pas croître n'en montrent} aucun"
no_anchor:
  en: there is no anchor
  fr: il n'y a aucune anomalie de référence
one_run_excavated:
  en:
    - Of runs {a} and {b}, only one has excavations. Its bias takes {bias_pct:.1f} % of the wall off the growth between them. If the other tool had the same bias, the rates are too low.
    - Give `excavations` for the other run too, or compare with an assessment that has none.
  fr:
    - Des inspections {a} et {b}, une seule a des fouilles. Son biais retire {bias_pct:.1f} % de l'épaisseur à la croissance entre les deux. Si l'autre outil avait le même biais, les vitesses sont trop faibles.
    - Indiquez aussi `excavations` pour l'autre inspection, ou comparez avec une évaluation sans fouilles.
fastest_interval:
  en:
    - "Since the runs disagree, growth is taken from the fastest interval alone: {a} to {b}."
    - Check each run's `file` and `date`, and give `excavations` to measure each tool's bias.
  fr:
    - "Les inspections étant discordantes, la croissance est tirée du seul intervalle le plus rapide : de {a} à {b}."
    - Vérifiez `file` et `date` de chaque inspection, et indiquez `excavations` pour mesurer le biais de chaque outil.
sizing_noise_refitted:
  en:
    - The matches do not fit the declared tolerances, so growth is fitted through a sizing sd of {at_20_pct:.1f} % of the wall at 20 % depth and {at_50_pct:.1f} % at 50 %. Pf still uses the declared tolerance.
    - Check each run's tool.depth_tolerance, against the vendor's report or by excavation.
  fr:
    - "Les appariements ne cadrent pas avec les tolérances déclarées : la croissance est ajustée avec un écart type de dimensionnement de {at_20_pct:.1f} % de l'épaisseur à 20 % de profondeur et de {at_50_pct:.1f} % à 50 %. Pf utilise toujours la tolérance déclarée."
    - Vérifiez tool.depth_tolerance de chaque inspection, d'après le rapport du prestataire ou par des fouilles.
growth_undetected:
  en:
    - "The runs show no growth that can be told from sizing noise. That does not show that corrosion has stopped: the rate is set to the least that they could have detected."
    - Give growth.mean and growth.sd if you know better.
  fr:
    - "Les inspections ne montrent aucune croissance discernable du bruit de dimensionnement. Cela ne prouve pas que la corrosion a cessé : la vitesse est fixée à la plus faible qu'elles auraient pu détecter."
    - Indiquez growth.mean et growth.sd si vous en savez plus.
no_back_test:
  en:
    - "There is no back-test: the earlier runs alone give no growth law, or match nothing in the last."
    - Check the rates against other evidence, such as excavations or coupons.
  fr:
    - "Il n'y a pas de test rétrospectif : les inspections antérieures ne donnent à elles seules aucune loi de croissance, ou n'ont aucune correspondance dans la dernière."
    - Confrontez les vitesses à d'autres données, comme des fouilles ou des coupons.
poor_back_test:
  en:
    - "The back-test is poor: an error of {error_pct:.1f} % of the wall against {no_growth_error_pct:.1f} % for no growth, with {coverage:.0%} inside the 80 % intervals."
    - Treat the rates with caution.
  fr:
    - "Le test rétrospectif est médiocre : une erreur de {error_pct:.1f} % de l'épaisseur contre {no_growth_error_pct:.1f} % sans croissance, avec {coverage:.0%} dans les intervalles à 80 %."
    - Utilisez les vitesses avec prudence.
fast_growth:
  en:
    - "{count:,} {count:?anomaly|anomalies} grew abnormally fast, up to {rate:.2f mm/yr}: {rows}."
    - Check {count:?its match|their matches} in the `matches` table, and look for a local cause, such as stray current or microbes.
  fr:
    - "{count:,} {count:?anomalie a|anomalies ont} progressé anormalement vite, jusqu'à {rate:.2f mm/yr} : {rows}."
    - Vérifiez {count:?son appariement|leurs appariements} dans la table `matches`, et cherchez une cause locale, comme des courants vagabonds ou des bactéries.

# From the line file, or a sample of rates.
default_growth_law:
  en: ["The growth law is lognormal, by default.", Set growth.law to change it.]
  fr: ["La loi de croissance est log-normale, par défaut.", Indiquez growth.law pour la changer.]
rates_not_positive:
  en:
    - "{file}, {rows}: rates of 0 or less are kept, since dropping them would bias the law."
    - Check that they are measurements, and delete any that only stands for a missing value.
  fr:
    - "{file}, {rows} : les vitesses de 0 ou moins sont conservées, car les écarter biaiserait la loi."
    - Vérifiez que ce sont des mesures, et supprimez celles qui tiennent lieu de valeur manquante.
growth_law_rejected:
  en:
    - The {law:word} law is rejected by the rates' χ² test (p = {p:.2g}), and is used all the same.
    - Compare the laws in the `growth_laws` table, and set growth.law if another fits better.
  fr:
    - La loi {law:word} est rejetée par le test du χ² sur les vitesses (p = {p:.2g}), mais est tout de même utilisée.
    - Comparez les lois dans la table `growth_laws`, et indiquez growth.law si une autre convient mieux.
growth_law_fitted:
  en:
    - Growth follows the {law:word} law, fitted by {fit:word} to {count:,} rates.
    - Set growth.law or growth.fit to choose otherwise.
  fr:
    - "La croissance suit la loi {law:word}, ajustée sur {count:,} vitesses (méthode : {fit:word})."
    - Indiquez growth.law ou growth.fit pour faire un autre choix.
stated_growth_used:
  en:
    - The line file's growth is used in place of the runs', except for anomalies seen to grow abnormally fast.
    - To use the runs' growth, remove growth.mean and growth.sd, or growth.rates_file.
  fr:
    - La croissance du fichier de la canalisation remplace celle des inspections, sauf pour les anomalies dont la croissance observée est anormalement rapide.
    - Pour utiliser celle des inspections, retirez growth.mean et growth.sd, ou growth.rates_file.
growth_over_stated:
  en:
    - The runs show {measured:.3f mm/yr}, more than the {stated:.3f mm/yr} that the line file gives.
    - To use the runs' growth, remove growth.mean and growth.sd, or growth.rates_file.
  fr:
    - Les inspections montrent {measured:.3f mm/yr}, plus que les {stated:.3f mm/yr} du fichier de la canalisation.
    - Pour utiliser la croissance des inspections, retirez growth.mean et growth.sd, ou growth.rates_file.

# From the line's age.
growth_from_age:
  en:
    - "Each rate is the depth over {years:.1f} years (growth.onset: {onset}). Its sd is the spread of those rates, or the sizing error's share if greater. Corrosion that began later grows faster than this."
    - Add another inspection to measure the growth, or give growth.mean and growth.sd.
  fr:
    - "Chaque vitesse est la profondeur divisée par {years:.1f} ans (growth.onset: {onset}). Son écart type est la dispersion de ces vitesses, ou la part de l'erreur de dimensionnement si elle est supérieure. Une corrosion amorcée plus tard croît plus vite."
    - Ajoutez une autre inspection pour mesurer la croissance, ou indiquez growth.mean et growth.sd.

# Whatever the source.
manufacturing_dormant:
  en:
    - "{count:,} manufacturing {count:?defect is|defects are} assessed, but {count:?does|do} not grow."
    - Where one may be corrosion, change its event to metal loss in the tally.
  fr:
    - "{count:,} {count:?défaut de fabrication est évalué, mais ne croît|défauts de fabrication sont évalués, mais ne croissent} pas."
    - S'il peut s'agir de corrosion, remplacez l'événement par une perte de métal dans le listing.
