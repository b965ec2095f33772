# Warnings and assumptions here follow the name of their run or table, so they start in lower case.
partial_header_match:
  en:
    - "{header} was taken as the {column:word}, on a partial match."
    - Confirm or correct it under `columns:`.
  fr:
    - "{header} a été pris pour la colonne {column:word}, sur une correspondance partielle."
    - Confirmez ou corrigez `{column}` sous `columns:`.
sheet_may_be_more:
  en:
    - "'{other}' is not read, but may be more of the table."
    - Copy its rows into the table, or list it under `ignore:`.
  fr:
    - "'{other}' n'est pas lue, mais pourrait être la suite de la table."
    - Copiez ses lignes dans la table, ou citez-la sous `ignore:`.
sheet_chosen:
  en:
    - "'{sheet}' is read, and not {others:list}."
    - To read another, name it under `sheet:`.
  fr:
    - "'{sheet}' est lue, et non {others:list}."
    - Pour en lire une autre, nommez-la sous `sheet:`.
stray_cells:
  en:
    - "{count:,} {count:?cell lies|cells lie} far outside the table, and {count:?is|are} not read: {cells:list}."
    - Delete what is stray, or move it into the table.
  fr:
    - "{count:,} {count:?cellule se trouve|cellules se trouvent} loin de la table, sans être {count:?lue|lues} : {cells:list}."
    - Supprimez ce qui est égaré, ou ramenez-le dans la table.
columns_unread:
  en: ["these columns are not read: {headers:list}.", "To read one, name it under `columns:`."]
  fr: ["ces colonnes ne sont pas lues : {headers:list}.", "Pour en lire une, nommez-la sous `columns:`."]
blank_readings_skipped:
  en: ["{count:,} {count:?row has|rows have} no reading, and {count:?is|are} skipped: {rows}.", Fill them in if the readings exist.]
  fr: ["{count:,} {count:?ligne sans relevé est ignorée|lignes sans relevé sont ignorées} : {rows}.", Complétez-les si les relevés existent.]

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
