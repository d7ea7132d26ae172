# frozen_string_literal: true

module ValidatedForm
  # Ends a check from anywhere in its action. A `throw` passes the app's `rescue` clauses.
  module Stop
    # A `throw` can't leave a fiber. This can, and a plain `rescue` lets it by.
    class FromFiber < Exception; end # rubocop:disable Lint/InheritException

    def self.around(&block)
      catch(:validated_form_stop, &block)
    rescue FromFiber
      nil
    end

    def self.now
      throw :validated_form_stop
    rescue UncaughtThrowError
      raise FromFiber
    end
  end
end
