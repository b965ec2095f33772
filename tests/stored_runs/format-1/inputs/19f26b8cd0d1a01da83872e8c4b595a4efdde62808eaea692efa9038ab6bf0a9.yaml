{
 "name": "simulated",
 "product": "gas",
 "maop": "70 bar",
 "pipe": {
  "outside_diameter": "600 mm",
  "wall_thickness": "10 mm",
  "grade": "X65"
 },
 "growth": {
  "law": "lognormal",
  "mean": "0.2 mm/yr",
  "sd": "0.1 mm/yr"
 },
 "inspections": [
  {
   "name": "a",
   "file": "tally.csv",
   "date": "2024-02-29"
  }
 ]
}