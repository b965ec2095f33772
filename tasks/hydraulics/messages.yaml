# The profile
elevations_smoothed:
  en:
    - Elevations are averaged over {length_m:g m} (hydraulics.smoothing).
    - Shorten it to keep small dips, or lengthen it to remove survey noise.
  fr:
    - Les altitudes sont moyennées sur {length_m:g m} (hydraulics.smoothing).
    - Raccourcissez cette longueur pour garder les petits creux, ou allongez-la pour lisser le bruit du relevé.
elevations_from_run:
  en:
    - Elevations come from run {run}, whose first row is taken as the inlet.
    - Check that its distances rise with the flow. To use a survey instead, give a `profile` file.
  fr:
    - Les altitudes proviennent de l'inspection {run}, dont la première ligne est prise pour l'entrée.
    - Vérifiez que ses distances croissent dans le sens de l'écoulement. Pour utiliser un relevé, indiquez un fichier `profile`.
elevation_jumps:
  en:
    - "Run {run}: the elevation jumps by more than the distance at {count:,} {count:?place|places}, first at {first_m:,.0f m}."
    - Check it before relying on the accumulation sites.
  fr:
    - "Inspection {run} : l'altitude varie de plus que la distance en {count:,} {count:?endroit|endroits}, d'abord à {first_m:,.0f m}."
    - Vérifiez-la avant de vous fier aux sites d'accumulation.
profile_too_short:
  en:
    - The profile covers {first_km:g @km} to {last_km:g -km}, but the line runs from {start_km:.1f @km} to {end_km:.1f -km}.
    - "The rest has no hydraulics: check the profile's distances."
  fr:
    - Le profil en long va du {first_km:g @km} au {last_km:g @km}, mais la canalisation va du {start_km:.1f @km} au {end_km:.1f @km}.
    - "Le reste n'a pas de calcul hydraulique : vérifiez les distances du profil."
operation_unused:
  en:
    - The operation block is not used, for want of elevations.
    - Add a profile file to the line file.
  fr:
    - Le bloc operation n'est pas utilisé, faute d'altitudes.
    - Ajoutez un profil en long au fichier de la canalisation.
no_elevations:
  en: neither a profile file nor the last tally gives elevations
  fr: ni un profil en long ni le dernier listing ne donne d'altitudes

# The flow
hydraulics_one_bore:
  en:
    - "The `average` hydraulics use one bore, that of `pipe`: the sections' diameters and walls are not used."
    - Set hydraulics.method to `marching` to use them.
  fr:
    - "L'hydraulique `average` utilise un seul diamètre intérieur, celui de `pipe` : les diamètres et épaisseurs des tronçons ne sont pas utilisés."
    - Réglez hydraulics.method sur `marching` pour en tenir compte.
heat_transfer_from_burial:
  en:
    - Heat transfer is {coefficient:.2f W/m²/K}, from the soil and cover.
    - If you have a measured value, give operation.heat_transfer in place of operation.burial.
  fr:
    - Le coefficient d'échange thermique est de {coefficient:.2f W/m²/K}, d'après le sol et la hauteur de couverture.
    - Si vous avez une valeur mesurée, indiquez operation.heat_transfer à la place de operation.burial.
liquid_typical_values:
  en:
    - "What `liquid` leaves out is typical of {kind:word}: the manifest's settings give the values."
    - Give your product's density, viscosity, heat_capacity and vapour_pressure under `liquid`.
  fr:
    - "Ce que `liquid` ne précise pas prend les valeurs typiques du {kind:word} : elles figurent dans les paramètres du manifeste."
    - Indiquez density, viscosity, heat_capacity et vapour_pressure de votre produit sous `liquid`.
hydraulics_over_maop:
  en:
    - The hydraulic pressure exceeds MAOP at {km:.1f @km}.
    - Check MAOP, the elevations, and the inlet and discharge pressures. If they are right, lower the pressure upstream.
  fr:
    - La pression hydraulique dépasse la PMS au {km:.1f @km}.
    - Vérifiez la PMS, les altitudes et les pressions d'entrée et de refoulement. Si elles sont justes, abaissez la pression en amont.
flow_too_fast:
  en:
    - The {product:word} reaches {speed_m_s:.0f m/s}.
    - Check the flow and its unit.
  fr:
    - Le {product:word} atteint {speed_m_s:.0f m/s}.
    - Vérifiez le débit et son unité.
flow_may_be_slack:
  en:
    - The pressure is under the vapour pressure between {from_km:.1f @km} and {to_km:.1f -km} (see `below_vapour_pressure`).
      The line may run slack there, which the results do not model.
    - Check liquid.vapour_pressure and the pressure upstream. If they are right, do not rely on the hydraulics from there on.
  fr:
    - La pression est inférieure à la tension de vapeur entre le {from_km:.1f @km} et le {to_km:.1f @km} (voir `below_vapour_pressure`).
      L'écoulement peut y être à surface libre, ce que les résultats ne modélisent pas.
    - Vérifiez liquid.vapour_pressure et la pression en amont. Si elles sont justes, ne vous fiez pas à l'hydraulique à partir de là.

# Accumulation
no_gas_hydraulics:
  en: it takes the hydraulics of a gas line
  fr: il faut l'hydraulique d'une canalisation de gaz
accumulation_over_history:
  en:
    - The chance of accumulation is a share of the time, over {count:,} {count:?flow that averages|flows that average}
      {mean:.0%} of the nominal; {weighting}.
    - Check that accumulation.flow_history is typical of the years ahead, with its stops and low flows.
  fr:
    - La probabilité d'accumulation est une fraction du temps, sur {count:,} {count:?débit|débits} valant en moyenne
      {mean:.0%} du nominal ; {weighting}.
    - Vérifiez que accumulation.flow_history est représentatif des années à venir, arrêts et faibles débits compris.
accumulation_by_integral:
  en:
    - A flow history is not normal, so accumulation uses the integral, not {method}.
    - Remove accumulation.method. To use {method}, give accumulation.upset_flow in place of the history.
  fr:
    - "Un historique de débit ne suit pas une loi normale : l'accumulation utilise donc l'intégrale, et non {method}."
    - Retirez accumulation.method. Pour utiliser {method}, indiquez accumulation.upset_flow à la place de l'historique.
accumulation_outside_range:
  en:
    - The accumulation criterion is used beyond its published range at {share:.0%} of the points (see `outside_range`).
    - Confirm the result there by a multiphase flow study, or by examining the low points.
  fr:
    - Le critère d'accumulation est utilisé hors de son domaine publié pour {share:.0%} des points (voir `outside_range`).
    - Confirmez-y le résultat par une étude d'écoulement polyphasique, ou par l'examen des points bas.
