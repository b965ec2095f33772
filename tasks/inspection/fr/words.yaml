# French for pigrun's own words in the messages about inspections.

# Columns
depth: profondeur
length: longueur
width: largeur
wall: épaisseur
smys: SMYS
clock: position horaire
event: événement
elevation: altitude
rate: vitesse
status: statut
unit: unité
id: identifiant

# Tables
tally: listing
profile: profil en long
list of rates: liste de vitesses
list of excavations: liste de fouilles
list of depth profiles: liste de profils de profondeur
list of trials: liste d'essais
repair log: registre des réparations
flow history: historique de débit
pressure history: historique de pression

# Ways to write a clock position
degrees: degrés
decimal hours: heures décimales
Excel times: heures Excel
hours.minutes: heures.minutes

# Kinds of feature, as the tables spell them
metal_loss: perte de métal
seam_anomaly: anomalie de soudure longitudinale
weld_anomaly: anomalie de soudure

# Ways to fit a law
maximum likelihood: maximum de vraisemblance
minimum chi2: minimum du khi-2
