# The sentences that stages write, by group: `? English` then `: French`. A template must match a whole text.
#
# Fields, whose kind is given on the English side:
#   {name}           the user's text or an identifier, kept as it is
#   {name:n}         a number
#   {name:ids}       row numbers, kept as they are
#   {name:settings}  line-file keys and their values
#   {name:group}     text that a template of that group must match. No group may lead back to itself.
#   {name:group?}    the same, or else the user's text
#   {name:group+}    several, joined by "; "
#   {name:group*}    several, joined by ", "

sentence:
  ? "{runs:runs} go opposite ways. Distances follow run {run}: if that one is the reversed one, set `reversed: true`."
  : "{runs} vont en sens opposés. Les distances suivent l'inspection {run} : si c'est elle qui est inversée, indiquez `reversed: true`."
  ? "{runs:runs} share no pattern of joints or anomalies, so their odometers are taken to agree."
  : "{runs} n'ont en commun aucune suite de tubes ou d'anomalies : leurs odomètres sont supposés concorder."
  ? "{runs:runs} have few anomalies in common: {count:n} of {total:n}. Check that both are of this line."
  : "{runs} ont peu d'anomalies en commun : {count} sur {total}. Vérifiez que toutes deux portent sur cette canalisation."
  ? "{runs:runs}: the joints differ at {count:n} places ({where:span*}), taken as replaced pipe."
  : "{runs} diffèrent par leurs tubes en {count} endroits ({where}), considérés comme des tubes remplacés."
  ? "Run {a} had anomalies of {depth:n} of the wall or more that match nothing in run {b}, and are not assessed: {rows:rows}. Check whether they were repaired or missed."
  : "L'inspection {a} comptait des anomalies de {depth} de l'épaisseur ou plus, sans correspondance dans l'inspection {b} et non évaluées : {rows}. Vérifiez si elles ont été réparées ou manquées."
  ? "Metal loss {place:place}, where the burst models may not hold: {rows:rows}."
  : "Perte de métal {place}, où les modèles d'éclatement peuvent ne pas s'appliquer : {rows}."
  ? By the {rule} interaction rule, {count:n} anomalies form {groups:n} groups.
  : Selon la règle d'interaction {rule}, {count} anomalies forment {groups} groupes.
  ? "Each anomaly is assessed alone (integrity.interaction: none)."
  : "Chaque anomalie est évaluée isolément (integrity.interaction: none)."
  ? "{count:n} grouped anomalies lack a clock or a width: they may lie at any clock, and count as round."
  : "{count} anomalies groupées n'ont pas de position horaire ou de largeur : elles peuvent se trouver à toute position horaire et sont supposées rondes."
  ? "{count:n} anomalies count as repaired by a {method:method} in the repair log."
  : "{count} anomalies sont considérées comme réparées par {method} du registre des réparations."
  ? "{rows:rows}: counted as repaired by a sleeve or wrap that {source:source} lists and run {run} does not. Check that it is still there."
  : Réparation admise ({rows}) par un manchon ou un renfort composite que mentionne {source}, mais pas l'inspection {run}. Vérifiez qu'il est toujours en place.
  ? "{rows:rows}: deep or internal, and counted as repaired by a logged sleeve."
  : Défaut profond ou interne ({rows}), considéré comme réparé par un manchon inscrit au registre.
  ? "Repair log, {rows:rows}: a cut-out with no date repairs nothing."
  : "Registre des réparations, {rows} : un remplacement de tube sans date ne répare rien."
  ? "{rows:rows}: only partly within a repair from {source:source}, so not counted as repaired."
  : Défaut ({rows}) couvert en partie seulement par une réparation que mentionne {source}, donc non considéré comme réparé.
  ? "Depth profiles: {text:table}"
  : "Profils de profondeur : {text}"
  ? The depth profile of {anomaly} is much shallower than the tally's depth. Check its unit.
  : Le profil de profondeur de {anomaly} est bien moins profond que ne l'indique le listing. Vérifiez son unité.
  ? "Beyond the range of the method in use, so their pressure is unreliable: {rows:rows}."
  : "Hors du domaine de validité de la méthode utilisée, d'où une pression peu fiable : {rows}."
  ? "{count:n} anomalies take the tally's SMYS, not the line file's, and the SMTS of that grade."
  : "{count} anomalies prennent la SMYS du listing, et non celle du fichier de la canalisation, ainsi que la SMTS de cette nuance."
  ? Where only smys is given, the tensile strength is interpolated between the API 5L grades.
  : Lorsque seul smys est donné, la résistance à la traction est interpolée entre les nuances API 5L.
  ? MAOP exceeds the design pressure of sound pipe at {rows:rows}. Check MAOP, wall and grade.
  : La PMS dépasse la pression de calcul du tube sain ({rows}). Vérifiez la PMS, l'épaisseur et la nuance.
  ? "Run {run} lists no welds, so it is taken to cover the {count:n} kilometres beyond its rows."
  : "L'inspection {run} ne liste aucune soudure : elle est supposée couvrir les {count} kilomètres situés au-delà de ses lignes."
  ? "{count:n} kilometres lie outside run {run}. That they show no metal loss means only that nothing is known (see `inspected` in pf_km)."
  : "{count} kilomètres ne sont pas couverts par l'inspection {run}. L'absence de perte de métal y signifie seulement que rien n'est connu (voir `inspected` dans pf_km)."
  ? The section from km {start:n} to {end:n} lies off the line. Check its units.
  : Le tronçon du km {start} au km {end} est hors de la canalisation. Vérifiez ses unités.
  ? The sections end at km {last:n}, beyond the line's length, so the line is taken to run from km {start:n} to {end:n}. Check `length` and the sections.
  : Les tronçons s'arrêtent au km {last}, au-delà de la longueur de la canalisation, qui est donc supposée aller du km {start} au km {end}. Vérifiez `length` et les tronçons.
  ? "{extent:extent}. If it is longer, give its `length`."
  : "{extent}. Si elle est plus longue, indiquez `length`."
  ? "{extent:extent} (length)."
  : "{extent} (length)."
  ? A flow history is not normal, so accumulation uses the integral, not {method}.
  : "Un historique de débit ne suit pas une loi normale : l'accumulation utilise donc l'intégrale, et non {method}."
  ? The accumulation criterion is used beyond its published range at {share:n} of the points (see `outside_range`).
  : Le critère d'accumulation est utilisé hors de son domaine publié pour {share} des points (voir `outside_range`).
  ? The chance of accumulation is a share of the time, over {count:n} flows that average {share:n} of the nominal; {how:weighting}.
  : La probabilité d'accumulation est une fraction du temps, sur {count} débits valant en moyenne {share} du nominal ; {how}.
  ? "Flow history: {text:table}"
  : "Historique de débit : {text}"
  ? The operation block is not used, for want of elevations. Add a profile file to the line file.
  : Le bloc operation n'est pas utilisé, faute d'altitudes. Ajoutez un profil en long au fichier de la canalisation.
  ? The hydraulic pressure exceeds MAOP at km {km:n}.
  : La pression hydraulique dépasse la PMS au km {km}.
  ? The {product:word} reaches {speed:n} m/s. Check the flow and its unit.
  : Le {product} atteint {speed} m/s. Vérifiez le débit et son unité.
  ? The pressure is under the vapour pressure between km {start:n} and {end:n} (see `below_vapour_pressure`). The line may run slack there, which the results do not model.
  : La pression est inférieure à la tension de vapeur entre les km {start} et {end} (voir `below_vapour_pressure`). L'écoulement peut y être à surface libre, ce que les résultats ne modélisent pas.
  ? A defect is assumed at {count:n} low points from year 0, growing as if liquid lay there throughout. Where the chance of accumulation is that of an upset, the upset is taken as certain.
  : Un défaut est supposé en {count} points bas dès l'année 0, croissant comme si du liquide y stagnait en permanence. Lorsque la probabilité d'accumulation est celle d'un régime perturbé, celui-ci est tenu pour certain.
  ? "internal_corrosion is not assessed: it takes the hydraulics of a gas line."
  : "internal_corrosion n'est pas évalué : il faut l'hydraulique d'une canalisation de gaz."
  ? From year 0, {action:word} slows that corrosion by {share:n}.
  : Dès l'année 0, {action} ralentit cette corrosion de {share}.
  ? Elevations are averaged over {length:n} m (hydraulics.smoothing).
  : Les altitudes sont moyennées sur {length} m (hydraulics.smoothing).
  ? Elevations come from run {run}, whose first row is taken as the inlet.
  : Les altitudes proviennent de l'inspection {run}, dont la première ligne est prise pour l'entrée.
  ? "The profile covers km {a:n} to {b:n}, but the line runs from km {start:n} to {end:n}. The rest has no hydraulics: check the profile's distances."
  : "Le profil en long va du km {a} au km {b}, mais la canalisation va du km {start} au km {end}. Le reste n'a pas de calcul hydraulique : vérifiez les distances du profil."
  ? "Profile: {text:table}"
  : "Profil en long : {text}"
  ? "Run {run}: the elevation jumps by more than the distance at {count:n} places, first at {distance:n} m. Check it before relying on the accumulation sites."
  : "Inspection {run} : l'altitude varie de plus que la distance en {count} endroits, d'abord à {distance} m. Vérifiez-la avant de vous fier aux sites d'accumulation."
  ? Heat transfer is {value:n} W/m²/K, from the soil and cover.
  : Le coefficient d'échange thermique est de {value} W/m²/K, d'après le sol et la hauteur de couverture.
  ? "The `average` hydraulics use one bore, that of `pipe`: the sections' diameters and walls are not used."
  : "L'hydraulique `average` utilise un seul diamètre intérieur, celui de `pipe` : les diamètres et épaisseurs des tronçons ne sont pas utilisés."
  ? "What `liquid` leaves out is typical of {kind:word}: the manifest's settings give the values."
  : "Ce que `liquid` ne précise pas prend les valeurs typiques du {kind} : elles figurent dans les paramètres du manifeste."
  ? "Since the runs disagree, growth is taken from the fastest interval alone: {a} to {b}."
  : "Les inspections étant discordantes, la croissance est tirée du seul intervalle le plus rapide : de {a} à {b}."
  ? The matches do not fit the declared tolerances, so growth is fitted through a sizing sd of {low:n} % of the wall at 20 % depth and {high:n} % at 50 %. Pf still uses the declared tolerance.
  : "Les appariements ne cadrent pas avec les tolérances déclarées : la croissance est ajustée avec un écart type de dimensionnement de {low} % de l'épaisseur à 20 % de profondeur et de {high} % à 50 %. Pf utilise toujours la tolérance déclarée."
  ? "The runs show no growth that can be told from sizing noise. That does not show that corrosion has stopped: the rate is set to the least that they could have detected. Give growth.mean and growth.sd if you know better."
  : "Les inspections ne montrent aucune croissance discernable du bruit de dimensionnement. Cela ne prouve pas que la corrosion a cessé : la vitesse est fixée à la plus faible qu'elles auraient pu détecter. Indiquez growth.mean et growth.sd si vous en savez plus."
  ? "There is no back-test: the earlier runs alone give no growth law, or match nothing in the last."
  : "Il n'y a pas de test rétrospectif : les inspections antérieures ne donnent à elles seules aucune loi de croissance, ou n'ont aucune correspondance dans la dernière."
  ? "The back-test is poor: an error of {error:n} % of the wall against {still:n} % for no growth, with {share:n} inside the 80 % intervals. Treat the rates with caution."
  : "Le test rétrospectif est médiocre : une erreur de {error} % de l'épaisseur contre {still} % sans croissance, avec {share} dans les intervalles à 80 %. Utilisez les vitesses avec prudence."
  ? "Runs {a} and {b} disagree in depth: the median goes from {before:n} to {after:n} mm, and {share:n} of matched anomalies read shallower. Metal does not grow back: either the files or dates are swapped, or a tool is biased. This interval says nothing about growth. If run {run} is biased, its depths are too shallow: check by excavation."
  : "Les inspections {a} et {b} divergent en profondeur : la médiane passe de {before} à {after} mm, et {share} des anomalies appariées paraissent moins profondes. Le métal ne se reforme pas : soit les fichiers ou les dates sont intervertis, soit un outil est biaisé. Cet intervalle ne dit rien de la croissance. Si l'inspection {run} est biaisée, ses profondeurs sont sous-estimées : vérifiez par des fouilles."
  ? Of runs {a} and {b}, only one has excavations. Its bias takes {bias:n} % of the wall off the growth between them. If the other tool had the same bias, the rates are too low.
  : Des inspections {a} et {b}, une seule a des fouilles. Son biais retire {bias} % de l'épaisseur à la croissance entre les deux. Si l'autre outil avait le même biais, les vitesses sont trop faibles.
  ? Run {b} reads {bias:n} % of the wall against run {a} on {count:n} anomalies that cannot grow. That is taken off the growth.
  : L'inspection {b} mesure {bias} % de l'épaisseur par rapport à l'inspection {a} sur {count} anomalies qui ne peuvent pas croître. Cet écart est retranché de la croissance.
  ? "No bias is assumed between runs {a} and {b}, beyond what excavations measured: {anchors:anchors}. Uniform growth and a tool's bias cannot be told apart otherwise."
  : "Aucun biais n'est supposé entre les inspections {a} et {b}, hormis celui mesuré en fouille : {anchors}. Rien d'autre ne permet de distinguer une croissance uniforme du biais d'un outil."
  ? Growth follows the {law:word} law, fitted by {fit:word} to {count:n} rates.
  : La croissance suit la loi {law}, ajustée par {fit} sur {count} vitesses.
  ? "Each rate is the depth over {years:n} years (growth.onset: {onset}). Its sd is the spread of those rates, or the sizing error's share if greater. Corrosion that began later grows faster than this."
  : "Chaque vitesse est la profondeur divisée par {years} ans (growth.onset: {onset}). Son écart type est la dispersion de ces vitesses, ou la part de l'erreur de dimensionnement si elle est supérieure. Une corrosion amorcée plus tard croît plus vite."
  ? "{count:n} manufacturing defects are assessed, but do not grow."
  : "{count} défauts de fabrication sont évalués, mais ne croissent pas."
  ? "{count:n} anomalies grew abnormally fast, up to {rate:n} mm/yr: {rows:rows}."
  : "{count} anomalies ont progressé anormalement vite, jusqu'à {rate} mm/an : {rows}."
  ? "Rates: {text:table}"
  : "Vitesses : {text}"
  ? "{file:file}, {rows:rows}: rates of 0 or less are kept, since dropping them would bias the law."
  : "{file}, {rows} : les vitesses de 0 ou moins sont conservées, car les écarter biaiserait la loi."
  ? The {law:word} law is rejected by the rates' χ² test (p = {p:n}), and is used all the same.
  : La loi {law} est rejetée par le test du χ² sur les vitesses (p = {p}), mais est tout de même utilisée.
  ? The line file's growth is used in place of the runs', except for anomalies seen to grow abnormally fast.
  : La croissance du fichier de la canalisation remplace celle des inspections, sauf pour les anomalies dont la croissance observée est anormalement rapide.
  ? The growth law is lognormal, by default.
  : La loi de croissance est log-normale, par défaut.
  ? The runs show {seen:n} mm/yr, more than the {given:n} mm/yr that the line file gives.
  : Les inspections montrent {seen} mm/an, plus que les {given} mm/an du fichier de la canalisation.
  ? "Run {run}: {text:table}"
  : "Inspection {run} : {text}"
  ? "Run {run}: {text:check}"
  : "Inspection {run} : {text}"
  ? "Run {run}: its date, {date}, is in the future. Every due date follows from it."
  : "Inspection {run} : sa date, le {date}, est dans le futur. Toutes les échéances en découlent."
  ? "Run {run}: its date is in {year}, but its export is named '{name}'. Check both."
  : "Inspection {run} : sa date est en {year}, mais son export s'appelle '{name}'. Vérifiez les deux."
  ? Runs {a} and {b} are the same export, so they show no growth. Check each `file`.
  : "Les inspections {a} et {b} proviennent du même export : elles ne montrent aucune croissance. Vérifiez chaque `file`."
  ? MAOP stresses the pipe to only {share:n} of SMYS. Check its unit, and the pipe's.
  : La PMS ne sollicite le tube qu'à {share} de la SMYS. Vérifiez son unité et celles du tube.
  ? MAOP is over the design pressure of sound pipe. Check MAOP, wall and grade.
  : La PMS dépasse la pression de calcul du tube sain. Vérifiez la PMS, l'épaisseur et la nuance.
  ? growth.mean is {rate:n} mm/yr, which is very fast. Check its unit.
  : growth.mean vaut {rate} mm/an, ce qui est très rapide. Vérifiez son unité.
  ? "plan.costs.{key} is {cost:n}, far under the other costs. A point marks decimals: write thousands with no separator."
  : "plan.costs.{key} vaut {cost}, bien moins que les autres coûts. Le point marque les décimales : écrivez les milliers sans séparateur."
  ? "Run {run}: {rows:rows} hold totals or notes, not features."
  : "Inspection {run}, {rows} : il s'agit de totaux ou de notes, et non d'indications."
  ? A zone's life ends at 80 % of the wall, at its deepest pit's mean rate since commissioning. Clean zones are left out.
  : La durée de vie d'une zone s'achève à 80 % de l'épaisseur, à la vitesse moyenne de sa piqûre la plus profonde depuis la mise en service. Les zones saines sont exclues.
  ? "No life is fitted: it takes three corroded zones or more, of different depths. Shorten life.zones."
  : "Aucune durée de vie n'est ajustée : il faut au moins trois zones corrodées, de profondeurs différentes. Raccourcissez life.zones."
  ? "{file:file}, {rows:rows}: {text} is not a sleeve, composite wrap, recoat or cut-out, so nothing counts as repaired by it."
  : "{file}, {rows} : {text} n'est ni un manchon, ni un renfort composite, ni une réfection de revêtement, ni un remplacement de tube ; rien n'est donc considéré comme réparé à ce titre."
  ? "Repair log: {text:table}"
  : "Registre des réparations : {text}"
  ? The repair log's distances are those of the last run (repair_log.run).
  : Les distances du registre des réparations sont celles de la dernière inspection (repair_log.run).
  ? Year 0 is the day of this assessment, {date} (start_date).
  : L'année 0 est le jour de cette évaluation, le {date} (start_date).
  ? The safe pressures count the inspected anomalies only, not the other threats.
  : Les pressions admissibles ne tiennent compte que des anomalies inspectées, et non des autres menaces.
  ? "Rules: {name:rule_set?} ({edition:rule_set?}), at MAOP, counted from the inspection date."
  : "Règles : {name} ({edition}), à la PMS, délais comptés depuis la date d'inspection."
  ? The plan's objective is {objective:word}.
  : L'objectif du plan est {objective}.
  ? No feasible plan was found within the yearly limits. This one leaves {count:n} kilometres over their threshold (see pf_km) and {late:n} required repairs late (`late_repairs`). Raise the limit, or lower the pressure.
  : Aucun plan réalisable n'a été trouvé dans les limites annuelles. Celui-ci laisse {count} kilomètres au-dessus de leur seuil (voir pf_km) et {late} réparations obligatoires en retard (`late_repairs`). Relevez la limite ou abaissez la pression.
  ? "{count:n} kilometres were too many for the solver, and take a quick plan that may cost more than it need."
  : "{count} kilomètres dépassaient la capacité du solveur et reçoivent un plan rapide, qui peut coûter plus que nécessaire."
  ? An anomaly of unknown surface is priced with a sleeve. If it is internal, it needs a cut-out.
  : Une anomalie dont on ignore si elle est interne ou externe est chiffrée avec un manchon. Si elle est interne, il faut remplacer le tube.
  ? "{count:n} of the repairs due now are under 40 % of the wall and pass ERF. They are due because their depth is uncertain (sd {sd:n} of the wall). A tighter tool.depth_tolerance, proved by excavations, would shorten the plan."
  : "{count} des réparations dues dès maintenant portent sur moins de 40 % de l'épaisseur et satisfont à l'ERF. Elles sont dues parce que leur profondeur est incertaine (écart type de {sd} de l'épaisseur). Une valeur plus serrée de tool.depth_tolerance, prouvée par des fouilles, allégerait le plan."
  ? Model error has mean {mean:n} and cov {cov:n} ({source:evidence}).
  : L'erreur de modèle a une moyenne de {mean} et un coefficient de variation de {cov} ({source}).
  ? The `overlap` method ignores depth error and leaks. Use `integral` for decisions.
  : La méthode `overlap` ignore l'erreur de profondeur et les fuites. Utilisez `integral` pour décider.
  ? The pressure used for Pf is over MAOP, first at km {km:n}. Check both.
  : La pression utilisée pour Pf dépasse la PMS, d'abord au km {km}. Vérifiez les deux.
  ? Pf uses {pressure:word} for {count:n} {what:word}.
  : Pf utilise {pressure} pour {count} {what}.
  ? Consequences are at MAOP.
  : Les conséquences sont calculées à la PMS.
  ? A leak counts as a 25 mm hole, a burst as a rupture, and a person as always there, outdoors.
  : Une fuite est assimilée à une brèche de 25 mm, un éclatement à une rupture, et une personne est supposée toujours présente, à l'extérieur.
  ? No threat was assessed, so there are consequences but no individual risk or expected loss.
  : "Aucune menace n'a été évaluée : il y a donc des conséquences, mais ni risque individuel ni perte attendue."
  ? The gas is taken as methane for consequences.
  : Le gaz est assimilé à du méthane pour les conséquences.
  ? Expected fatalities count nobody outside the sections that have a population_density. Give the line one too.
  : Le nombre de décès attendu ne compte personne hors des tronçons dotés de population_density. Indiquez-en une aussi pour la canalisation.
  ? "The consequence models are for natural gas: they do not cover much hydrogen, or the toxicity of sour gas."
  : "Les modèles de conséquences valent pour le gaz naturel : ils ne couvrent ni une forte teneur en hydrogène, ni la toxicité d'un gaz acide."
  ? "Run {run} {verdict:verdict} its stated tolerance: {within:n} of {count:n} excavations are within it. The tool reads {bias:n} % of the wall, ± {tolerance:n} %. Pf uses these."
  : "L'inspection {run} {verdict} sa tolérance déclarée : {within} fouilles sur {count} s'y inscrivent. L'écart de l'outil est de {bias} % de l'épaisseur, ± {tolerance} %. Pf utilise ces valeurs."
  ? "Run {run} {verdict:verdict} its stated tolerance: {within:n} of {count:n} excavations are within it. The tool reads {bias:n} % of the wall, ± {tolerance:n} %. Pf uses these only where they are more cautious, until there are {fewest:n} excavations."
  : "L'inspection {run} {verdict} sa tolérance déclarée : {within} fouilles sur {count} s'y inscrivent. L'écart de l'outil est de {bias} % de l'épaisseur, ± {tolerance} %. Pf n'utilise ces valeurs que là où elles sont plus prudentes, tant qu'il n'y a pas {fewest} fouilles."
  ? "Excavations of run {run}: {text:table}"
  : "Fouilles de l'inspection {run} : {text}"
  ? "{file:file}, {rows:rows}: no single anomaly of run {run} has that identifier or lies within {reach:n} m, so the measurement is not used."
  : "{file}, {rows} : aucune anomalie unique de l'inspection {run} ne porte cet identifiant ni ne se trouve à moins de {reach} m ; la mesure n'est donc pas utilisée."
  ? "Run {run}: fewer than {count:n} excavations could be used, too few to judge the tool."
  : "Inspection {run} : moins de {count} fouilles sont exploitables, trop peu pour juger l'outil."
  ? "Run {run}, {rows:rows}: measured much deeper. Pf starts from that."
  : "Inspection {run}, {rows} : la profondeur mesurée est bien supérieure. Pf part de cette mesure."
  ? Run {run} was dug where it reads deepest, so its bias is credited only at those depths, and not to growth.
  : "Les fouilles de l'inspection {run} ont visé ses indications les plus profondes : son biais n'est retenu qu'à ces profondeurs, et pas pour la croissance."
  ? "{run:run}, {rows:rows}: a repair has neither a length nor both ends within {length:n} m, so nothing counts as repaired by it."
  : "{run}, {rows} : une réparation n'a ni longueur ni ses deux extrémités à moins de {length} m ; rien n'est donc considéré comme réparé à ce titre."
  ? "{count:n} anomalies lie under a sleeve or composite wrap, and count as repaired."
  : "{count} anomalies se trouvent sous un manchon ou un renfort composite et sont considérées comme réparées."
  ? "{run:run}, {rows:rows}: counted as repaired, but {why:doubt}. Check the repair records."
  : "{run}, {rows} : défaut considéré comme réparé, mais {why}. Vérifiez les dossiers de réparation."
  ? "Run {run}: the cluster in {rows:rows} takes the depth of a deeper member."
  : "Inspection {run} : le groupement ({rows}) prend la profondeur d'un membre plus profond."
  ? Run {run} takes {notes:tolerance+}.
  : L'inspection {run} utilise {notes}.
  ? "Run {run}: the depth tolerance is {share:n} of the wall, where about 10 % is usual. Check its unit, in tool.depth_tolerance or in the tally."
  : "Inspection {run} : la tolérance de profondeur vaut {share} de l'épaisseur, contre environ 10 % d'ordinaire. Vérifiez son unité, dans tool.depth_tolerance ou dans le listing."
  ? Soil corrosion starts {when:onset}, and bursts by modified B31G with c = 1. Strength, pressure, wall and model error are common to the whole line.
  : La corrosion par le sol débute {when}, et l'éclatement suit B31G modifié avec c = 1. La résistance, la pression, l'épaisseur et l'erreur de modèle sont communes à toute la canalisation.
  ? Where no section names a soil, it is generic.
  : Là où aucun tronçon ne précise le sol, celui-ci est générique.
  ? The soil model is left out of pf_km in the {count:n} kilometres that the last run covers.
  : Le modèle de sol est exclu de pf_km sur les {count} kilomètres couverts par la dernière inspection.
  ? "Sections name a soil, but soil corrosion is not assessed: add a soil_corrosion block."
  : "Des tronçons précisent un sol, mais la corrosion par le sol n'est pas évaluée : ajoutez un bloc soil_corrosion."
  ? soil_corrosion.{key} is {value:n}, from the last run's depths.
  : soil_corrosion.{key} vaut {value}, d'après les profondeurs de la dernière inspection.
  ? "Defaults under {block:block}: {values:settings}."
  : "Valeurs par défaut de {block} : {values}."
  ? "Defaults under {block} (placeholders: give your own): {values:settings}."
  : "Valeurs par défaut de {block} (indicatives : donnez les vôtres) : {values}."
  ? "Run {run}: {rows:rows} rejected. The `rejected` table gives each reason."
  : "Inspection {run} : rejet ({rows}). La table `rejected` donne chaque motif."
  ? "Run {run}: rejected {rows:rows} may be a deep defect, and no result covers it ({reason:reject+}). Correct the tally before relying on the plan."
  : "Inspection {run} : un rejet ({rows}) peut cacher un défaut profond, qu'aucun résultat ne couvre ({reason}). Corrigez le listing avant de vous fier au plan."
  ? "Run {run}: {count:n} anomalies are members of listed clusters, which are assessed in their place."
  : "Inspection {run} : {count} anomalies appartiennent à des groupements listés, qui sont évalués à leur place."
  ? "Run {run}: {rows:rows} repeat an identifier. All are kept."
  : "Inspection {run}, {rows} : un identifiant est répété. Tout est conservé."
  ? "Run {run}: the tally has no metal loss. If it should, check the depth column with `pigrun check`."
  : "Inspection {run} : le listing ne contient aucune perte de métal. S'il le devrait, vérifiez la colonne de profondeur avec `pigrun check`."
  ? "Not assessed, having no metal-loss depth: {kinds:counted+}. They need an assessment of their own."
  : "Indications non évaluées, faute de profondeur de perte de métal : {kinds}. Elles demandent une évaluation spécifique."
  ? "Assessed as plain metal loss, though a weld flaw, dent or crack is named too: {rows:rows}. The burst models do not hold for those."
  : "Indications évaluées comme de simples pertes de métal, bien qu'un défaut de soudure, un enfoncement ou une fissure soit aussi mentionné : {rows}. Les modèles d'éclatement ne s'y appliquent pas."
  ? "Run {run}, {rows:rows}: {rule:reject}. Check the tally."
  : "Inspection {run}, {rows} : {rule}. Vérifiez le listing."
  ? "Detection trials: {text:table}"
  : "Essais de détection : {text}"
  ? "{count:n} pressure cycles in {days:n} days are taken to repeat along the whole line, at {factor:n} times the hoop stress."
  : "{count} cycles de pression en {days} jours sont supposés se répéter sur toute la canalisation, à {factor} fois la contrainte circonférentielle."
  ? "Pressure history: the pressure never passes {share:n} of MAOP. Check its unit."
  : "Historique de pression : la pression ne dépasse jamais {share} de la PMS. Vérifiez son unité."
  ? "Pressure history: {text:table}"
  : "Historique de pression : {text}"
  ? "Pressure history: each row is one cycle from its minimum to its maximum. Its other pressure is not used."
  : "Historique de pression : chaque ligne est un cycle, de son minimum à son maximum. Son autre pression n'est pas utilisée."
  ? "Pressure history: nothing is recorded in the {days:n} days before {date}, which count as free of cycles. Check the date, or give the `duration` recorded."
  : "Historique de pression : rien n'est enregistré pendant les {days} jours précédant le {date}, comptés sans cycle. Vérifiez la date, ou indiquez la durée enregistrée dans `duration`."
  ? "Pressure history, {rows:rows}: the time repeats with another pressure. Such rows are counted in the file's order. Keep to one gauge, with the date and the time in one column."
  : "Historique de pression, {rows} : le même instant revient avec une autre pression. Ces lignes sont comptées dans l'ordre du fichier. Tenez-vous à un seul capteur, avec la date et l'heure dans une même colonne."
  ? The crack law holds {when:onset}. A weld failure counts as a burst.
  : La loi des fissures vaut {when}. La défaillance d'une soudure compte comme un éclatement.
  ? "welds.critical_depth exceeds the wall somewhere: a crack leaks before it fails there."
  : "welds.critical_depth dépasse l'épaisseur par endroits : une fissure y fuit avant de rompre."
  ? By these figures {count:n} welds would have failed since `commissioned`, unless repaired. Pf counts only the cracks that are left, and may be far too low. Check welds.paris, its units, and the loads.
  : D'après ces valeurs, {count} soudures auraient cédé depuis `commissioned`, sauf réparation. Pf ne compte que les fissures restantes et peut être très sous-estimée. Vérifiez welds.paris, ses unités et les chargements.
  ? The line has {count:n} welds, from its length (welds.count).
  : La canalisation compte {count} soudures, d'après sa longueur (welds.count).
  ? "{file} is held in the inbox: {why:held}"
  : "{file} est retenu dans la boîte de réception : {why}"
  ? "{file} is held in the inbox: it is a copy of run {run}. Remove it."
  : "{file} est retenu dans la boîte de réception : c'est une copie de l'inspection {run}. Supprimez-le."
  ? "{file} is held in the inbox: {other} has its date or name. Keep one of them."
  : "{file} est retenu dans la boîte de réception : {other} a la même date ou le même nom. N'en gardez qu'un."

