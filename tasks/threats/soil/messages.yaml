too_few_external_anomalies:
  en: it takes {fewest} external anomalies of varied depth
  fr: il faut {fewest} anomalies externes de profondeurs variées
soil_not_assessed:
  en:
    - "Sections name a soil, but soil corrosion is not assessed."
    - Add a soil_corrosion block.
  fr:
    - "Des tronçons précisent un sol, mais la corrosion par le sol n'est pas évaluée."
    - Ajoutez un bloc soil_corrosion.
soil_model:
  en:
    - Soil corrosion starts {when}, and bursts by modified B31G with c = 1.
      Strength, pressure, wall and model error are common to the whole line.
    - Check that `commissioned` gives the line's age, and that reliability.uncertainty suits its pipe.
  fr:
    - La corrosion par le sol débute {when}, et l'éclatement suit B31G modifié avec c = 1.
      La résistance, la pression, l'épaisseur et l'erreur de modèle sont communes à toute la canalisation.
    - Vérifiez que `commissioned` donne l'âge de la canalisation, et que reliability.uncertainty convient à ses tubes.
soil_correlation_estimated:
  en:
    - soil_corrosion.correlation_length is {length_m:.3g m}, from the last run's depths.
    - Set that key if a soil survey gives a better value.
  fr:
    - soil_corrosion.correlation_length vaut {length_m:.3g m}, d'après les profondeurs de la dernière inspection.
    - Indiquez cette clé si une étude des sols donne une meilleure valeur.
soil_scatter_estimated:
  en:
    - soil_corrosion.k_cov is {k_cov:.3g}, from the last run's depths.
    - Set that key if a soil survey gives a better value.
  fr:
    - soil_corrosion.k_cov vaut {k_cov:.3g}, d'après les profondeurs de la dernière inspection.
    - Indiquez cette clé si une étude des sols donne une meilleure valeur.
soil_generic:
  en:
    - Where no section names a soil, it is generic.
    - Where you know the soil, add a section with its `soil`.
  fr:
    - Là où aucun tronçon ne précise le sol, celui-ci est générique.
    - Là où vous connaissez le sol, ajoutez un tronçon avec `soil`.
soil_left_to_inspection:
  en:
    - The soil model is left out of pf_km in the {count:,} {count:?kilometre|kilometres} that the last run covers.
    - Check that the tally lists the external metal loss there. `soil_zones` gives the model's own Pf.
  fr:
    - Le modèle de sol est exclu de pf_km sur {count:,} {count:?kilomètre couvert|kilomètres couverts} par la dernière inspection.
    - Vérifiez que le listing y recense les pertes de métal externes. `soil_zones` donne la Pf propre au modèle.
