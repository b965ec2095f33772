pressures_for_anomalies_only:
  en: ["The safe pressures count the inspected anomalies only, not the other threats.", See pf_threats for the others.]
  fr: ["Les pressions admissibles ne tiennent compte que des anomalies inspectées, et non des autres menaces.", Voir pf_threats pour les autres.]