held:
  ? it is not a spreadsheet or a text table. Move it, or unpack it.
  : ce n'est ni un classeur ni un tableau texte. Déplacez-le ou décompressez-le.
  ? it is not fully copied. It is picked up once it is.
  : sa copie n'est pas terminée. Il sera pris en compte ensuite.
  ? "{file} must hold keys, like date: 2024-05-17."
  : "{file} doit contenir des clés, comme date: 2024-05-17."
  ? it has no clear date. Put one like 2024-05-17 in its name, or `date:` in {stem}.yaml.
  : il n'a pas de date claire. Mettez-en une, comme 2024-05-17, dans son nom, ou `date:` dans {stem}.yaml.
  ? its date, {date}, is in the future. Correct it.
  : sa date, {date}, est dans le futur. Corrigez-la.

table:
  ? numbers under {header} are read as {style:word}.
  : les nombres de la colonne {header} sont lus comme {style}.
  ? "the values under {header} are fractions, so 0.35 is read as 35 %. If they are percentages, give units: {{name}: \"%\"}."
  : "les valeurs de la colonne {header} sont des fractions : 0,35 est lu comme 35 %. S'il s'agit de pourcentages, indiquez units: {{name}: \"%\"}."
  ? "{header} is under 1 % in {rows:rows}, and was read so. If 0.35 means 35 % there, correct those cells."
  : "{header} est sous 1 % ({rows}), et a été lu ainsi. Si 0,35 y signifie 35 %, corrigez ces cellules."
  ? depths such as {cell} are taken at their bound.
  : les profondeurs telles que {cell} sont prises à leur borne.
  ? "{header} is mostly deeper than the wall, and is not used."
  : "{header} dépasse le plus souvent l'épaisseur, et n'est pas utilisé."
  ? "{header} gives a greater depth than the other depth column in {rows:rows}. The greater is used: check both, and the wall."
  : "{header} donne une profondeur supérieure à l'autre colonne de profondeur ({rows}). La plus grande est retenue : vérifiez les deux, ainsi que l'épaisseur."
  ? "{count:n} rows that start a joint and have no event count as girth welds."
  : "{count} lignes qui commencent un tube et n'ont pas d'événement comptent comme des soudures circulaires."
  ? the reversed run is taken to start at its last reading, {origin:n} m. If not, give `origin`.
  : l'inspection inversée est supposée commencer à son dernier relevé, {origin} m. Sinon, indiquez `origin`.
  ? "{rows:rows}: the depth of a dent, crack or lamination is taken as metal loss in it."
  : "{rows} : la profondeur d'un enfoncement, d'une fissure ou d'une dédoublure y est prise comme une perte de métal."
  ? the tally has no event column, so rows with a depth count as metal loss.
  : "le listing n'a pas de colonne d'événement : les lignes ayant une profondeur comptent comme des pertes de métal."
  ? "{rows:rows}: a depth is given for an event that is not known as metal loss ({events}). Assessed as metal loss; add the name to a vocabulary if it is something else."
  : "{rows} : une profondeur est donnée pour un événement non reconnu comme perte de métal ({events}). Il est évalué comme tel ; ajoutez son nom à un vocabulaire s'il s'agit d'autre chose."
  ? "{count:n} anomalies with no {column:column?} of their own take the last one given."
  : "{count} anomalies sans valeur propre ({column}) prennent la dernière indiquée."
  ? "{count:n} anomalies have no {column:column?} in the tally, and take the line file's."
  : "{count} anomalies n'ont pas de valeur ({column}) dans le listing et prennent celle du fichier de la canalisation."
  ? no wall column was found, so depths rest on the line file's wall.{hint:hint}
  : "aucune colonne d'épaisseur n'a été trouvée : les profondeurs reposent sur l'épaisseur du fichier de la canalisation.{hint}"
  ? the tally has no wall column, so the line file's wall is used.
  : "le listing n'a pas de colonne d'épaisseur : celle du fichier de la canalisation est utilisée."
  ? the grade {grade} in {rows:rows} is unknown, so the line file's is used there.
  : "la nuance {grade} ({rows}) est inconnue : celle du fichier de la canalisation y est utilisée."
  ? "{header} cannot be read in {rows:rows} ({cell}), and is left blank there."
  : "{header} est illisible, {rows} ({cell}), et y est laissé vide."
  ? sheet '{sheet}' is taken as the {kind:word}.
  : la feuille '{sheet}' est prise comme {kind}.
  ? sheet '{sheet}' was read, but '{other}' is longer and lacks only one column. If that is the tally, name it under `sheet:`.
  : la feuille '{sheet}' a été lue, mais '{other}' est plus longue et il ne lui manque qu'une colonne. Si c'est le listing, nommez-la sous `sheet:`.
  ? "{header} was taken as the {column:column?}, on a partial match. Confirm or correct it under `columns:`."
  : "{header} a été pris pour la colonne {column}, sur une correspondance partielle. Confirmez ou corrigez sous `columns:`."

