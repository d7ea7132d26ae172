# frozen_string_literal: true

module ValidatedForm
  # An error's code and params, for the browser.
  module Codes
    # ActiveModel's own options, and the value that was submitted.
    NO_PARAMS = %i[value message if unless on strict allow_nil allow_blank].freeze

    # Nil for an error that was added as a text. A param goes out only if the message shows it anyway.
    def self.of(error, message)
      return unless error.type.is_a?(Symbol)

      params = error.options.except(*NO_PARAMS).select { |name, value| shown?(name, value, error, message) }
      { code: error.type.to_s, params: params.presence }.compact
    end

    def self.shown?(name, value, error, message)
      return false unless [String, Symbol, Numeric].any? { |kind| value.is_a?(kind) } && value.to_s.present?
      return true if name == :suggestion
      return false if name != :count && value.to_s == submitted(error).to_s

      message.match?(/(?<![0-9A-Za-z])#{Regexp.escape(value.to_s)}(?![0-9A-Za-z])/)
    end

    def self.submitted(error) = error.options.fetch(:value) { error.base.try(error.attribute) }

    private_class_method :shown?, :submitted
  end
end
