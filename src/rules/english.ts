// The catalogue that every language falls back to. It is in two parts, since the core entry needs only the second.

/** The wording of ActiveModel's errors is ActiveModel's. */
export const englishErrors = {
  errors: {
    messages: {
      accepted: 'must be accepted',
      blank: "can't be blank",
      confirmation: "doesn't match %{attribute}",
      date_format: 'must be a date in the form YYYY-MM-DD',
      equal_to: 'must be equal to %{count}',
      even: 'must be even',
      exclusion: 'is reserved',
      file_too_large: 'must be no larger than %{count}',
      file_too_small: 'must be no smaller than %{count}',
      file_type: 'must be of type %{types}',
      greater_than: 'must be greater than %{count}',
      greater_than_or_equal_to: 'must be greater than or equal to %{count}',
      in: 'must be in %{count}',
      inclusion: 'is not included in the list',
      invalid: 'is invalid',
      less_than: 'must be less than %{count}',
      less_than_or_equal_to: 'must be less than or equal to %{count}',
      not_a_number: 'is not a number',
      not_an_integer: 'must be an integer',
      odd: 'must be odd',
      other_than: 'must be other than %{count}',
      present: 'must be blank',
      taken: 'has already been taken',
      too_long: {
        one: 'is too long (maximum is 1 character)',
        other: 'is too long (maximum is %{count} characters)',
      },
      too_short: {
        one: 'is too short (minimum is 1 character)',
        other: 'is too short (minimum is %{count} characters)',
      },
      wrong_length: {
        one: 'is the wrong length (should be 1 character)',
        other: 'is the wrong length (should be %{count} characters)',
      },
    },
  },
};

export const englishPhrases = {
  validated_form: {
    labelled: '%{label}: %{message}',
    corrected: 'Corrected',
    suggestion: 'Use %{value}',
    pending: 'Checking…',
    summary: { one: 'There is 1 problem', other: 'There are %{count} problems' },
    unavailable: "The form couldn't be checked, so it wasn't sent. Please try again.",
    submit_anyway: 'If you are sure that your answers are right, submit again to send them as they are.',
    submit_again: 'The form is not sent yet. Submit again to send it.',
    edit: 'Edit %{label}',
    empty: 'Not set',
    saving: 'Saving…',
    saved: 'Saved',
    not_saved: "Couldn't save. Please try again.",
    conflict: 'Someone else changed this to “%{value}”. Save again to replace it, or cancel to keep it.',
    save: 'Save',
    cancel: 'Cancel',
    year: 'Year',
    month: 'Month',
    day: 'Day',
    part_missing: '%{part} is missing',
    part_invalid: '%{part} is invalid',
  },
};
