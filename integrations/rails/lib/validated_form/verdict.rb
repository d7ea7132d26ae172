# frozen_string_literal: true

require_relative "error_names"
require_relative "sandbox/passwords"

module ValidatedForm
  # The errors that a check has found, by submitted name.
  class Verdict
    # `withheld` names the fields whose values the app wasn't given.
    def self.on(records, params:, names:, context:, withheld:)
      details = { full_messages: {}, codes: {} }
      errors = Passwords.whatever_the_password(withheld) do
        ErrorNames.new(params, names, details).validate(records, context)
      end
      new(errors, details)
    end

    # `details` is as ErrorNames fills it in. Only what is about these errors is kept.
    def initialize(errors, details = {})
      @errors = errors
      @details = details.transform_values do |by_name|
        by_name.slice(*errors.keys).to_h { |name, by_message| [name, by_message.slice(*errors[name])] }.compact_blank
      end
    end

    # The block gives the key for each name, or nil to leave its errors out.
    def with_keys(&key_for)
      rekey = ->(by_name) { by_name.transform_keys(&key_for).except(nil) }
      Verdict.new(rekey.call(@errors), @details.transform_values(&rekey))
    end

    # As a Rack response. `parts` are the page's outputs and regions.
    def reply(parts = {})
      success = @errors.empty? ? { "precognition-success" => "true" } : {}
      return [204, success, []] if @errors.empty? && parts.empty?

      body = { errors: @errors, **@details.compact_blank, **parts }
      [@errors.empty? ? 200 : 422, { "content-type" => "application/json; charset=utf-8", **success }, [body.to_json]]
    end
  end
end