hint:
  ? ""
  : ""
  ? " If {header} is the wall, name it under `columns:`."
  : " Si {header} est l'épaisseur, nommez cette colonne sous `columns:`."

skip:
  ? it takes two inspections
  : il faut deux inspections
  ? the line has no inspections
  : la canalisation n'a aucune inspection
  ? it takes the hydraulics of a gas line
  : il faut l'hydraulique d'une canalisation de gaz
  ? the line file has no operation block
  : le fichier de la canalisation n'a pas de bloc operation
  ? the line file has no internal_corrosion block
  : le fichier de la canalisation n'a pas de bloc internal_corrosion
  ? the line file has no soil_corrosion block
  : le fichier de la canalisation n'a pas de bloc soil_corrosion
  ? the line file has no welds block
  : le fichier de la canalisation n'a pas de bloc welds
  ? neither a profile file nor the last tally gives elevations
  : ni un profil en long ni le dernier listing ne donne d'altitudes
  ? there are no accumulation sites
  : il n'y a aucun site d'accumulation
  ? it takes an inspection and the date `commissioned`
  : il faut une inspection et la date `commissioned`
  ? it takes three corroded zones of different depths
  : il faut trois zones corrodées de profondeurs différentes
  ? no threat was assessed
  : aucune menace n'a été évaluée
  ? no anomaly is left to assess
  : il ne reste aucune anomalie à évaluer
  ? consequences are modelled for gas only
  : les conséquences ne sont modélisées que pour le gaz
  ? no threat was assessed, and the line file has no risk block
  : aucune menace n'a été évaluée, et le fichier de la canalisation n'a pas de bloc risk
  ? it takes {count:n} external anomalies of varied depth
  : il faut {count} anomalies externes de profondeurs variées

