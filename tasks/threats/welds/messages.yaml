# The loads
pressure_history_low:
  en:
    - "Pressure history: the pressure never exceeds {share:.1%} of MAOP."
    - Check its unit.
  fr:
    - "Historique de pression : la pression ne dépasse jamais {share:.1%} de la PMS."
    - Vérifiez son unité.
pressure_history_time_repeats:
  en:
    - "Pressure history, {rows}: the time repeats with another pressure. Such rows are counted in the file's order."
    - Keep to one gauge, with the date and the time in one column.
  fr:
    - "Historique de pression, {rows} : le même instant revient avec une autre pression. Ces lignes sont comptées dans l'ordre du fichier."
    - Tenez-vous à un seul capteur, avec la date et l'heure dans une même colonne.
pressure_history_of_cycles:
  en:
    - "Pressure history: each row is one cycle from its minimum to its maximum. Its other pressure is not used."
    - To count the cycles from that pressure instead, remove the minimum and maximum columns.
  fr:
    - "Historique de pression : chaque ligne est un cycle, de son minimum à son maximum. Son autre pression n'est pas utilisée."
    - Pour compter plutôt les cycles d'après cette pression, retirez les colonnes du minimum et du maximum.
pressure_history_gap:
  en:
    - "Pressure history: nothing is recorded in the {days:,.1f} days before {date}, which count as free of cycles."
    - Check the date, or give the `duration` recorded.
  fr:
    - "Historique de pression : rien n'est enregistré pendant les {days:,.1f} jours précédant le {date}, comptés sans cycle."
    - Vérifiez la date, ou indiquez la durée enregistrée dans `duration`.
pressure_cycles_repeat:
  en:
    - "{cycles:,.1f} pressure cycles in {days:,.1f} days are taken to repeat along the whole line, at {factor:g} times the hoop stress."
    - Use a typical period, from the gauge that cycles most. Set welds.pressure_history.stress_factor for the stress at the weld.
  fr:
    - "{cycles:,.1f} cycles de pression en {days:,.1f} jours sont supposés se répéter sur toute la canalisation, à {factor:g} fois la contrainte circonférentielle."
    - Prenez une période représentative, au capteur qui subit le plus de cycles.
      Réglez welds.pressure_history.stress_factor selon la contrainte à la soudure.

# The welds
weld_count_estimated:
  en:
    - The line has {count:,} {count:?weld|welds}, from its length (welds.count).
    - Set that key from the pipe book.
  fr:
    - La canalisation compte {count:,} {count:?soudure|soudures}, d'après sa longueur (welds.count).
    - Indiquez cette clé d'après le carnet de soudage.
weld_crack_law:
  en:
    - The crack law holds {when}. A weld failure counts as a burst.
    - Check that welds.initial_depth describes the cracks at that time, which `commissioned` sets.
  fr:
    - La loi des fissures vaut {when}. La défaillance d'une soudure compte comme un éclatement.
    - Vérifiez que welds.initial_depth décrit les fissures à cette date, que fixe `commissioned`.
weld_critical_depth_over_wall:
  en:
    - "welds.critical_depth exceeds the wall somewhere: a crack leaks before it fails there."
    - Set it to the thinnest wall or less, so that Pf counts those leaks.
  fr:
    - "welds.critical_depth dépasse l'épaisseur par endroits : une fissure y fuit avant de rompre."
    - Ramenez-la au plus à l'épaisseur la plus faible, pour que Pf compte ces fuites.
welds_already_failed:
  en:
    - By these figures {failed:,.1f} welds would have failed since `commissioned`, unless repaired.
      Pf counts only the cracks that are left, and may be far too low.
    - Check welds.paris, its units, and the loads.
  fr:
    - D'après ces valeurs, {failed:,.1f} soudures auraient cédé depuis `commissioned`, sauf réparation.
      Pf ne compte que les fissures restantes et peut être très sous-estimée.
    - Vérifiez welds.paris, ses unités et les chargements.
weld_inspection_due:
  en: inspect {count} {count:?weld|welds}, to raise the line's chance of survival
  fr: contrôler {count} {count:?soudure|soudures}, pour augmenter la probabilité de survie de la canalisation
weld_count_too_great:
  en: ["{count:,} welds would lie {spacing:.2f m} apart.", Check welds.count and the line's length.]
  fr: ["{count:,} soudures seraient espacées de {spacing:.2f m}.", Vérifiez welds.count et la longueur de la canalisation.]
