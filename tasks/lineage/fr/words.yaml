none: néant
pigrun's source: source de pigrun
Verdict answer: Verdict
Assess anomalies: Anomalies évaluées
Assess erf over 1: Anomalies d'ERF supérieur à 1
Assess already repaired: Anomalies déjà réparées
Dispositions open: Indications sans disposition
Plan year zero: Année zéro du plan
Plan first year over: Première année au-dessus du seuil
Plan kilometres over: Kilomètres au-dessus du seuil
Plan repairs: Réparations du plan
Plan digs: Fouilles du plan
Plan discounted cost: Coût actualisé du plan
Outlook latest inspection date: Date limite de la prochaine inspection
Accumulation sweeping flow fraction: Fraction du débit assurant le balayage
Soil pf line: Pf de la canalisation (sol)
Welds pf line: Pf de la canalisation (soudures)