repair:
  ? "{measure:measure} of the kilometre over the threshold of {limit:n}"
  : "{measure} du kilomètre supérieure au seuil de {limit}"
  ? "{measure:measure} of the kilometre over the threshold of {limit:n} (shares a dig)"
  : "{measure} du kilomètre supérieure au seuil de {limit} (fouille partagée)"
  ? chosen in the line file
  : choisi dans le fichier de la canalisation
  ? inspect {count:n} welds, to raise the line's chance of survival
  : contrôler {count} soudures, pour augmenter la probabilité de survie de la canalisation
  ? ERF over {limit:n}
  : ERF supérieur à {limit}
  ? "{limit:limit}"
  : "{limit}"
  ? "49 CFR {part:ids}, {when:deadline}: {limit:limit}"
  : "49 CFR {part}, {when} : {limit}"
  ? "ASME B31.8S, {when:deadline}: {limit:limit}"
  : "ASME B31.8S, {when} : {limit}"

deadline:
  ? immediate
  : immédiat
  ? scheduled
  : programmé
  ? one year
  : un an
  ? two years
  : deux ans
  ? "{count:n} days"
  : "{count} jours"

limit:
  ? depth over {depth:n} % of the wall
  : profondeur supérieure à {depth} % de l'épaisseur
  ? burst pressure at or under {ratio:n} × MAOP
  : pression d'éclatement inférieure ou égale à {ratio} × PMS
  ? burst pressure under {ratio:n} × MAOP in class {area:area}
  : pression d'éclatement inférieure à {ratio} × PMS en classe {area}
  ? burst pressure under MOP
  : pression d'éclatement inférieure à la PMS
  ? safe pressure under MOP
  : pression admissible inférieure à la PMS
  ? general corrosion over {depth:n} % of the wall
  : corrosion généralisée supérieure à {depth} % de l'épaisseur
  ? at {stress:n} % of SMYS or more
  : à {stress} % de la SMYS ou plus
  ? from {low:n} to {high:n} % of SMYS
  : de {low} à {high} % de la SMYS
  ? under {stress:n} % of SMYS
  : sous {stress} % de la SMYS

