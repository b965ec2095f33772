# What the threats' models of Pf share.
model_error_default:
  en:
    - Model error has mean {mean:.4} and cov {cov:.4} ({evidence:word}).
    - If you have burst tests of your own pipe, give their mean and cov under reliability.uncertainty.model_error.
  fr:
    - L'erreur de modèle a une moyenne de {mean:.4} et un coefficient de variation de {cov:.4} ({evidence:word}).
    - Si vous avez des essais d'éclatement de vos tubes, indiquez mean et cov sous reliability.uncertainty.model_error.
pf_pressure_source:
  en:
    - Pf uses {pressure} for {count:,} {what:word}.
    - Check that the line never runs above it. With reliability.pressure set to `local`, a section's operating_pressure
      comes first, then the hydraulics, then MAOP. Set it to `maop` to use MAOP everywhere.
  fr:
    - Pf utilise {pressure} pour {count:,} {what:word}.
    - Vérifiez que la canalisation ne la dépasse jamais. Avec reliability.pressure sur `local`, operating_pressure du tronçon
      prime, puis l'hydraulique, puis la PMS. Réglez-le sur `maop` pour utiliser la PMS partout.
pressure_of_section:
  en: a section's operating pressure
  fr: la pression de service du tronçon
pressure_of_hydraulics:
  en: the highest hydraulic pressure over the flow cases
  fr: la plus haute pression hydraulique des cas de débit
pressure_of_maop:
  en: MAOP
  fr: la PMS
pf_pressure_over_maop:
  en:
    - The pressure used for Pf is over MAOP, first at {km:g @km}.
    - Check both.
  fr:
    - La pression utilisée pour Pf dépasse la PMS, d'abord au {km:g @km}.
    - Vérifiez les deux.
starts_at_commissioning:
  en: at commissioning
  fr: à la mise en service
starts_at_year_zero:
  en: at year 0, for want of `commissioned`
  fr: à l'année 0, faute de `commissioned`
