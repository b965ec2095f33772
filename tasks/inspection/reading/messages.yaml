# Warnings and assumptions here follow the name of their run or table, so they start in lower case.
partial_header_match:
  en:
    - "{header} was taken as the {column:word}, on a partial match."
    - Confirm or correct it under `columns:`.
  fr:
    - "{header} a été pris pour la colonne {column:word}, sur une correspondance partielle."
    - Confirmez ou corrigez `{column}` sous `columns:`.
longer_sheet:
  en:
    - sheet '{sheet}' was read, but '{other}' is longer and lacks only one column.
    - If that is the tally, name it under `sheet:`.
  fr:
    - la feuille '{sheet}' a été lue, mais '{other}' est plus longue et il ne lui manque qu'une colonne.
    - Si c'est le listing, nommez-la sous `sheet:`.
sheet_chosen:
  en:
    - sheet '{sheet}' is taken as the {kind:word}.
    - To read another, name it under `sheet:`.
  fr:
    - la feuille '{sheet}' est prise comme {kind:word}.
    - Pour en lire une autre, nommez-la sous `sheet:`.

# Why a row's cells cannot be trusted.
extra_cells:
  en: more cells than the header has; a separator inside a value needs quotes
  fr: plus de cellules que dans l'en-tête ; un séparateur dans une valeur exige des guillemets
row_cut_short:
  en: the file ends in the middle of this row; it may be cut short
  fr: le fichier s'arrête au milieu de cette ligne ; il est peut-être tronqué

# The findings and remedies of a ColumnError.
ambiguous_number:
  en: "{cell} under {header} could be a decimal or thousands."
  fr: "{cell}, sous {header}, peut se lire avec des décimales ou des milliers."
give_decimal_mark:
  en: 'Add decimal: "," or decimal: "." beside the file in the line file.'
  fr: 'Ajoutez decimal: "," ou decimal: "." à côté du fichier, dans le fichier de la canalisation.'
no_column_unit:
  en: "{header} has no unit that pigrun knows."
  fr: "{header} n'a pas d'unité connue de pigrun."
give_column_unit:
  en: "Give it beside the file in the line file, as units: {{{column}: UNIT}}, where UNIT is one of: {units:list}."
  fr: "Indiquez-la à côté du fichier, dans le fichier de la canalisation, sous la forme units: {{{column}: UNITÉ}}, avec UNITÉ parmi : {units:list}."
with_value_range:
  en: "{remedy} Its values run from {low:g} to {high:g}."
  fr: "{remedy} Ses valeurs vont de {low:g} à {high:g}."
share_for_length:
  en: "{header} is a share of the wall."
  fr: "{header} est une fraction de l'épaisseur."
give_as_length:
  en: Give it as a length, in mm or in.
  fr: Donnez cette valeur comme une longueur, en mm ou en pouces.
