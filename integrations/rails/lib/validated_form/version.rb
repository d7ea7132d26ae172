# frozen_string_literal: true

module ValidatedForm
  VERSION = "0.4.0"
end
