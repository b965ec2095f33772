# French for the words in the messages of the hydraulics and the threats.
gas: gaz
liquid: liquide
crude: pétrole brut
condensate: condensat
lpg: GPL
inhibition: inhibition
anomaly: anomalie
anomalies: anomalies
low point: point bas
low points: points bas
stretch of soil: portion de sol
stretches of soil: portions de sol
an assumption: une hypothèse
32 burst tests of real corrosion, Cronin (2000): 32 essais d'éclatement sur corrosion réelle, Cronin (2000)
unlisted corrosion: corrosion non listée
