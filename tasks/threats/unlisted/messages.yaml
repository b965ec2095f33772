no_population_forecast:
  en: it takes the population forecast
  fr: il faut la prévision par population
unlisted_corrosion:
  en:
    - The forecast expects about {pits:,.0f} pits that the last run did not list, and {failures:.2g} failures by the horizon from them and from new ones. {share:.0%} are taken to lie where the listed ones do, with like lengths, at MAOP.
    - No dig removes them. Inspect again by the date that the verdict gives.
  fr:
    - La prévision attend environ {pits:,.0f} piqûres non listées par la dernière inspection, et {failures:.2g} défaillances d'ici l'horizon, dues à celles-ci et aux nouvelles. {share:.0%} sont supposées là où se trouvent les piqûres listées, de longueurs semblables, à la PMS.
    - Aucune fouille ne les supprime. Réinspectez avant la date donnée par le verdict.
