# The names in the bundled rule sets.
49 CFR 192.714(d) and 192.933(d): 49 CFR 192.714(d) et 192.933(d)
49 CFR 195.452(h), applied along the whole line: 49 CFR 195.452(h), appliqué à toute la canalisation
ASME B31.8S, response times for corrosion: ASME B31.8S, délais d'intervention pour la corrosion
the immediate conditions of 49 CFR 192.714(d) and 192.933(d): les conditions immédiates de 49 CFR 192.714(d) et 192.933(d)
the operator's rules: les règles de l'exploitant
the operator's limits: les limites de l'exploitant
"2015": "2015"
April 2024: avril 2024
April 2024; partly amended in January 2025, which is not reflected: avril 2024 ; la modification partielle de janvier 2025 n'est pas prise en compte
undated: sans date
undated and unverified; the slopes are read from its figure, second-hand: sans date et non vérifié ; les pentes sont lues sur sa figure, de seconde main
depth over 80 % of the wall: profondeur supérieure à 80 % de l'épaisseur
burst pressure at or under 1.1 × MAOP: pression d'éclatement inférieure ou égale à 1,1 × PMS
"49 CFR 192, immediate: depth over 80 % of the wall": "49 CFR 192, immédiat : profondeur supérieure à 80 % de l'épaisseur"
"49 CFR 192, immediate: burst pressure at or under 1.1 × MAOP": "49 CFR 192, immédiat : pression d'éclatement inférieure ou égale à 1,1 × PMS"
"49 CFR 192, one year: burst pressure under 1.39 × MAOP in class 2, high-consequence area": "49 CFR 192, un an : pression d'éclatement inférieure à 1,39 × PMS en classe 2, zone à conséquences élevées"
"49 CFR 192, one year: burst pressure under 1.50 × MAOP in class 3 or 4, high-consequence area": "49 CFR 192, un an : pression d'éclatement inférieure à 1,50 × PMS en classe 3 ou 4, zone à conséquences élevées"
"49 CFR 192, two years: burst pressure under 1.39 × MAOP in class 2": "49 CFR 192, deux ans : pression d'éclatement inférieure à 1,39 × PMS en classe 2"
"49 CFR 192, two years: burst pressure under 1.50 × MAOP in class 3 or 4": "49 CFR 192, deux ans : pression d'éclatement inférieure à 1,50 × PMS en classe 3 ou 4"
"49 CFR 195, immediate: depth over 80 % of the wall": "49 CFR 195, immédiat : profondeur supérieure à 80 % de l'épaisseur"
"49 CFR 195, immediate: burst pressure under MOP": "49 CFR 195, immédiat : pression d'éclatement inférieure à la PMS"
"49 CFR 195, 180 days: safe pressure under MOP": "49 CFR 195, 180 jours : pression admissible inférieure à la PMS"
"49 CFR 195, 180 days: general corrosion over 50 % of the wall": "49 CFR 195, 180 jours : corrosion généralisée supérieure à 50 % de l'épaisseur"
"ASME B31.8S, immediate: burst pressure at or under 1.1 × MAOP": "ASME B31.8S, immédiat : pression d'éclatement inférieure ou égale à 1,1 × PMS"
"ASME B31.8S, scheduled: at 50 % of SMYS or more": "ASME B31.8S, programmé : à 50 % de la SMYS ou plus"
"ASME B31.8S, scheduled: from 30 to 50 % of SMYS": "ASME B31.8S, programmé : de 30 à 50 % de la SMYS"
"ASME B31.8S, scheduled: under 30 % of SMYS": "ASME B31.8S, programmé : sous 30 % de la SMYS"
