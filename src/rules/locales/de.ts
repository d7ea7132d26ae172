import { shipMessages } from '../messages.js';

/** German, model-translated. Importing it is enough. */
export default shipMessages('de', {
  "errors": {
    "messages": {
      "accepted": "muss akzeptiert werden",
      "blank": "darf nicht leer sein",
      "confirmation": "stimmt nicht mit %{attribute} überein",
      "equal_to": "muss gleich %{count} sein",
      "even": "muss gerade sein",
      "exclusion": "ist reserviert",
      "file_too_large": "darf höchstens %{count} groß sein",
      "file_too_small": "muss mindestens %{count} groß sein",
      "file_type": "muss vom Typ %{types} sein",
      "greater_than": "muss größer als %{count} sein",
      "greater_than_or_equal_to": "muss mindestens %{count} sein",
      "in": "muss im Bereich %{count} liegen",
      "inclusion": "steht nicht zur Auswahl",
      "invalid": "ist ungültig",
      "less_than": "muss kleiner als %{count} sein",
      "less_than_or_equal_to": "darf höchstens %{count} sein",
      "not_a_number": "ist keine Zahl",
      "not_an_integer": "muss eine ganze Zahl sein",
      "odd": "muss ungerade sein",
      "other_than": "darf nicht %{count} sein",
      "present": "muss leer bleiben",
      "taken": "ist bereits vergeben",
      "too_long": "ist zu lang (höchstens %{count} Zeichen)",
      "too_short": "ist zu kurz (mindestens %{count} Zeichen)",
      "wrong_length": "hat die falsche Länge (genau %{count} Zeichen)"
    }
  },
  "validated_form": {
    "labelled": "%{label}: %{message}",
    "pending": "Wird geprüft …",
    "summary": {
      "one": "Es gibt %{count} Problem",
      "other": "Es gibt %{count} Probleme"
    },
    "unavailable": "Das Formular konnte nicht geprüft werden und wurde nicht gesendet. Bitte versuchen Sie es erneut.",
    "edit": "%{label} bearbeiten",
    "empty": "Nicht angegeben",
    "saving": "Wird gespeichert …",
    "saved": "Gespeichert",
    "not_saved": "Speichern fehlgeschlagen. Bitte versuchen Sie es erneut.",
    "conflict": "Jemand anderes hat dies in „%{value}“ geändert. Speichern Sie erneut, um es zu ersetzen, oder brechen Sie ab, um es zu behalten.",
    "save": "Speichern",
    "cancel": "Abbrechen",
    "year": "Jahr",
    "month": "Monat",
    "day": "Tag",
    "native": {
      "valueMissing": "ist erforderlich",
      "typeMismatch": "hat kein gültiges Format",
      "patternMismatch": "entspricht nicht dem verlangten Format",
      "tooShort": "ist zu kurz (mindestens %{minlength} Zeichen)",
      "tooLong": "ist zu lang (höchstens %{maxlength} Zeichen)",
      "rangeUnderflow": "muss mindestens %{min} sein",
      "rangeOverflow": "darf höchstens %{max} sein",
      "stepMismatch": "ist kein zulässiger Wert",
      "badInput": "ist unvollständig oder ungültig"
    }
  }
});
