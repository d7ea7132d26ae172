import { shipMessages } from '../messages.js';

/** Brazilian Portuguese, model-translated. Importing it is enough. */
export default shipMessages('pt-BR', {
  "errors": {
    "messages": {
      "accepted": "precisa ser aceito",
      "blank": "não pode ficar em branco",
      "confirmation": "não confere com %{attribute}",
      "equal_to": "deve ser igual a %{count}",
      "even": "deve ser par",
      "exclusion": "está reservado",
      "file_too_large": "deve ter no máximo %{count}",
      "file_too_small": "deve ter no mínimo %{count}",
      "file_type": "deve ser do tipo %{types}",
      "greater_than": "deve ser maior que %{count}",
      "greater_than_or_equal_to": "deve ser maior ou igual a %{count}",
      "in": "deve estar no intervalo %{count}",
      "inclusion": "não está entre as opções",
      "invalid": "não é válido",
      "less_than": "deve ser menor que %{count}",
      "less_than_or_equal_to": "deve ser menor ou igual a %{count}",
      "not_a_number": "não é um número",
      "not_an_integer": "deve ser um número inteiro",
      "odd": "deve ser ímpar",
      "other_than": "deve ser diferente de %{count}",
      "present": "deve ficar em branco",
      "taken": "já está em uso",
      "too_long": {
        "one": "é longo demais (máximo de %{count} caractere)",
        "other": "é longo demais (máximo de %{count} caracteres)"
      },
      "too_short": {
        "one": "é curto demais (mínimo de %{count} caractere)",
        "other": "é curto demais (mínimo de %{count} caracteres)"
      },
      "wrong_length": {
        "one": "deve ter exatamente %{count} caractere",
        "other": "deve ter exatamente %{count} caracteres"
      }
    }
  },
  "validated_form": {
    "labelled": "%{label}: %{message}",
    "pending": "Verificando…",
    "summary": {
      "one": "Há %{count} problema",
      "other": "Há %{count} problemas"
    },
    "unavailable": "Não foi possível verificar o formulário, por isso ele não foi enviado. Tente novamente.",
    "edit": "Editar %{label}",
    "empty": "Não informado",
    "saving": "Salvando…",
    "saved": "Salvo",
    "not_saved": "Não foi possível salvar. Tente novamente.",
    "conflict": "Outra pessoa alterou para “%{value}”. Salve novamente para substituir ou cancele para manter.",
    "save": "Salvar",
    "cancel": "Cancelar",
    "year": "Ano",
    "month": "Mês",
    "day": "Dia",
    "native": {
      "valueMissing": "é obrigatório",
      "typeMismatch": "não tem um formato válido",
      "patternMismatch": "não está no formato pedido",
      "tooShort": "é curto demais (tamanho mínimo: %{minlength})",
      "tooLong": "é longo demais (tamanho máximo: %{maxlength})",
      "rangeUnderflow": "deve ser no mínimo %{min}",
      "rangeOverflow": "deve ser no máximo %{max}",
      "stepMismatch": "não é um valor permitido",
      "badInput": "está incompleto ou não é válido"
    }
  }
});
