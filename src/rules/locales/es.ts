import { shipMessages } from '../messages.js';

/** Spanish, model-translated. Importing it is enough. */
export default shipMessages('es', {
  errors: {
    messages: {
      accepted: 'debe aceptarse',
      blank: 'no puede quedar en blanco',
      confirmation: 'no coincide con %{attribute}',
      date_format: 'debe ser una fecha con el formato AAAA-MM-DD',
      equal_to: 'debe ser igual a %{count}',
      even: 'debe ser par',
      exclusion: 'está reservado',
      file_too_large: 'no debe superar %{count}',
      file_too_small: 'debe ocupar al menos %{count}',
      file_type: 'debe ser de tipo %{types}',
      greater_than: 'debe ser mayor que %{count}',
      greater_than_or_equal_to: 'debe ser mayor o igual que %{count}',
      in: 'debe estar en el intervalo %{count}',
      inclusion: 'no está entre las opciones',
      invalid: 'no es válido',
      less_than: 'debe ser menor que %{count}',
      less_than_or_equal_to: 'debe ser menor o igual que %{count}',
      not_a_number: 'no es un número',
      not_an_integer: 'debe ser un número entero',
      odd: 'debe ser impar',
      other_than: 'debe ser distinto de %{count}',
      present: 'debe quedar en blanco',
      taken: 'ya está en uso',
      too_long: {
        one: 'es demasiado largo (máximo %{count} carácter)',
        other: 'es demasiado largo (máximo %{count} caracteres)',
      },
      too_short: {
        one: 'es demasiado corto (mínimo %{count} carácter)',
        other: 'es demasiado corto (mínimo %{count} caracteres)',
      },
      wrong_length: {
        one: 'debe tener exactamente %{count} carácter',
        other: 'debe tener exactamente %{count} caracteres',
      },
    },
  },
  validated_form: {
    labelled: '%{label}: %{message}',
    corrected: 'Corregido',
    pending: 'Comprobando…',
    summary: {
      one: 'Hay %{count} problema',
      other: 'Hay %{count} problemas',
    },
    unavailable: 'No se pudo comprobar el formulario, así que no se envió. Inténtelo de nuevo.',
    submit_anyway:
      'Si sabe que sus datos son correctos, vuelva a enviar el formulario y se enviará tal como está.',
    edit: 'Editar %{label}',
    empty: 'Sin indicar',
    saving: 'Guardando…',
    saved: 'Guardado',
    not_saved: 'No se pudo guardar. Inténtelo de nuevo.',
    conflict:
      'Otra persona lo cambió a «%{value}». Guarde de nuevo para reemplazarlo o cancele para conservarlo.',
    save: 'Guardar',
    cancel: 'Cancelar',
    year: 'Año',
    month: 'Mes',
    day: 'Día',
    native: {
      valueMissing: 'es obligatorio',
      typeMismatch: 'no tiene un formato válido',
      patternMismatch: 'no tiene el formato solicitado',
      tooShort: 'es demasiado corto (longitud mínima: %{minlength})',
      tooLong: 'es demasiado largo (longitud máxima: %{maxlength})',
      rangeUnderflow: 'debe ser como mínimo %{min}',
      rangeOverflow: 'debe ser como máximo %{max}',
      stepMismatch: 'no es un valor permitido',
      badInput: 'está incompleto o no es válido',
    },
  },
});
