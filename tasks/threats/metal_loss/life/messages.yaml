life_needs_age:
  en: it takes an inspection and the date `commissioned`
  fr: il faut une inspection et la date `commissioned`
life_needs_zones:
  en: it takes three corroded zones of different depths
  fr: il faut trois zones corrodées de profondeurs différentes
life_not_fitted:
  en:
    - "No life is fitted: it takes three corroded zones or more, of different depths."
    - Shorten life.zones.
  fr:
    - "Aucune durée de vie n'est ajustée : il faut au moins trois zones corrodées, de profondeurs différentes."
    - Raccourcissez life.zones.
life_of_zone:
  en:
    - A zone's life ends at 80 % of the wall, at its deepest pit's mean rate since commissioning. Clean zones are left out.
    - Take repair dates from the plan, not from these lives. A pit that began late, or bursts first, fails sooner.
  fr:
    - La durée de vie d'une zone s'achève à 80 % de l'épaisseur, à la vitesse moyenne de sa piqûre la plus profonde depuis
      la mise en service. Les zones saines sont exclues.
    - Tirez les dates de réparation du plan, et non de ces durées. Une piqûre amorcée tard, ou qui éclate avant, cède plus tôt.
