# frozen_string_literal: true

module ValidatedForm
  VERSION = "0.1.0"
end
