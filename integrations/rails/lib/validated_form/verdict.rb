# frozen_string_literal: true

require_relative "error_names"
require_relative "sandbox/passwords"

module ValidatedForm
  # The errors that a check has found, by submitted name.
  class Verdict
    # `withheld` names the fields whose values the app wasn't given.
    def self.on(records, params:, names:, context:, withheld:)
      full_messages = {}
      errors = Passwords.whatever_the_password do
        ErrorNames.new(params, names, full_messages).validate(records, context)
      end
      new(errors.except(*withheld), full_messages)
    end

    # `full_messages` has the sentences for the errors whose fields weren't submitted.
    def initialize(errors, full_messages = {}, headers = {})
      @errors = errors
      @full_messages = full_messages.slice(*errors.keys)
      @headers = headers
    end

    # One that may be wrong. The browser shows its errors, but refuses no submit for them.
    def advisory = Verdict.new(@errors.except(*@full_messages.keys), {}, { "validated-verdict" => "advisory" })

    # As a Rack response.
    def reply
      return [204, { "precognition-success" => "true" }, []] if @errors.empty?

      body = { errors: @errors, full_messages: @full_messages.presence }.compact
      [422, { "content-type" => "application/json; charset=utf-8", **@headers }, [body.to_json]]
    end
  end
end