area:
  ? 2
  : 2
  ? 3 or 4
  : 3 ou 4
  ? 2, high-consequence area
  : 2, zone à conséquences élevées
  ? 3 or 4, high-consequence area
  : 3 ou 4, zone à conséquences élevées

measure:
  ? Pf
  : Pf
  ? leak Pf
  : Pf de fuite
  ? burst Pf
  : Pf d'éclatement
  ? annual Pf
  : Pf annuelle
  ? annual leak Pf
  : Pf annuelle de fuite
  ? annual burst Pf
  : Pf annuelle d'éclatement

rule_set:
  ? 49 CFR 192.714(d) and 192.933(d)
  : 49 CFR 192.714(d) et 192.933(d)
  ? 49 CFR 195.452(h), applied along the whole line
  : 49 CFR 195.452(h), appliqué à toute la canalisation
  ? ASME B31.8S, response times for corrosion
  : ASME B31.8S, délais d'intervention pour la corrosion
  ? the immediate conditions of 49 CFR 192.714(d) and 192.933(d)
  : les conditions immédiates de 49 CFR 192.714(d) et 192.933(d)
  ? the operator's rules
  : les règles de l'exploitant
  ? the operator's limits
  : les limites de l'exploitant
  ? 2015
  : 2015
  ? April 2024
  : avril 2024
  ? April 2024; partly amended in January 2025, which is not reflected
  : avril 2024 ; la modification partielle de janvier 2025 n'est pas prise en compte
  ? undated
  : sans date
  ? undated and unverified; the slopes are read from its figure, second-hand
  : sans date et non vérifié ; les pentes sont lues sur sa figure, de seconde main

