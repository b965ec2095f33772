the line: la canalisation
Depth profiles: Profils de profondeur
Detection trials: Essais de détection
Flow history: Historique de débit
Pressure history: Historique de pression
Profile: Profil en long
Rates: Vitesses
Repair log: Registre des réparations
Dispositions: Dispositions
