import { shipMessages } from '../messages.js';

/** French, model-translated. Importing it is enough. */
export default shipMessages('fr', {
  errors: {
    messages: {
      accepted: 'doit être accepté',
      blank: 'ne peut pas être vide',
      confirmation: 'ne correspond pas à %{attribute}',
      date_format: 'doit être une date au format AAAA-MM-JJ',
      equal_to: 'doit être égal à %{count}',
      even: 'doit être pair',
      exclusion: 'est réservé',
      file_too_large: 'ne doit pas dépasser %{count}',
      file_too_small: 'doit faire au moins %{count}',
      file_type: 'doit être de type %{types}',
      greater_than: 'doit être supérieur à %{count}',
      greater_than_or_equal_to: 'doit être supérieur ou égal à %{count}',
      in: 'doit être dans l’intervalle %{count}',
      inclusion: 'ne fait pas partie des choix',
      invalid: 'n’est pas valide',
      less_than: 'doit être inférieur à %{count}',
      less_than_or_equal_to: 'doit être inférieur ou égal à %{count}',
      not_a_number: 'n’est pas un nombre',
      not_an_integer: 'doit être un nombre entier',
      odd: 'doit être impair',
      other_than: 'doit être différent de %{count}',
      present: 'doit rester vide',
      taken: 'est déjà utilisé',
      too_long: {
        one: 'est trop long (%{count} caractère au plus)',
        other: 'est trop long (%{count} caractères au plus)',
      },
      too_short: {
        one: 'est trop court (%{count} caractère au moins)',
        other: 'est trop court (%{count} caractères au moins)',
      },
      wrong_length: {
        one: 'doit compter exactement %{count} caractère',
        other: 'doit compter exactement %{count} caractères',
      },
    },
  },
  validated_form: {
    labelled: '%{label} : %{message}',
    corrected: 'Corrigé',
    pending: 'Vérification…',
    summary: {
      one: 'Il y a %{count} problème',
      other: 'Il y a %{count} problèmes',
    },
    unavailable: 'Le formulaire n’a pas pu être vérifié et n’a donc pas été envoyé. Veuillez réessayer.',
    submit_anyway:
      'Si vos réponses sont correctes, validez à nouveau le formulaire : il sera envoyé tel quel.',
    edit: 'Modifier %{label}',
    empty: 'Non renseigné',
    saving: 'Enregistrement…',
    saved: 'Enregistré',
    not_saved: 'L’enregistrement a échoué. Veuillez réessayer.',
    conflict:
      'Quelqu’un d’autre a saisi « %{value} ». Enregistrez de nouveau pour remplacer cette valeur, ou annulez pour la garder.',
    save: 'Enregistrer',
    cancel: 'Annuler',
    year: 'Année',
    month: 'Mois',
    day: 'Jour',
    native: {
      valueMissing: 'est obligatoire',
      typeMismatch: 'n’a pas un format valide',
      patternMismatch: 'ne respecte pas le format demandé',
      tooShort: 'est trop court (longueur minimale de %{minlength})',
      tooLong: 'est trop long (longueur maximale de %{maxlength})',
      rangeUnderflow: 'doit valoir au moins %{min}',
      rangeOverflow: 'doit valoir au plus %{max}',
      stepMismatch: 'n’est pas une valeur permise',
      badInput: 'est incomplet ou incorrect',
    },
  },
});
