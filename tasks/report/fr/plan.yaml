# French for the plan: firm and provisional digs, intervals, and the crew's sheet.
"{over} of {total} kilometres exceed a target by year {year}; {left} with the plan done.": "{over} kilomètres sur {total} dépassent un objectif d'ici l'année {year} ; {left} une fois le plan réalisé."
"{over} of {total} kilometres exceed the Pf threshold by year {year}; {left} with the plan done.": "{over} kilomètres sur {total} dépassent le seuil de Pf d'ici l'année {year} ; {left} une fois le plan réalisé."
"They cost {cost}. Called for by a rule: {count}.": "Coût : {cost}. Imposées par une règle : {count}."
"Provisional digs, after the next inspection: {count}, for {cost}.": "Fouilles prévisionnelles, après la prochaine inspection : {count}, pour {cost}."
"To validate the tool, measure first in {digs}.": "Pour valider l'outil, mesurez d'abord dans {digs}."
"Firm digs: {digs}. Due now or overdue: {due}": "Fouilles fermes : {digs}. Dues ou en retard : {due}"
"The latest allowed date is {date}: {why}.": "La dernière date admise est le {date} : {why}."
What could change this?: Qu'est-ce qui pourrait changer cela ?
"All warnings, and what to do: {count}": "Tous les avertissements, et que faire : {count}"
The first digs: Les premières fouilles
Firm digs, by priority: Fouilles fermes, par priorité
Digs, by priority: Fouilles, par priorité
"Provisional digs: a budget for after the next inspection": "Fouilles prévisionnelles : un budget pour après la prochaine inspection"
Each interval to the next inspection: Chaque intervalle jusqu'à la prochaine inspection
Priority: Priorité
Network priority: Priorité dans le réseau
"Priority {priority}, firm": "Priorité {priority}, ferme"
Firm: Ferme
Provisional: Prévisionnelle
Firm digs: Fouilles fermes
Provisional digs: Fouilles prévisionnelles
Firm, by risk: Ferme, par le risque
Firm, by rule: Ferme, par une règle
Basis: Origine
rule: règle
risk: risque
Failures prevented: Défaillances évitées
Sleeves: Manchons
Cost to repair: Coût de la réparation
Cost to replace: Coût du remplacement
Years: Années
Next inspection: Prochaine inspection
Their cost: Leur coût
Later digs expected: Fouilles ultérieures attendues
Their expected cost: Leur coût attendu
Yearly cost, with inspections: Coût annuel, inspections comprises
Fits the budget: Tient dans le budget
Recommended: Recommandé
Small leak: Petite fuite
Small leaks: Petites fuites
Large leak: Grande fuite
Rupture: Rupture
Large leaks and ruptures: Grandes fuites et ruptures
All failures: Toutes les défaillances
Target: Objectif
Target for small leaks: Objectif, petites fuites
Target for bursts: Objectif, éclatements
The plan meets the targets until the next inspection. Later years are shown as if no pig ran.: Le plan respecte les objectifs jusqu'à la prochaine inspection. Les années suivantes sont tracées comme si aucun racleur ne passait.
End of the firm digs: Fin des fouilles fermes
Money spent: Dépense cumulée
Failures expected: Défaillances attendues
Risk left against money spent: Risque restant selon la dépense
Digs in order of priority. Failures are counted to the horizon, as if no pig ran again.: Fouilles par ordre de priorité. Les défaillances sont comptées jusqu'à l'horizon, comme si aucun racleur ne repassait.
A dig's joint, run by run: Le tube d'une fouille, inspection par inspection
Reported depths, on the last run's odometer and clock. The dig is shaded, and girth welds are black.: Profondeurs déclarées, selon l'odomètre et l'orientation de la dernière inspection. La fouille est teintée, et les soudures circulaires sont en noir.
"Digs shown: {shown} of {total}.": "Fouilles affichées : {shown} sur {total}."
Validates the tool: Valide l'outil
The metal lost, in the unit above. Not a percentage, nor the wall that is left.: Le métal perdu, dans l'unité ci-dessus. Ni un pourcentage, ni l'épaisseur restante.
"Optional: where the repair starts along the line. Without it, only this anomaly counts as covered.": "Facultatif : début de la réparation le long de la canalisation. À défaut, seule cette anomalie est réputée couverte."
This page is for paper. Enter the results in the sheet “{sheet}”.: Cette fiche est destinée au papier. Saisissez les résultats dans la feuille « {sheet} ».
Some prices are placeholders.: Certains prix sont des valeurs fictives.
"No plan was found that fits the budget and the crews: some repairs are late.": "Aucun plan n'a été trouvé dans le budget et les équipes : certaines réparations sont en retard."
