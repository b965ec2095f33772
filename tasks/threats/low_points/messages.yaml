low_points_not_assessed:
  en:
    - "internal_corrosion is not assessed: it takes the hydraulics of a gas line."
    - For a gas line, give an operation block and elevations. Otherwise remove internal_corrosion.
  fr:
    - "internal_corrosion n'est pas évalué : il faut l'hydraulique d'une canalisation de gaz."
    - Pour une canalisation de gaz, indiquez un bloc operation et des altitudes. Sinon, retirez internal_corrosion.
no_accumulation_sites:
  en: there are no accumulation sites
  fr: il n'y a aucun site d'accumulation
low_point_defects:
  en:
    - A defect is assumed at {count:,} low {count:?point|points} from year 0, growing as if liquid lay there throughout.
      Where the chance of accumulation is that of an upset, the upset is taken as certain.
    - Examine the first sites in `drains`, and put the rates that you find in internal_corrosion.scenarios.
      Give accumulation.flow_history to use the real flows in place of an upset.
  fr:
    - Un défaut est supposé en {count:,} {count:?point|points} bas dès l'année 0, croissant comme si du liquide y stagnait
      en permanence. Lorsque la probabilité d'accumulation est celle d'un régime perturbé, celui-ci est tenu pour certain.
    - Examinez les premiers sites de `drains` et reportez les vitesses constatées dans internal_corrosion.scenarios.
      Indiquez accumulation.flow_history pour utiliser les débits réels au lieu d'un régime perturbé.
low_point_treatment:
  en:
    - From year 0, {action:word} slows that corrosion by {efficiency:.0%}.
    - Confirm it with coupons or probes, and set internal_corrosion.{action}.efficiency to what they show.
  fr:
    - Dès l'année 0, le traitement par {action:word} ralentit cette corrosion de {efficiency:.0%}.
    - Confirmez-le par des coupons ou des sondes, et reportez le résultat dans internal_corrosion.{action}.efficiency.
low_point_action_chosen:
  en: chosen in the line file
  fr: choisi dans le fichier de la canalisation
