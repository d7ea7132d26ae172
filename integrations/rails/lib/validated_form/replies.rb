# frozen_string_literal: true

module ValidatedForm
  # The replies to a check, as Rack responses.
  module Replies
    def self.verdict(found)
      return [204, { "precognition-success" => "true" }, []] if found[:errors].empty?

      [422, { "content-type" => "application/json; charset=utf-8" }, [found.to_json]]
    end

    def self.refusal(status, title, detail, headers = {})
      problem = { type: "urn:validated-form:refusal", title: title, status: status, detail: detail }
      [status, { "content-type" => "application/problem+json", **headers }, [problem.to_json]]
    end
  end
end
