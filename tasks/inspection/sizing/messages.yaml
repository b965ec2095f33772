excavations_of:
  en: Excavations of run {run}
  fr: Fouilles de l'inspection {run}
