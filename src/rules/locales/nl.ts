import { shipMessages } from '../messages.js';

/** Dutch, model-translated. Importing it is enough. */
export default shipMessages('nl', {
  errors: {
    messages: {
      accepted: 'moet worden geaccepteerd',
      blank: 'mag niet leeg zijn',
      confirmation: 'komt niet overeen met %{attribute}',
      date_format: 'moet een datum zijn in de vorm JJJJ-MM-DD',
      equal_to: 'moet gelijk zijn aan %{count}',
      even: 'moet even zijn',
      exclusion: 'is gereserveerd',
      file_too_large: 'mag niet groter zijn dan %{count}',
      file_too_small: 'mag niet kleiner zijn dan %{count}',
      file_type: 'moet van het type %{types} zijn',
      greater_than: 'moet groter zijn dan %{count}',
      greater_than_or_equal_to: 'moet minstens %{count} zijn',
      in: 'moet in het bereik %{count} liggen',
      inclusion: 'is geen van de mogelijke keuzes',
      invalid: 'is ongeldig',
      less_than: 'moet kleiner zijn dan %{count}',
      less_than_or_equal_to: 'mag hoogstens %{count} zijn',
      not_a_number: 'is geen getal',
      not_an_integer: 'moet een geheel getal zijn',
      odd: 'moet oneven zijn',
      other_than: 'mag niet %{count} zijn',
      present: 'moet leeg blijven',
      taken: 'is al in gebruik',
      too_long: {
        one: 'is te lang (hoogstens %{count} teken)',
        other: 'is te lang (hoogstens %{count} tekens)',
      },
      too_short: {
        one: 'is te kort (minstens %{count} teken)',
        other: 'is te kort (minstens %{count} tekens)',
      },
      wrong_length: {
        one: 'moet precies %{count} teken lang zijn',
        other: 'moet precies %{count} tekens lang zijn',
      },
    },
  },
  validated_form: {
    labelled: '%{label}: %{message}',
    corrected: 'Verbeterd',
    suggestion: 'Gebruik %{value}',
    pending: 'Wordt gecontroleerd…',
    summary: {
      one: 'Er is %{count} probleem',
      other: 'Er zijn %{count} problemen',
    },
    unavailable:
      'Het formulier kon niet worden gecontroleerd en is daarom niet verzonden. Probeer het opnieuw.',
    submit_anyway:
      'Weet u zeker dat uw antwoorden kloppen? Verzend het formulier dan nogmaals. Het wordt ongewijzigd verstuurd.',
    submit_again: 'Het formulier is nog niet verzonden. Verzend het nogmaals.',
    edit: '%{label} bewerken',
    empty: 'Niet ingevuld',
    saving: 'Wordt opgeslagen…',
    saved: 'Opgeslagen',
    not_saved: 'Opslaan is mislukt. Probeer het opnieuw.',
    conflict:
      'Iemand anders heeft dit gewijzigd in ‘%{value}’. Sla opnieuw op om het te vervangen, of annuleer om het te behouden.',
    save: 'Opslaan',
    cancel: 'Annuleren',
    year: 'Jaar',
    month: 'Maand',
    day: 'Dag',
    part_missing: '%{part} ontbreekt',
    part_invalid: '%{part} is ongeldig',
    native: {
      valueMissing: 'is verplicht',
      typeMismatch: 'heeft geen geldige vorm',
      patternMismatch: 'heeft niet de gevraagde vorm',
      tooShort: 'is te kort (minimale lengte: %{minlength})',
      tooLong: 'is te lang (maximale lengte: %{maxlength})',
      rangeUnderflow: 'moet minstens %{min} zijn',
      rangeOverflow: 'mag hoogstens %{max} zijn',
      stepMismatch: 'is geen toegestane waarde',
      badInput: 'is onvolledig of ongeldig',
    },
  },
});