reject:
  ? the distance is missing
  : la distance est manquante
  ? the distance is far off the line
  : la distance est très en dehors de la canalisation
  ? metal loss with no depth
  : perte de métal sans profondeur
  ? metal loss with no length
  : perte de métal sans longueur
  ? the depth is negative
  : la profondeur est négative
  ? the depth exceeds the wall
  : la profondeur dépasse l'épaisseur
  ? the length is zero or negative
  : la longueur est nulle ou négative
  ? the length is over 100 m
  : la longueur dépasse 100 m
  ? the wall is under 1 mm
  : l'épaisseur est inférieure à 1 mm
  ? the wall is over a quarter of the diameter
  : l'épaisseur dépasse le quart du diamètre
  ? the SMYS is not that of a steel (100 to 1,200 MPa)
  : la SMYS n'est pas celle d'un acier (100 à 1 200 MPa)
  ? the depth tolerance exceeds the wall
  : la tolérance de profondeur dépasse l'épaisseur
  ? the wall is under half, or over twice, the line file's
  : l'épaisseur est inférieure à la moitié, ou supérieure au double, de celle du fichier de la canalisation
  ? the width is negative
  : la largeur est négative
  ? the joint is longer than 30 m
  : le tube mesure plus de 30 m
  ? the distance is beyond the line's length
  : la distance dépasse la longueur de la canalisation
  ? a repeat of row {row:ids}
  : doublon de la ligne {row}
  ? the {column:column} '{cell}' is not a number
  : "{column} : '{cell}' n'est pas un nombre"
  ? more cells than the header has; a separator inside a value needs quotes
  : plus de cellules que dans l'en-tête ; un séparateur dans une valeur exige des guillemets
  ? the file ends in the middle of this row; it may be cut short
  : le fichier s'arrête au milieu de cette ligne ; il est peut-être tronqué

