# frozen_string_literal: true

module ValidatedForm
  VERSION = "0.3.0"
end
