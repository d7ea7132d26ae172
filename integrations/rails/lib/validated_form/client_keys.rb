# frozen_string_literal: true

require "json"

module ValidatedForm
  # Laravel's own client for Precognition wants only some fields' errors, under names with dots.
  class ClientKeys
    def initialize(request)
      @request = request
      @only = request.get_header("HTTP_PRECOGNITION_VALIDATE_ONLY")&.split(",")&.map(&:strip)&.compact_blank
      @json = request.content_mime_type&.symbol == :json
    end

    # The key under which the client wants a submitted name's errors, or nil if it doesn't want them.
    def key_for(name)
      # Our own elements always send X-Requested-With, and never name fields.
      return name if @only ? @only.include?(name) : @request.xhr? || !@json

      steps = name.scan(/[^\[\]]+/)
      steps = steps.drop(1) if steps.many? && added_by_wrapping?(steps.first)
      steps.join(".") if @only.nil? || @only.any? { |pattern| fits?(pattern.split("."), steps) }
    end

    private

    def fits?(pattern, steps)
      pattern.size == steps.size && pattern.zip(steps).all? { |wanted, step| [step, "*"].include?(wanted) }
    end

    # Rails puts the members of a JSON body under the model's name too.
    def added_by_wrapping?(key)
      return false unless @json

      @sent ||= JSON.parse(@request.raw_post.presence || "{}")
      @sent.is_a?(Hash) && !@sent.key?(key)
    end
  end
end