check:
  ? the wall is typically {ratio:n} times the line file's. {advice:advice}
  : l'épaisseur vaut typiquement {ratio} fois celle du fichier de la canalisation. {advice}
  ? the diameter is typically {ratio:n} times the line file's. {advice:advice}
  : le diamètre vaut typiquement {ratio} fois celui du fichier de la canalisation. {advice}
  ? the vendor's MAOP is {ratio:n} times the line file's. {advice:advice}
  : la PMS du prestataire vaut {ratio} fois celle du fichier de la canalisation. {advice}
  ? girth welds lie about 40 m or 3.7 m apart, as when feet and metres are confused. {advice:advice}
  : les soudures circulaires sont espacées d'environ 40 m ou 3,7 m, comme lorsque pieds et mètres sont confondus. {advice}
  ? girth welds typically lie {spacing:n} m apart, an unusual joint. {advice:advice}
  : les soudures circulaires sont typiquement espacées de {spacing} m, une longueur de tube inhabituelle. {advice}
  ? girth welds lie {ratio:n} times the given joint length apart. Check the units of both columns.
  : les soudures circulaires sont espacées de {ratio} fois la longueur de tube indiquée. Vérifiez les unités des deux colonnes.
  ? the deepest anomaly is only {depth:n} of the wall. {advice:advice}
  : l'anomalie la plus profonde n'atteint que {depth} de l'épaisseur. {advice}
  ? there are {count:n} anomalies a metre, as when km are read as m. {advice:advice}
  : il y a {count} anomalies par mètre, comme si des km étaient lus en m. {advice}
  ? anomalies are typically {length:n} mm long. {advice:advice}
  : les anomalies mesurent typiquement {length} mm de long. {advice}
  ? the tally covers {ratio:n} times the line's length. {advice:advice} Pipe that it does not cover counts as clean.
  : le listing couvre {ratio} fois la longueur de la canalisation. {advice} Les tubes non couverts sont considérés comme sains.
  ? "the tally covers {ratio:n} times the distance of the run before. If both cover one line: {advice:advice}"
  : "le listing couvre {ratio} fois la distance de l'inspection précédente. Si les deux portent sur la même canalisation : {advice}"
  ? depths are typically {ratio:n} times those of the run before. {advice:advice}
  : les profondeurs valent typiquement {ratio} fois celles de l'inspection précédente. {advice}
  ? "joint numbers fall as distance rises. If the pig ran against the flow, set `reversed: true`."
  : "les numéros de tube décroissent quand la distance augmente. Si le racleur a circulé à contre-sens, indiquez `reversed: true`."

advice:
  ? Check that column's unit, and set it under `units:`.
  : Vérifiez l'unité de cette colonne et indiquez-la sous `units:`.
  ? "The tally's is used: check both."
  : "La valeur du listing est utilisée : vérifiez les deux."
  ? "The line file's is used: check both."
  : "La valeur du fichier de la canalisation est utilisée : vérifiez les deux."

unassessed:
  ? a dent needs a strain or fatigue assessment
  : un enfoncement demande une évaluation en déformation ou en fatigue
  ? a crack needs a fracture assessment
  : une fissure demande une évaluation par la mécanique de la rupture
  ? a lamination is not metal loss
  : une dédoublure n'est pas une perte de métal
  ? a seam anomaly may be crack-like
  : une anomalie de soudure longitudinale peut s'apparenter à une fissure
  ? a weld anomaly may be crack-like
  : une anomalie de soudure peut s'apparenter à une fissure
  ? it has no depth
  : aucune profondeur n'est indiquée

