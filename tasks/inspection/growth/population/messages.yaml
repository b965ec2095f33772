forecast_population:
  en:
    - Pf is by the population forecast. One model, fitted to {count} {count:?run|runs}, gives each anomaly its true depth and its growth. Rules and ERF use the reported or measured depth.
    - "To start Pf from the reported depth and the declared tolerance, set `reliability.forecast: as_reported`."
  fr:
    - Pf suit la prévision par population. Un seul modèle, ajusté sur {count} {count:?inspection|inspections}, donne à chaque anomalie sa profondeur réelle et sa croissance. Les règles et l'ERF utilisent la profondeur annoncée ou mesurée.
    - "Pour partir de la profondeur annoncée et de la tolérance déclarée, indiquez `reliability.forecast: as_reported`."
forecast_stated_method:
  en: ["The line file gives {key}, so Pf starts from the reported depth, and not from the population forecast.", Remove that key to use the population forecast.]
  fr: ["Le fichier de la canalisation donne {key} : Pf part donc de la profondeur annoncée, et non de la prévision par population.", Supprimez cette clé pour utiliser la prévision par population.]
forecast_too_few:
  en:
    - The last run has {count:,} corroding {count:?anomaly|anomalies}, and the population forecast takes {fewest}. So Pf starts from the reported depth and the declared tolerance (as_reported).
    - Check `tool.depth_tolerance`, on which Pf then depends.
  fr:
    - La dernière inspection compte {count:,} {count:?anomalie|anomalies} de corrosion, et la prévision par population en demande {fewest}. Pf part donc de la profondeur annoncée et de la tolérance déclarée (as_reported).
    - Vérifiez `tool.depth_tolerance`, dont Pf dépend alors.
forecast_misfit:
  en:
    - The population model does not fit the runs' own depths. So Pf starts from the reported depth and the declared tolerance (as_reported), and leaves out unlisted corrosion.
    - Check that each run has its own file, date and depth unit.
  fr:
    - Le modèle de population ne rend pas compte des profondeurs des inspections. Pf part donc de la profondeur annoncée et de la tolérance déclarée (as_reported), sans la corrosion non listée.
    - Vérifiez le fichier, la date et l'unité de profondeur de chaque inspection.
tolerance_overruled_wider:
  en:
    - "Run {run}: the data overrule its tolerance. Its sizing sd is {shallow:.1f} % of the wall at 20 % depth and {deep:.1f} % at 50 %, against {declared:.1f} % declared. Pf uses the fitted one."
    - Ask the vendor, and check the tool by excavation.
  fr:
    - "Inspection {run} : les données contredisent sa tolérance. Son écart type vaut {shallow:.1f} % de l'épaisseur à 20 % de profondeur et {deep:.1f} % à 50 %, contre {declared:.1f} % déclarés. Pf utilise la valeur ajustée."
    - Interrogez le prestataire, et vérifiez l'outil par des fouilles.
tolerance_overruled_tighter:
  en:
    - "Run {run}: the data overrule its tolerance. Its sizing sd is {shallow:.1f} % of the wall at 20 % depth and {deep:.1f} % at 50 %, against {declared:.1f} % declared. Pf uses the fitted one."
    - Confirm it by excavation. An error that every run repeats does not show between runs.
  fr:
    - "Inspection {run} : les données contredisent sa tolérance. Son écart type vaut {shallow:.1f} % de l'épaisseur à 20 % de profondeur et {deep:.1f} % à 50 %, contre {declared:.1f} % déclarés. Pf utilise la valeur ajustée."
    - Confirmez-la par des fouilles. Une erreur que chaque inspection répète ne se voit pas d'une inspection à l'autre.
forecast_reads_shallow:
  en:
    - The forecast takes the first tool to be right, and run {run} to err by {shallow:+.1f} % of the wall at 20 % depth and {deep:+.1f} % at 50 %.
    - Excavations of the last run would show which tool is right.
  fr:
    - La prévision tient le premier outil pour juste ; l'inspection {run} se tromperait de {shallow:+.1f} % de l'épaisseur à 20 % de profondeur et de {deep:+.1f} % à 50 %.
    - Des fouilles sur la dernière inspection diraient quel outil est juste.
forecast_unlike_tools:
  en:
    - The forecast gives {chance:.0%} to the view that run {run}'s errors rise with depth, unlike the earlier runs'. It then puts more of a leap in depth down to the tool, and less to growth.
    - Excavate a few of the anomalies that leapt most. Their measured depths would settle it.
  fr:
    - La prévision accorde {chance:.0%} à l'hypothèse que les erreurs de l'inspection {run} croissent avec la profondeur, à la différence des précédentes. Un saut de profondeur est alors davantage imputé à l'outil, et moins à la croissance.
    - Fouillez quelques-unes des anomalies qui ont le plus sauté. Leurs profondeurs mesurées trancheraient.
forecast_from_age:
  en:
    - With one run, pits are taken to be born evenly since commissioning, and to grow steadily. Corrosion that began lately grows faster than this.
    - "If it did, set `growth.onset: half_age`, or give growth.mean and growth.sd."
  fr:
    - Avec une seule inspection, les piqûres sont supposées naître régulièrement depuis la mise en service, puis croître à vitesse constante. Une corrosion récente croît plus vite.
    - "Si c'est le cas, indiquez `growth.onset: half_age`, ou donnez growth.mean et growth.sd."
forecast_usual_age:
  en: ["Where the runs say little about growth, the line is taken to be about {years:.0f} years old at its first run.", Give the date `commissioned`.]
  fr: ["Là où les inspections disent peu de la croissance, la canalisation est supposée avoir environ {years:.0f} ans à sa première inspection.", Indiquez la date `commissioned`.]
forecast_check_too_low:
  en:
    - "The forecast failed its check: run {run} lists {observed:,.0f} anomalies over {depth} % deep, where the earlier runs gave {expected:,.1f}. Every rate's scatter is widened by {widening:.0%}."
    - Corrosion may have quickened, or the tool may differ. Excavations of the last run would tell which.
  fr:
    - "La prévision a échoué à son contrôle : l'inspection {run} liste {observed:,.0f} anomalies de plus de {depth} %, contre {expected:,.1f} d'après les précédentes. La dispersion de chaque vitesse est élargie de {widening:.0%}."
    - La corrosion a pu s'accélérer, ou l'outil être différent. Des fouilles sur la dernière inspection le diraient.
forecast_check_too_low_unused:
  en:
    - Run {run} lists {observed:,.0f} anomalies over {depth} % deep, where the earlier runs gave {expected:,.1f}.
    - Corrosion may have quickened, or the tool may differ. Excavations of the last run would tell which.
  fr:
    - L'inspection {run} liste {observed:,.0f} anomalies de plus de {depth} %, contre {expected:,.1f} d'après les précédentes.
    - La corrosion a pu s'accélérer, ou l'outil être différent. Des fouilles sur la dernière inspection le diraient.
forecast_check_too_high:
  en:
    - "The forecast's check erred high: run {run} lists {observed:,.0f} anomalies over {depth} % deep, where the earlier runs gave {expected:,.1f}."
    - Corrosion may have slowed, or the tool may read shallow. Excavations of the last run would tell which.
  fr:
    - "Le contrôle de la prévision a surestimé : l'inspection {run} liste {observed:,.0f} anomalies de plus de {depth} %, contre {expected:,.1f} d'après les précédentes."
    - La corrosion a pu ralentir, ou l'outil sous-estimer. Des fouilles sur la dernière inspection le diraient.
