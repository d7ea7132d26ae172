# frozen_string_literal: true

module ValidatedForm
  VERSION = "0.5.0"
end
