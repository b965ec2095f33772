the line: la canalisation
Depth profiles: Profils de profondeur
Detection trials: Essais de détection
Flow history: Historique de débit
Pressure history: Historique de pression
Profile: Profil en long
Rates: Vitesses
Repair log: Registre des réparations
Dispositions: Dispositions
Dig results: Résultats de fouille
Repair from: Début de la réparation
Repair to: Fin de la réparation
Comment: Commentaire
no repair: pas de réparation
composite wrap: renfort composite
type B sleeve: manchon type B
