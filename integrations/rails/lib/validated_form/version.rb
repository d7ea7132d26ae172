# frozen_string_literal: true

module ValidatedForm
  VERSION = "0.2.0"
end
