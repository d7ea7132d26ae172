# frozen_string_literal: true

module ValidatedForm
  # The replies to a check that hold no verdict, as Rack responses.
  module Replies
    def self.refusal(status, title, detail, headers = {})
      problem = { type: "urn:validated-form:refusal", title: title, status: status, detail: detail }
      [status, { "content-type" => "application/problem+json", **headers }, [problem.to_json]]
    end

    # The cause goes to the log alone. The reply is always the same, so that it tells nothing of what the action did.
    def self.no_verdict(cause)
      Rails.logger&.error("validated_form gave no verdict: #{cause}")
      refusal(403, "No verdict", "The app could not answer this check. The server's log says why.")
    end

    def self.failure(path, error)
      cause = error ? "raised #{describe(error)}" : "answered 500"
      no_verdict("#{path} #{cause}. Mend that, or skip the code in checks with form_check?.")
    end

    # For an error that the app leaves to Rails. A 400 or a 422 would be taken for a verdict.
    def self.to_error(path, error)
      status = ActionDispatch::ExceptionWrapper.status_code_for_exception(error.class.name)
      return failure(path, error) if status >= 500

      refusal([400, 422].include?(status) ? 403 : status, "Refused", "The app raised #{error.class}.")
    end

    def self.describe(error) = "#{error.class}: #{error.message} (#{error.backtrace&.first})"
  end
end