verdict:
  ? meets
  : respecte
  ? fails
  : ne respecte pas
  ? is consistent with
  : est compatible avec

change:
  ? "File {file}: added"
  : "Fichier {file} : ajouté"
  ? "File {file}: changed"
  : "Fichier {file} : modifié"
  ? "File {file}: removed"
  : "Fichier {file} : supprimé"
  ? "Setting {key}: {before:value?} → {after:value?}"
  : "Paramètre {key} : {before} → {after}"
  ? "{count:n} more settings"
  : "{count} autres paramètres"
  ? "Code: pigrun's source"
  : "Code : source de pigrun"
  ? "Code: pigrun's source, {names}"
  : "Code : source de pigrun, {names}"
  ? "Code: {names}"
  : "Code : {names}"
  ? "{figure:figure}: {before:value?} → {after:value?}"
  : "{figure} : {before} → {after}"

value:
  ? none
  : néant
  ? True
  : oui
  ? False
  : non
  ? "{value:n}"
  : "{value}"

figure:
  ? Assess anomalies
  : Anomalies évaluées
  ? Assess erf over 1
  : Anomalies d'ERF supérieur à 1
  ? Plan year zero
  : Année zéro du plan
  ? Plan first year over
  : Première année au-dessus du seuil
  ? Plan kilometres over
  : Kilomètres au-dessus du seuil
  ? Plan repairs
  : Réparations du plan
  ? Plan digs
  : Fouilles du plan
  ? Plan discounted cost
  : Coût actualisé du plan
  ? Outlook latest inspection date
  : Date limite de la prochaine inspection
  ? Accumulation sweeping flow fraction
  : Fraction du débit assurant le balayage
  ? Soil pf line
  : Pf de la canalisation (sol)
  ? Welds pf line
  : Pf de la canalisation (soudures)

rows:
  ? row {row:ids}
  : ligne {row}
  ? rows {rows:ids}
  : lignes {rows}
  ? rows {rows:ids} and {count:n} more
  : lignes {rows} et {count} autres

run:
  ? Run {run}
  : Inspection {run}

runs:
  ? Runs {a} and {b}
  : Les inspections {a} et {b}

span:
  ? "{start:n} to {end:n} m"
  : "{start} à {end} m"

file:
  ? "{file}, sheet '{sheet}'"
  : "{file}, feuille '{sheet}'"
  ? "{file}"
  : "{file}"

block:
  ? the line
  : la canalisation
  ? "{key}"
  : "{key}"

place:
  ? on a dent
  : sur un enfoncement
  ? on or beside a weld
  : sur une soudure ou à proximité

method:
  ? sleeve
  : un manchon
  ? recoat
  : une réfection de revêtement
  ? cut-out
  : un remplacement de tube

source:
  ? repair log
  : le registre des réparations
  ? run {run}
  : l'inspection {run}

extent:
  ? The line is taken to run from km {start:n} to {end:n}, as its sections do
  : La canalisation est supposée aller du km {start} au km {end}, comme ses tronçons

weighting:
  ? each row counts equally
  : chaque ligne a le même poids
  ? each holds until the next
  : chacun vaut jusqu'au suivant

anchors:
  ? "{count:n} anomalies that cannot grow show none"
  : "{count} anomalies qui ne peuvent pas croître n'en montrent aucun"
  ? there is no anchor
  : il n'y a aucune anomalie de référence

evidence:
  ? an assumption
  : une hypothèse
  ? 32 burst tests of real corrosion, Cronin (2000)
  : 32 essais d'éclatement sur corrosion réelle, Cronin (2000)

doubt:
  ? it may reach past the end of the repair
  : il peut dépasser l'extrémité de la réparation
  ? the defect is deep
  : il est profond
  ? internal corrosion goes on under a sleeve
  : la corrosion interne se poursuit sous un manchon

tolerance:
  ? the tally's {column:column} tolerance for {count:n} anomalies
  : la tolérance de {column} du listing pour {count} anomalies
  ? the default {key}_tolerance {size:n} {unit} for {count:n} anomalies
  : la valeur par défaut {key}_tolerance de {size} {unit} pour {count} anomalies
  ? the default certainty {value:n}
  : le niveau de certitude par défaut de {value}

onset:
  ? at commissioning
  : à la mise en service
  ? at year 0, for want of `commissioned`
  : à l'année 0, faute de `commissioned`

counted:
  ? "{count:n} {kind:kind} ({rows:rows})"
  : "{kind} : {count} ({rows})"

kind:
  ? dent
  : enfoncement
  ? crack
  : fissure
  ? lamination
  : dédoublure
  ? manufacturing
  : défaut de fabrication
  ? metal_loss
  : perte de métal
  ? seam_anomaly
  : anomalie de soudure longitudinale
  ? weld_anomaly
  : anomalie de soudure

column:
  ? distance
  : distance
  ? depth
  : profondeur
  ? length
  : longueur
  ? width
  : largeur
  ? wall
  : épaisseur
  ? smys
  : SMYS
  ? grade
  : nuance

word:
  ? gas
  : gaz
  ? liquid
  : liquide
  ? crude
  : pétrole brut
  ? condensate
  : condensat
  ? lpg
  : GPL
  ? cleaning
  : le nettoyage
  ? inhibition
  : l'inhibition
  ? normal
  : normale
  ? lognormal
  : log-normale
  ? gamma
  : gamma
  ? weibull
  : de Weibull
  ? moments
  : la méthode des moments
  ? maximum likelihood
  : maximum de vraisemblance
  ? minimum chi2
  : minimum du khi-2
  ? least_cost
  : le moindre coût (least_cost)
  ? fewest_repairs
  : le moins de réparations possible (fewest_repairs)
  ? MAOP
  : la PMS
  ? a section's operating pressure
  : la pression de service du tronçon
  ? the highest hydraulic pressure over the flow cases
  : la plus haute pression hydraulique des cas de débit
  ? anomalies
  : anomalies
  ? low points
  : points bas
  ? stretches of soil
  : portions de sol
  ? degrees
  : des degrés
  ? decimal hours
  : des heures décimales
  ? Excel times
  : des heures Excel
  ? hours.minutes
  : heures.minutes
  ? hhmm
  : hhmm
  ? tally
  : listing
  ? profile
  : profil en long
  ? list of rates
  : liste de vitesses
  ? list of excavations
  : liste de fouilles
  ? list of depth profiles
  : liste de profils de profondeur
  ? list of trials
  : liste d'essais
  ? repair log
  : registre des réparations
  ? flow history
  : historique de débit
  ? pressure history
  : historique de pression
